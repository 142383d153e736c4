"""`kunren demo`: the practice room in a browser."""

import asyncio
import logging
import threading
import webbrowser
from collections.abc import AsyncIterator
from contextlib import AsyncExitStack, asynccontextmanager
from pathlib import Path

import click

from bot.drills.access import OPERATOR
from bot.drills.create import NewDrill
from bot.drills.links import all_links
from bot.logs import log_to_stderr
from handlers.cli.support.base import Command
from handlers.cli.support.parameters import Numeric, column_option
from handlers.cli.support.stopping import stop_signal
from handlers.cli.support.tables import given_scenario
from handlers.practice.demo import Demo
from handlers.practice.players.team import Team, as_practice
from handlers.practice.room import Room
from handlers.practice.wiring import local_address, simulating
from messages.cli import practice
from scenarios.drill.grading import is_meant_to_be_blind

# Enough slips and delays to give the board and the report something to show.
_MISTAKES, _DAWDLING = 0.06, 0.03
_PATIENCE = 30.0  # seconds; Slack's own three are too few for a slow laptop


@click.command(cls=Command)
@click.argument("scenario", default="kochi-2026", help="内蔵シナリオの名前か、シナリオのファイル。")
@click.option(
    "--port",
    type=Numeric(int, least=0, most=65535),
    default=0,
    help="ポート番号。0 なら空いている番号です。",
)
@click.option("--no-browser", is_flag=True, help="ブラウザを開きません。")
@click.option("--blind", is_flag=True, help="フォームに答えを入れずに開き、入力を採点します。")
@column_option
def cli(scenario: str, port: int, no_browser: bool, blind: bool, columns: dict[str, str]) -> None:
    """練習室をブラウザで開きます。Slack は要りません。"""
    reading = given_scenario(scenario, columns)
    new = NewDrill(scenario=Path(scenario).name, reading=reading, start=None, blind=blind)
    log_to_stderr(logging.ERROR)
    asyncio.run(_demo(new, port, browse=not no_browser))


@asynccontextmanager
async def open_room(new: NewDrill, port: int = 0) -> AsyncIterator[Room]:
    async with AsyncExitStack() as stack:
        room = await stack.enter_async_context(Room(port=port, patience=_PATIENCE))
        team = Team(room, new.reading.plan, mistakes=_MISTAKES, dawdling=_DAWDLING, ticks=True)
        base_url = local_address()
        show = simulating(team, as_practice(new), ticking=True, links=base_url)
        simulation = await stack.enter_async_context(show)
        seen = await simulation.look()
        drill = await simulation.store.ask(lambda drills: drills.read(simulation.drill_id))
        urls = await simulation.store.transact(
            drill.id, lambda tx: all_links(tx, OPERATOR, base_url)
        )
        presenter = Demo(simulation, drill, seen, urls)
        room.present(presenter)
        async with asyncio.TaskGroup() as group:
            playing = group.create_task(presenter.run())
            yield room
            playing.cancel()


async def _demo(new: NewDrill, port: int, *, browse: bool) -> None:
    stop = stop_signal()
    async with open_room(new, port) as room:
        print(practice.room_is_open(room.url), practice.HOW_TO_STOP, sep="\n", flush=True)
        if is_meant_to_be_blind(new.reading.plan) and not new.blind:
            print(practice.TRY_BLIND, flush=True)
        if browse:
            # With some browsers this call does not return until they are closed.
            threading.Thread(target=webbrowser.open, args=[room.url], daemon=True).start()
        await stop.wait()
