"""The words that `/kunren` knows, and what it answers with."""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass
from enum import StrEnum
from typing import Any

from messages.slack.controls import Control, control_label
from messages.slack.kit import blocks as b
from messages.slack.kit.blocks import View
from messages.slack.tools.pages import tool_buttons
from messages.text import clip, listing
from scenarios.base.refusal import Refusal, nearest
from scenarios.drill.state import Drill
from scenarios.japan.municipalities import normalise_name
from scenarios.japan.weather.areas import Measure


class Verb(StrEnum):
    ADVISE = "advise"
    BROADCAST = "broadcast"
    LEVELS = "levels"
    STATUS = "status"
    CREATE = "create"
    HELP = "help"


@dataclass(frozen=True)
class _Entry:
    words: str  # the first is the one that help shows
    takes: str
    does: str


_ENTRIES: dict[Verb | Control, _Entry] = {
    Verb.ADVISE: _Entry("判断 発令の判断", "[市町村]", "水位や警報から、レベルと地区の目安を出す"),
    Verb.BROADCAST: _Entry("伝達文", "[市町村]", "媒体と言語ごとの伝達文を作る"),
    Verb.LEVELS: _Entry("レベル 警戒レベル", "[市町村] [風速22] [波高3.5]", "レベルと警報の基準"),
    Verb.STATUS: _Entry("状況", "", "自分の未報告の項目。進行役には進行ボード"),
    Verb.HELP: _Entry("ヘルプ 使い方 ?", "", "この画面"),
    Verb.CREATE: _Entry("作成 点検", "", "シナリオと名簿を点検して、訓練を作る"),
    Control.PAUSE: _Entry("一時停止", "", "カードと期限を止める"),
    Control.RESUME: _Entry("再開", "", "止めたところから続ける"),
    Control.SHIFT: _Entry("ずらす", "[分]", "残りの予定を遅らせる。-10 なら早める"),
    Control.POST_NOW: _Entry("いま出す 今出す", "[グループ…]", "次のカードをすぐに出す"),
    Control.SKIP: _Entry("省略", "[項番] [グループ…]", "項目を省く"),
    Control.INJECT: _Entry("追加 付与", "[想定事象]", "予定にない状況を付与する"),
    Control.ANNOUNCE: _Entry("連絡", "[内容]", "すべてのチャンネルに知らせる"),
    Control.ROLL_CALL: _Entry("点呼", "", "応答のない団体を調べる"),
    Control.CLOSE: _Entry("終了", "", "確認のあと、終えて結果をまとめる"),
    Control.ABORT: _Entry("中止", "[理由]", "確認のあと、全員に中止を知らせる"),
}
_WORDS = {
    word: verb
    for verb, entry in _ENTRIES.items()
    for word in (
        *entry.words.split(),
        *([control_label(verb)] if isinstance(verb, Control) else []),
        verb.value,
    )
}
_MEASURES = {Measure.WIND: "平均風速|風速|wind", Measure.WAVE: "有義波高|波高|wave"}


@dataclass(frozen=True)
class Command:
    verb: Verb | Control | None  # None when nothing was typed
    rest: str


@dataclass(frozen=True)
class Arguments:
    """A control's values by field name. Unless they are `complete`, they fill its form in."""

    given: dict[str, Any]
    complete: bool = False


def parse(text: str) -> Command:
    if not text.strip():
        return Command(None, "")
    first, *rest = text.split(maxsplit=1)
    word = _narrow(first).lower()
    if joined := re.fullmatch(r"(ずらす|省略)([-+]?\d.*)", word):
        word, rest = joined[1], [joined[2], *rest]
    if word not in _WORDS:
        guess = "".join(f"「{each}」のことですか。" for each in nearest(word, _WORDS, most=1))
        raise Refusal(
            f"「{clip(first, 40)}」という操作はありません。{guess}/kunren ヘルプ で一覧が出ます。"
        )
    return Command(_WORDS[word], " ".join(rest).strip())


