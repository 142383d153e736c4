"""The `kunren drill` commands for the controls."""

import sys
from typing import Annotated

import typer

from bot.drills import controls
from bot.drills.access import OPERATOR
from bot.store.drills import Work
from bot.store.transaction import Transaction
from handlers.cli.support.store import DrillId, opened
from messages.drill import status
from messages.slack.controls import INJECTABLE
from messages.slack.event_posts import FMMC_REMINDER

Tracks = Annotated[
    list[str] | None,
    typer.Option("--track", help="対象のグループ。繰り返せます。省くとすべてです。"),
]


def register(app: typer.Typer) -> None:
    app.command()(pause)
    app.command()(resume)
    # A negative number of minutes must not be taken for an option.
    app.command(context_settings={"ignore_unknown_options": True})(shift)
    for command in (post_now, skip, inject, announce, roll_call, close, abort):
        app.command()(command)


def pause(drill_id: DrillId = None) -> None:
    """一時停止します。カードも期限も止まります。"""
    _control_drill(drill_id, lambda tx: controls.pause(tx, OPERATOR))


def resume(drill_id: DrillId = None) -> None:
    """一時停止した訓練を再開します。"""
    _control_drill(drill_id, lambda tx: controls.resume(tx, OPERATOR))


def shift(
    minutes: Annotated[int, typer.Argument(help="シナリオ上の分。早めるときは負の数です。")],
    drill_id: DrillId = None,
) -> None:
    """残りの予定をずらします。"""
    _control_drill(drill_id, lambda tx: controls.shift(tx, OPERATOR, minutes))


def post_now(drill_id: DrillId = None, tracks: Tracks = None) -> None:
    """次のカードを、いますぐ出します。"""
    _control_drill(drill_id, lambda tx: controls.post_now(tx, OPERATOR, tracks or ()))


def skip(
    step: Annotated[int, typer.Argument(help="省略する項番。")],
    tracks: Annotated[list[str], typer.Option("--track", help="対象のグループ。繰り返せます。")],
    drill_id: DrillId = None,
) -> None:
    """項目を省略します。"""
    _control_drill(drill_id, lambda tx: controls.skip(tx, OPERATOR, tracks, step))


def inject(
    event: Annotated[str, typer.Argument(help="想定事象。")],
    drill_id: DrillId = None,
    instruction: Annotated[str, typer.Option(help="してほしいこと。")] = "",
    kind: Annotated[str, typer.Option(help=f"報告の形。{'、'.join(INJECTABLE)}")] = "confirm",
    minutes: Annotated[int | None, typer.Option(help="期限（何分後か）。")] = None,
    tracks: Tracks = None,
) -> None:
    """予定にない状況を付与します。"""
    _control_drill(
        drill_id,
        lambda tx: controls.inject(
            tx,
            OPERATOR,
            event,
            instruction=instruction,
            kind=kind,
            minutes=minutes,
            tracks=tracks or (),
        ),
    )


def announce(
    text: Annotated[str, typer.Argument(help="連絡の内容。")],
    drill_id: DrillId = None,
    tracks: Tracks = None,
) -> None:
    """チャンネルに連絡を出します。"""
    _control_drill(drill_id, lambda tx: controls.announce(tx, OPERATOR, text, tracks or ()))


def roll_call(drill_id: DrillId = None) -> None:
    """点呼を出します。応答のない団体は、ボードと status に出ます。"""
    _control_drill(drill_id, lambda tx: controls.call_roll(tx, OPERATOR))


def close(drill_id: DrillId = None) -> None:
    """訓練を終了します。"""
    _control_drill(drill_id, lambda tx: controls.close(tx, OPERATOR))


def abort(
    drill_id: DrillId = None,
    reason: Annotated[str | None, typer.Option(help="中止の理由。")] = None,
) -> None:
    """訓練を中止し、すべてのチャンネルに知らせます。"""
    if sys.stdin and sys.stdin.isatty():
        with opened() as drills:
            drill = drills.read(drills.id_or_latest(drill_id))
        controls.require_control(drill, OPERATOR)
        if input(status.confirm_abort(drill)).strip().lower() not in status.YES:
            raise status.not_aborted()
        drill_id, reason = drill.id, reason or input(status.ASK_REASON).strip()
    _control_drill(drill_id, lambda tx: controls.abort(tx, OPERATOR, reason or status.NO_REASON))
    print(FMMC_REMINDER)


def _control_drill(drill_id: int | None, act: Work[None]) -> None:
    def work(tx: Transaction) -> str:
        act(tx)
        return status.accepted(tx.drill, tx.now)

    with opened() as drills:
        print(drills.transact(drills.id_or_latest(drill_id), work))
