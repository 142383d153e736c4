"""The `kunren drill` commands for the controls."""

from typing import Any

import click

from bot.drills import controls
from bot.drills import postpone as postponing
from bot.drills.access import OPERATOR
from bot.store.drills import Work
from bot.store.transaction import Transaction
from handlers.cli.support.base import Command
from handlers.cli.support.parameters import Numeric, drill_id_argument
from handlers.cli.support.store import opened
from handlers.cli.support.which_drill import at_a_terminal, drill_to_change
from messages.drill import dates, status
from messages.slack.controls import INJECTABLE
from messages.slack.event_posts import FMMC_REMINDER
from scenarios.base.times import parse_start

tracks_option = click.option(
    "--track", "tracks", multiple=True, help="対象のグループ。繰り返せます。省くとすべてです。"
)


@click.command(cls=Command)
@drill_id_argument
def pause(drill_id: int | None) -> None:
    """一時停止します。カードも期限も止まります。"""
    _control_drill(drill_id, lambda tx: controls.pause(tx, OPERATOR))


@click.command(cls=Command)
@drill_id_argument
def resume(drill_id: int | None) -> None:
    """一時停止した訓練を再開します。"""
    _control_drill(drill_id, lambda tx: controls.resume(tx, OPERATOR))


# A negative number of minutes must not be taken for an option.
@click.command(cls=Command, context_settings={"ignore_unknown_options": True})
@click.argument("minutes", type=Numeric(int), help="シナリオ上の分。早めるときは負の数です。")
@drill_id_argument
def shift(minutes: int, drill_id: int | None) -> None:
    """残りの予定をずらします。"""
    _control_drill(drill_id, lambda tx: controls.shift(tx, OPERATOR, minutes))


@click.command(cls=Command)
@drill_id_argument
@tracks_option
def post_now(drill_id: int | None, tracks: tuple[str, ...]) -> None:
    """次のカードを、いますぐ出します。"""
    _control_drill(drill_id, lambda tx: controls.post_now(tx, OPERATOR, tracks))


@click.command(cls=Command)
@click.argument("step", type=Numeric(int), help="省略する項番。")
@click.option(
    "--track", "tracks", multiple=True, required=True, help="対象のグループ。繰り返せます。"
)
@drill_id_argument
def skip(step: int, tracks: tuple[str, ...], drill_id: int | None) -> None:
    """項目を省略します。"""
    _control_drill(drill_id, lambda tx: controls.skip(tx, OPERATOR, tracks, step))


@click.command(cls=Command)
@click.argument("event", help="想定事象。")
@drill_id_argument
@click.option("--instruction", default="", help="してほしいこと。")
@click.option("--kind", default="confirm", help=f"報告の形。{'、'.join(INJECTABLE)}")
@click.option("--minutes", type=Numeric(int), help="期限（何分後か）。")
@tracks_option
@click.option(
    "--member",
    "members",
    multiple=True,
    help="付与先の団体。繰り返せます。同じグループのほかの団体は、報告しません。",
)
@click.option("--sender", default="", help="付与元（住民など）。")
@click.option("--means", default="", help="付与方法（電話など）。")
@click.option("--notes", default="", help="進行役メモ。カードには出ません。")
def inject(event: str, drill_id: int | None, **details: Any) -> None:
    """予定にない状況を付与します。"""
    _control_drill(drill_id, lambda tx: controls.inject(tx, OPERATOR, event, **details))


@click.command(cls=Command)
@click.argument("text", help="連絡の内容。")
@drill_id_argument
@tracks_option
def announce(text: str, drill_id: int | None, tracks: tuple[str, ...]) -> None:
    """チャンネルに連絡を出します。"""
    _control_drill(drill_id, lambda tx: controls.announce(tx, OPERATOR, text, tracks))


@click.command(cls=Command)
@drill_id_argument
def roll_call(drill_id: int | None) -> None:
    """点呼を出します。応答のない団体は、ボードと status に出ます。"""
    _control_drill(drill_id, lambda tx: controls.call_roll(tx, OPERATOR))


@click.command(cls=Command)
@drill_id_argument
@click.option(
    "--silent",
    is_flag=True,
    help="投稿もメールもせずに終え、送信待ちも捨てます。バックアップから戻した訓練に使います。",
)
def close(drill_id: int | None, silent: bool) -> None:
    """訓練を終了します。"""
    use_case = controls.close_silently if silent else controls.close
    _control_drill(drill_id, lambda tx: use_case(tx, OPERATOR))


@click.command(cls=Command)
@drill_id_argument
@click.option("--reason", help="中止の理由。")
def abort(drill_id: int | None, reason: str | None) -> None:
    """訓練を中止し、すべてのチャンネルに知らせます。"""
    if at_a_terminal():
        with opened() as drills:
            drill = drills.read(drill_to_change(drills, drill_id))
        controls.require_control(drill, OPERATOR)
        if input(status.confirm_abort(drill)).strip().lower() not in status.YES:
            raise status.not_aborted()
        drill_id, reason = drill.id, reason or input(status.ASK_REASON).strip()
    _control_drill(drill_id, lambda tx: controls.abort(tx, OPERATOR, reason or status.NO_REASON))
    print(FMMC_REMINDER)


@click.command(cls=Command)
@click.option("--start", required=True, help="新しい開始。13:15、2027-05-28 13:15（日本時間）。")
@drill_id_argument
@click.option("--reason", default="", help="参加団体に知らせる理由。")
def postpone(start: str, drill_id: int | None, reason: str) -> None:
    """カードを出す前の訓練を、別の日時に移します。"""

    def work(tx: Transaction) -> str:
        postponing.postpone(tx, OPERATOR, parse_start(start, tx.now), reason)
        return dates.postponed(tx.drill)

    with opened() as drills:
        print(drills.transact(drill_to_change(drills, drill_id), work))


@click.command(cls=Command)
@drill_id_argument
def start(drill_id: int | None) -> None:
    """予定を待たずに、いますぐ始めます。"""
    _control_drill(drill_id, lambda tx: postponing.start_now(tx, OPERATOR))


COMMANDS = (
    postpone,
    start,
    pause,
    resume,
    shift,
    post_now,
    skip,
    inject,
    announce,
    roll_call,
    close,
    abort,
)


def _control_drill(drill_id: int | None, act: Work[None]) -> None:
    def work(tx: Transaction) -> str:
        act(tx)
        return status.accepted(tx.drill, tx.now)

    with opened() as drills:
        print(drills.transact(drill_to_change(drills, drill_id), work))