def arguments(drill: Drill, control: Control, rest: str) -> Arguments:
    if not rest:
        return Arguments({})
    match control:
        case Control.SHIFT:
            return Arguments({"minutes": _number(control, rest, r"([-+]?\d{1,9})\s*分?")}, True)
        case Control.POST_NOW:
            return Arguments({"tracks": _tracks(drill, rest)}, True)
        case Control.SKIP:
            first, *tracks = rest.split(maxsplit=1)
            step = {"step": _number(control, first, r"(?:項番)?(\d{1,9})")}
            # Nothing undoes a skip, so it never takes "no group" for "every group".
            return Arguments(step | {"tracks": _tracks(drill, "".join(tracks))}, bool(tracks))
        case Control.ANNOUNCE:
            return Arguments({"text": rest}, True)
        case Control.INJECT:
            return Arguments({"event": rest})
        case Control.ABORT:
            return Arguments({"reason": rest})
    raise _misused(control, rest)


def measures(rest: str) -> tuple[str, dict[str, str]]:
    """The municipality's name and the readings, from 室戸市 風速22 波高 3.5m."""
    rest, found = _narrow(rest), {}
    for measure, names in _MEASURES.items():
        pattern = re.compile(rf"(?:--)?(?:{names})\s*[=:]?\s*([^\s、,風波]*)[、,]?", re.IGNORECASE)
        if reading := pattern.search(rest):
            found[measure.value] = reading[1]
            rest = pattern.sub(" ", rest, count=1)
    if any(re.fullmatch(r"[\d.]{1,4}(m.*)?", word) for word in rest.split()):
        raise _misused(Verb.LEVELS, rest.strip())
    return rest.strip(), found


def help_view() -> View:
    everyone: list[Verb | Control] = [verb for verb in Verb if verb is not Verb.CREATE]
    return b.modal(
        "/kunren の使い方",
        [
            tool_buttons(),
            b.header("だれでも"),
            b.section("\n".join(map(_help_line, everyone))),
            b.header("進行役"),
            b.section("\n".join(map(_help_line, (Verb.CREATE, *Control)))),
            b.small(
                "[ ] の中は省けます。訓練がいくつもあるときは、その訓練のチャンネルで入力します。"
                f"英語でも使えます: {' '.join(_ENTRIES)}"
            ),
        ],
    )


def no_drill() -> Refusal:
    return Refusal(
        "あなたが加わっている訓練は、いまありません。参加する方は訓練のチャンネルでカードの"
        "ボタンを押してください。進行役は /kunren 作成 で訓練を作れます。"
    )


def foreign_channel() -> Refusal:
    return Refusal(
        "このチャンネルは、いまの訓練のものではありません。その訓練のチャンネルで入力してください。"
    )


def which_drill(drills: Sequence[Drill]) -> Refusal:
    names = [f"訓練 {each.id}「{clip(each.plan.title, 40)}」" for each in drills]
    return Refusal(
        f"訓練が{len(drills)}件あります: {listing(names, 300)}。何もしていません。"
        "その訓練のチャンネルで入力するか、kunren のホームタブで選んでください。"
    )


def _help_line(verb: Verb | Control) -> str:
    return f"`{_usage(verb)}`　{_ENTRIES[verb].does}"


def _usage(verb: Verb | Control) -> str:
    entry = _ENTRIES[verb]
    return f"/kunren {entry.words.split()[0]} {entry.takes}".rstrip()


def _misused(verb: Verb | Control, written: str) -> Refusal:
    return Refusal(
        f"「{clip(written, 40)}」を読めないので、何もしていません。書き方: {_usage(verb)}"
    )


def _number(control: Control, written: str, pattern: str) -> int:
    if found := re.fullmatch(pattern, _narrow(written)):
        return int(found[1])
    raise _misused(control, written)


def _tracks(drill: Drill, written: str) -> list[str]:
    """An unknown name is passed on, for the use case to refuse with the known ones."""
    known = {normalise_name(name): name for name in drill.tracks}
    words = [written] if normalise_name(written) in known else re.findall(r"[^\s、,，]+", written)
    if written and not words:
        words = [written]
    return [known.get(normalise_name(word), word) for word in words]


def _narrow(text: str) -> str:
    # A Japanese keyboard gives ー or − for the minus key.
    return re.sub(r"[ー−‐](?=\d)", "-", unicodedata.normalize("NFKC", text))
