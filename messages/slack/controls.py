"""The coordinator's controls: each one's button, its `/kunren` words and its form."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace
from datetime import datetime
from enum import StrEnum
from typing import Any

from messages.drill.dates import in_full
from messages.slack.kit import blocks as b
from messages.slack.kit.blocks import Block, View
from messages.slack.kit.fields import (
    Choice,
    Choices,
    Date,
    FormItem,
    Number,
    Text,
    Time,
    draw,
    named,
)
from messages.slack.kit.phrases import step_name
from messages.slack.kit.refs import Action, Dialog, Ref
from messages.slack.kit.usage import Argument, DayArgument, NumberArgument, TracksArgument, Usage
from messages.slack.make_up import make_up_buttons
from messages.text import clip
from scenarios.base.times import TOKYO, hhmm
from scenarios.drill.state import Drill, State


class Control(StrEnum):
    PAUSE = "pause"
    RESUME = "resume"
    SHIFT = "shift"
    POST_NOW = "post-now"
    SKIP = "skip"
    INJECT = "inject"
    ANNOUNCE = "announce"
    ROLL_CALL = "roll-call"
    CLOSE = "close"
    ABORT = "abort"
    POSTPONE = "postpone"
    START = "start"


@dataclass(frozen=True)
class ControlSpec:
    label: str  # of its button, and the title of its form
    usage: Usage
    items: Callable[[Drill], Iterator[FormItem]] | None = None  # None for one without a form
    submit: str = ""
    skips_form: bool = False  # when `/kunren` is given every argument
    before_the_start: bool = False  # and at no other time


LONGEST_REASON = 500

# The kinds of step that can be added to a running drill.
INJECTABLE = {
    "confirm": "確認するだけ",
    "response": "行った対応を書く",
    "damage": "被害情報",
    "evacuees": "避難者情報",
    "notice": "お知らせ",
    "shift-change": "職員交代",
}


def _tracks(drill: Drill) -> Choices:
    hint = "選ばなければ、すべてのグループが対象です。"
    return Choices("tracks", "対象", named(drill.tracks), required=False, hint=hint)


def _shift(drill: Drill) -> Iterator[FormItem]:
    hint = "遅らせるときは 10、早めるときは -10 のように。早めても、出ている期限は縮みません。"
    yield Number("minutes", "残りの予定をずらす時間（分）", signed=True, hint=hint)


def _post_now(drill: Drill) -> Iterator[FormItem]:
    upcoming = drill.schedule.next_cards()
    options = {
        track: f"{track} {hhmm(drill.schedule.shown_start(card))} {step_name(card.live_steps[0])}"
        for track in drill.tracks
        if (card := upcoming.get(track))
    }
    hint = "期限は予定のままです。"
    if not drill.schedule.released():
        hint += "訓練の全体を早めるときは、「いますぐ開始」を使ってください。"
    yield Choices("tracks", "いますぐ出すカード", options, hint=hint)


def _skip(drill: Drill) -> Iterator[FormItem]:
    yield Choices("tracks", "対象", named(drill.tracks))
    yield Number("step", "省略する項番", hint="すでに届いた報告は残ります。")


def _inject(drill: Drill) -> Iterator[FormItem]:
    yield Text("event", "想定事象", example="県道が土砂崩れで通行止め", longest=200)
    yield Text("sender", "付与元", example="住民", longest=60, required=False)
    yield Text("means", "付与方法", example="電話", longest=60, required=False)
    yield Text("instruction", "してほしいこと", lines=True, longest=1000, required=False)
    yield Choice("kind", "報告の形", INJECTABLE, "confirm", compact=True)
    yield Number("minutes", "期限（何分後か）", required=False)
    if any(len(track.members) > 1 for track in drill.tracks.values()):
        hint = "グループも付与先も選ばなければ、すべてのグループが対象です。"
        yield replace(_tracks(drill), hint=hint)
        hint = "一部の団体だけに出すときに選びます。同じグループのほかの団体は、報告しません。"
        yield Choices("members", "付与先", named(drill.participants), required=False, hint=hint)
    else:
        yield _tracks(drill)
    hint = "ねらいや、期待する対応など。カードには出ません。"
    yield Text("notes", "進行役メモ", lines=True, longest=1000, required=False, hint=hint)


def _announce(drill: Drill) -> Iterator[FormItem]:
    yield Text("text", "連絡の内容", lines=True, longest=2000)
    yield _tracks(drill)


def _roll_call(drill: Drill) -> Iterator[FormItem]:
    yield b.paragraph(
        "各グループに点呼のボタンを出します。応答のない団体は、進行役の画面に出ます。"
    )


def _close(drill: Drill) -> Iterator[FormItem]:
    left = len(drill.schedule.waiting())
    unsent = f"まだ出していないカード{left}枚は出しません。" if left else ""
    yield b.paragraph(f"訓練を終えて、結果をまとめます。{unsent}元には戻せません。")


def _abort(drill: Drill) -> Iterator[FormItem]:
    yield b.paragraph("すべての団体に訓練中止を知らせ、カードを止めます。元には戻せません。")
    if not drill.schedule.released():
        yield b.small("新しい日程が決まっているなら、中止せずに「延期・日時の変更」で移せます。")
    yield Text("reason", "中止の理由", example="県内に大雨警報が出たため", longest=LONGEST_REASON)


def _postpone(drill: Drill) -> Iterator[FormItem]:
    start = drill.schedule.begins_at.astimezone(TOKYO)
    yield b.paragraph(
        f"いまの予定は {in_full(start)} です。新しい日時を、すべての団体に知らせます。"
        "チャンネル、名簿、リンク、地区と避難所は、そのままです。"
    )
    if drill.schedule.clock.paused:
        yield b.small("一時停止は解除され、新しい日時に始まります。")
    if drill.roll_calls:
        yield b.small("日を変えると、点呼を取り直します。")
    yield Date("day", "新しい日", start.date())
    yield Time("start", "最初のカードの時刻（日本時間）", start)
    example = "台風が近づいているため"
    yield Text("reason", "理由", example=example, longest=LONGEST_REASON, required=False)


def _start(drill: Drill) -> Iterator[FormItem]:
    yield b.paragraph(
        f"{in_full(drill.schedule.begins_at)} の予定を変えて、いますぐ最初のカードを出します。"
        "あとのカードと期限も、同じだけ動きます。始めたあとは、延期できません。"
    )


CONTROLS = {
    Control.PAUSE: ControlSpec("一時停止", Usage("一時停止", "カードと期限を止める")),
    Control.RESUME: ControlSpec("再開", Usage("再開", "止めたところから続ける")),
    Control.SHIFT: ControlSpec(
        "時刻をずらす",
        Usage(
            "ずらす",
            "残りの予定を遅らせる。-10 なら早める",
            (NumberArgument("minutes", "分", r"([-+]?\d{1,9})\s*分?"),),
        ),
        _shift,
        submit="ずらす",
        skips_form=True,
    ),
    Control.POST_NOW: ControlSpec(
        "カードをいま出す",
        Usage("いま出す 今出す", "次のカードをすぐに出す", (TracksArgument(),)),
        _post_now,
        submit="出す",
        skips_form=True,
    ),
    Control.SKIP: ControlSpec(
        "項目を省略",
        Usage(
            "省略",
            "項目を省く",
            (NumberArgument("step", "項番", r"(?:項番)?(\d{1,9})"), TracksArgument()),
        ),
        _skip,
        submit="省略する",
        skips_form=True,
    ),
    Control.INJECT: ControlSpec(
        "状況を追加",
        Usage("追加 付与", "予定にない状況を付与する", (Argument("event", "想定事象"),)),
        _inject,
        submit="付与する",
    ),
    Control.ANNOUNCE: ControlSpec(
        "全体連絡",
        Usage("連絡", "すべての団体に知らせる", (Argument("text", "内容"),)),
        _announce,
        submit="送る",
        skips_form=True,
    ),
    Control.ROLL_CALL: ControlSpec(
        "点呼", Usage("点呼", "応答のない団体を調べる"), _roll_call, submit="点呼する"
    ),
    Control.CLOSE: ControlSpec(
        "訓練を終了", Usage("終了", "確認のあと、終えて結果をまとめる"), _close, submit="終了する"
    ),
    Control.ABORT: ControlSpec(
        "訓練を中止",
        Usage("中止", "確認のあと、全員に中止を知らせる", (Argument("reason", "理由"),)),
        _abort,
        submit="中止する",
    ),
    Control.POSTPONE: ControlSpec(
        "延期・日時の変更",
        Usage(
            "延期",
            "確認のあと、始まる前の訓練を別の日時に移す",
            (DayArgument("day", "日付"), Argument("start", "時刻"), Argument("reason", "理由")),
        ),
        _postpone,
        submit="変更して知らせる",
        before_the_start=True,
    ),
    Control.START: ControlSpec(
        "いますぐ開始",
        Usage("開始", "確認のあと、予定を待たずに始める"),
        _start,
        submit="始める",
        before_the_start=True,
    ),
}


def control_button(drill: Drill, control: Control) -> Block:
    return Ref.to(drill, kind=control).button(
        CONTROLS[control].label,
        Action.CONTROL,
        style="danger" if control is Control.ABORT else None,
    )


def control_buttons(drill: Drill, now: datetime) -> Iterator[Block]:
    if not drill.ended:
        idle = Control.PAUSE if drill.state(now) is State.PAUSED else Control.RESUME
        begun = drill.schedule.released()
        usable = (
            control
            for control, spec in CONTROLS.items()
            if control is not idle and not (begun and spec.before_the_start)
        )
        yield b.buttons(*(control_button(drill, each) for each in usable), block_id="controls")
    elif buttons := make_up_buttons(drill):
        yield b.buttons(*buttons, block_id="make-up")


def control_items(drill: Drill, control: Control) -> list[FormItem]:
    items = CONTROLS[control].items
    return list(items(drill)) if items else []


def control_form(
    drill: Drill, control: Control, given: Mapping[str, Any] | None = None
) -> View | None:
    """`given` fills fields in, by name."""
    spec = CONTROLS[control]
    if spec.items is None:
        return None
    items = (_filled_in(item, given or {}) for item in spec.items(drill))
    return b.modal(
        spec.label,
        [b.small(f"訓練 {drill.id}　{clip(drill.plan.title, 100)}"), *draw(items)],
        callback=Dialog.CONTROL,
        submit=spec.submit,
        metadata=Ref.to(drill, kind=control).for_form(),
    )


def _filled_in(item: FormItem, given: Mapping[str, Any]) -> FormItem:
    if not (isinstance(item, Text | Number | Date | Time) and item.name in given):
        return item
    key = {Date: "selected_date", Time: "selected_time"}.get(type(item), "value")
    return replace(item, initial=item.read({key: given[item.name]}))
