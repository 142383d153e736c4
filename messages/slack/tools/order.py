"""The form behind a 伝達文."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from datetime import datetime
from itertools import count, takewhile

from messages.broadcast import BroadcastContent
from messages.broadcast.content import Continuing
from messages.broadcast.continuing import gathered, require_no_clash
from messages.slack.kit import blocks as b
from messages.slack.kit.blocks import View
from messages.slack.kit.fields import (
    MOST_OPTIONS,
    Answers,
    Choice,
    Choices,
    Flag,
    FormItem,
    Text,
    Time,
    draw,
    named,
)
from messages.slack.tools import text
from messages.slack.tools.state import Page, ToolState, Town, heading
from scenarios.base.refusal import Refusal
from scenarios.base.times import TOKYO
from scenarios.japan.hazards import Hazard
from scenarios.japan.levels import Level

_LONGEST_OPTION = 75
_OCCURRED = "occurred"
_LEVELS = {
    **{str(level.value): level.label for level in Level},
    _OCCURRED: f"{Level.FIVE.label}（災害が発生）",
}
_FROM_LEVELS = {str(level.value): level.label for level in (Level.FOUR, Level.FIVE)}
_ORDERS = {
    f"{hazard}:{level.value}": f"{hazard.label}　{hazard.order_label(level)}"
    for hazard in Hazard
    for level in hazard.levels
}
_FIELDS = {"occurred": "level", "continuing": "continuing_in-0"}  # where a refusal is shown
_LISTS = {"districts": "対象地区", "shelters": "避難場所"}


def form(state: ToolState, town: Town, now: datetime) -> View:
    blocks = [heading(town, Page.ORDER), *draw(items(state, town, now))]
    return state.modal("伝達文の内容", blocks, "伝達文を作る")


def items(state: ToolState, town: Town, now: datetime) -> Iterator[FormItem]:
    given = text.content(state, town)
    level = (_OCCURRED if given.occurred else str(given.level.value)) if given else None
    hazard = given.hazard if given else None
    yield Choice("hazard", "災害", {h.value: h.label for h in Hazard}, hazard)
    hint = "津波とその他の災害に警戒レベルはありません。避難情報の名前で選びます。"
    yield Choice("level", "避難情報", _LEVELS, level, hint=hint)
    districts = {town.whole: town.whole, **town.district_options()}
    yield from _list("districts", districts, given.districts if given else ())
    today = now.astimezone(TOKYO)
    at = datetime.combine(today, given.at, TOKYO) if given and given.at else today
    yield Time("at", "発令・解除の時刻", at)
    shelters = named(each.name for each in town.locality.shelters)
    yield from _list("shelters", shelters, given.shelters if given else ())
    yield b.header("必要なときだけ")
    for name, label, hint, longest in (
        ("river", "河川", "洪水のとき。", 60),
        ("reason", "理由", "空なら、標準の言い回しになります。その他の災害では必ず書きます。", 500),
        ("guidance", "避難行動指針", "標準の呼びかけに加わります。", 500),
        ("supplement", "補足情報", "", 500),
        ("place", "災害が発生・切迫した場所", "レベル5のとき。", 100),
        ("mayor", "首長の氏名", "", 30),
        ("correction", "訂正の内容", "何が誤りだったかを書くと、訂正の文になります。", 500),
    ):
        initial = getattr(given, name, None)
        longest = max(longest, len(initial or ""))
        lines = "\n" in (initial or "")
        yield Text(name, label, initial, longest=longest, lines=lines, required=False, hint=hint)
    yield Flag("lift", "解除", "この避難情報を解除する", bool(given and given.lift))
    before = str(given.from_level.value) if given and given.from_level else None
    hint = "レベルを下げる（切替）ときに選びます。"
    yield Choice(
        "from_level", "切り替える前の避難情報", _FROM_LEVELS, before, required=False, hint=hint
    )
    for index, each in enumerate((*(given.continuing if given else ()), None)):
        yield from _continuing(index, each)


def _continuing(index: int, given: Continuing | None) -> Iterator[FormItem]:
    nth = f"（{index + 1}つ目）" if index else ""
    yield Choice(
        f"continuing-{index}",
        f"続いている避難情報{nth}",
        _ORDERS,
        f"{given.hazard}:{given.level.value}" if given else None,
        required=False,
        hint="" if index else "一部だけ解除するときなどに、残るものを選びます。",
    )
    names = "、".join(given.districts if given else ())
    label, hint = f"続いている地区{nth}", "「、」で区切ります。"
    yield Text(
        f"continuing_in-{index}", label, names, lines=len(names) > 30, required=False, hint=hint
    )


def _still_in_force(answers: Answers, town: Town) -> Iterator[Continuing]:
    for index in takewhile(lambda n: f"continuing-{n}" in answers, count()):
        chosen, names = (
            answers[f"continuing-{index}"],
            town.locality.names(answers[f"continuing_in-{index}"]),
        )
        if chosen and not names:
            raise Refusal("続いている地区を書いてください。", field=f"continuing_in-{index}")
        if names and not chosen:
            raise Refusal(
                "この地区に続いている避難情報を選んでください。", field=f"continuing-{index}"
            )
        if chosen:
            hazard, level = chosen.split(":")
            yield Continuing(Hazard(hazard), Level(int(level)), names)


def _list(name: str, known: Mapping[str, str], given: Sequence[str]) -> Iterator[FormItem]:
    """A list to pick from, and a text for the names that it lacks or cannot hold."""
    options = {value: label for value, label in known.items() if len(value) <= _LONGEST_OPTION}
    picked = [each for each in given if each in options] if len(given) <= MOST_OPTIONS else []
    label = _LISTS[name]
    if options:
        hint = "ここか下の欄に、1つは必要です。" if name == "districts" else ""
        yield Choices(name, label, options, picked, required=False, hint=hint)
    rest = "、".join(each for each in given if each not in picked)
    yield Text(
        f"typed_{name}",
        f"{label}（直接入力）" if options else label,
        rest,
        lines=len(rest) > 30,
        required=False,
        hint=("一覧にない名前は、ここに書きます。" if options else "") + "「、」で区切ります。",
    )


def submitted(state: ToolState, town: Town, answers: Answers) -> ToolState:
    lists = {
        name: (*answers.get(name, ()), *town.locality.names(answers[f"typed_{name}"]))
        for name in _LISTS
    }
    if not lists["districts"]:
        raise Refusal("対象地区を選ぶか、下の欄に書いてください。", field="districts")
    try:
        return _edited(state, town, answers, lists)
    except Refusal as refusal:
        field = _FIELDS.get(refusal.field or "", refusal.field)
        if answers.get(f"typed_{field}"):
            field = f"typed_{field}"
        raise Refusal(refusal.message, field=field) from None


def _edited(
    state: ToolState, town: Town, answers: Answers, lists: Mapping[str, tuple[str, ...]]
) -> ToolState:
    occurred = answers["level"] == _OCCURRED
    edited = BroadcastContent(
        municipality=town.municipality.name,
        hazard=Hazard(answers["hazard"]),
        level=Level.FIVE if occurred else Level(int(answers["level"])),
        occurred=occurred,
        districts=lists["districts"],
        shelters=lists["shelters"],
        at=answers["at"].time(),
        lift=answers["lift"],
        river=answers["river"],
        reason=answers["reason"],
        place=answers["place"],
        mayor=answers["mayor"],
        correction=answers["correction"] or None,
        # A form that an earlier release opened has none of these.
        guidance=answers.get("guidance"),
        supplement=answers.get("supplement"),
        from_level=Level(int(level)) if (level := answers.get("from_level")) else None,
        continuing=gathered(_still_in_force(answers, town)),
    )
    require_no_clash(edited, town.locality.coverage)
    before = text.content(state, town)
    if before and (before.level, set(before.districts)) == (edited.level, set(edited.districts)):
        edited = replace(edited, unchanged=before.unchanged and not edited.lift)
    state = state.but(page=Page.TEXT, edited=edited)
    if not state.fits:  # the way back to the advice is the first thing to go
        state = state.but(observations=None, river=None, order=None)
    if not state.fits:
        raise Refusal(
            "名前が多すぎて、Slack の画面に収まりません。いくつかに分けて作ってください。",
            field=max(lists, key=lambda name: len("".join(lists[name]))),
        )
    text.parts(state, town, edited)
    return state
