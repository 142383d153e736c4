"""The coordinator's buttons, and the small form behind each."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace
from datetime import datetime
from enum import StrEnum
from typing import Any

from messages.slack.kit import blocks as b
from messages.slack.kit.blocks import Block, View
from messages.slack.kit.fields import Choice, Choices, FormItem, Number, Text, draw, named
from messages.slack.kit.phrases import step_name
from messages.slack.kit.refs import Action, Dialog, Ref
from messages.text import clip
from scenarios.base.times import hhmm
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


@dataclass(frozen=True)
class ControlSpec:
    label: str
    submit: str = ""
    items: Callable[[Drill], Iterator[FormItem]] | None = None  # None acts at once


def _tracks(drill: Drill) -> Choices:
    hint = "選ばなければ、すべてのグループが対象です。"
    return Choices("tracks", "対象", named(drill.tracks), required=False, hint=hint)


def _shift(drill: Drill) -> Iterator[FormItem]:
    hint = "遅らせるときは 10、早めるときは -10 のように。早めても、出ている期限は縮みません。"
    yield Number("minutes", "残りの予定をずらす時間（分）", signed=True, hint=hint)


def _post_now(drill: Drill) -> Iterator[FormItem]:
    upcoming = {card.track: card for card in reversed(drill.schedule.waiting())}
    options = {
        track: f"{track} {hhmm(drill.schedule.shown_start(card))} {step_name(card.live_steps[0])}"
        for track in drill.tracks
        if (card := upcoming.get(track))
    }
    yield Choices("tracks", "いますぐ出すカード", options, hint="期限は予定のままです。")


def _skip(drill: Drill) -> Iterator[FormItem]:
    yield Choices("tracks", "対象", named(drill.tracks))
    yield Number("step", "省略する項番", hint="すでに届いた報告は残ります。")


def _inject(drill: Drill) -> Iterator[FormItem]:
    kinds = {
        "confirm": "確認するだけ",
        "damage": "被害情報",
        "evacuees": "避難者情報",
        "notice": "お知らせ",
        "shift-change": "職員交代",
    }
    yield Text("event", "想定事象", example="県道が土砂崩れで通行止め", longest=200)
    yield Text("instruction", "してほしいこと", lines=True, longest=1000, required=False)
    yield Choice("kind", "報告の形", kinds, "confirm", compact=True)
    yield Number("minutes", "期限（何分後か）", required=False)
    yield _tracks(drill)


def _announce(drill: Drill) -> Iterator[FormItem]:
    yield Text("text", "連絡の内容", lines=True, longest=2000)
    yield _tracks(drill)


def _roll_call(drill: Drill) -> Iterator[FormItem]:
    yield b.paragraph("各チャンネルに点呼のボタンを出します。応答のない団体はボードに出ます。")


def _close(drill: Drill) -> Iterator[FormItem]:
    left = len(drill.schedule.waiting())
    unsent = f"まだ出していないカード{left}枚は出しません。" if left else ""
    yield b.paragraph(f"訓練を終えて、結果をまとめます。{unsent}元には戻せません。")


def _abort(drill: Drill) -> Iterator[FormItem]:
    yield b.paragraph("すべてのチャンネルに訓練中止を知らせ、カードを止めます。元には戻せません。")
    yield Text("reason", "中止の理由", example="県内に大雨警報が出たため", longest=500)


_FACES = {
    Control.PAUSE: ControlSpec("一時停止"),
    Control.RESUME: ControlSpec("再開"),
    Control.SHIFT: ControlSpec("時刻をずらす", "ずらす", _shift),
    Control.POST_NOW: ControlSpec("カードをいま出す", "出す", _post_now),
    Control.SKIP: ControlSpec("項目を省略", "省略する", _skip),
    Control.INJECT: ControlSpec("状況を追加", "付与する", _inject),
    Control.ANNOUNCE: ControlSpec("全体連絡", "送る", _announce),
    Control.ROLL_CALL: ControlSpec("点呼", "点呼する", _roll_call),
    Control.CLOSE: ControlSpec("訓練を終了", "終了する", _close),
    Control.ABORT: ControlSpec("訓練を中止", "中止する", _abort),
}


def control_button(drill: Drill, control: Control) -> Block:
    return Ref.to(drill, kind=control).button(
        _FACES[control].label,
        Action.CONTROL,
        style="danger" if control is Control.ABORT else None,
    )


def control_buttons(drill: Drill, now: datetime) -> Iterator[Block]:
    if not drill.ended:
        idle = Control.PAUSE if drill.state(now) is State.PAUSED else Control.RESUME
        usable = (control for control in Control if control is not idle)
        yield b.buttons(*(control_button(drill, each) for each in usable), block_id="controls")


def control_items(drill: Drill, control: Control) -> list[FormItem]:
    items = _FACES[control].items
    return list(items(drill)) if items else []


def control_label(control: Control) -> str:
    return _FACES[control].label


def control_form(
    drill: Drill, control: Control, given: Mapping[str, Any] | None = None
) -> View | None:
    """`given` fills fields in, by name."""
    spec = _FACES[control]
    if spec.items is None:
        return None
    items = (
        replace(item, initial=given[item.name])
        if given and isinstance(item, Text | Number) and item.name in given
        else item
        for item in spec.items(drill)
    )
    return b.modal(
        spec.label,
        [b.small(f"訓練 {drill.id}　{clip(drill.plan.title, 100)}"), *draw(items)],
        callback=Dialog.CONTROL,
        submit=spec.submit,
        metadata=Ref.to(drill, kind=control).for_form(),
    )
