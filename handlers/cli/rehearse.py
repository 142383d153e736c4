"""`kunren rehearse`: a whole drill with simulated participants, as fast as it will go."""

import asyncio
import logging
from dataclasses import asdict
from pathlib import Path

import click
from rich.console import Console
from rich.progress import BarColumn, MofNCompleteColumn, Progress, TextColumn

from bot.drills.create import NewDrill
from bot.logs import log_to_stderr
from handlers.cli.report import write_files
from handlers.cli.support.base import Command
from handlers.cli.support.output import print_json
from handlers.cli.support.parameters import (
    PATH,
    Numeric,
    column_option,
    json_option,
    scenario_argument,
)
from handlers.cli.support.tables import given_scenario
from handlers.practice import rehearsal
from handlers.practice.players.team import Team, as_practice
from handlers.practice.room import Room
from handlers.practice.wiring import simulating
from messages.cli import practice
from messages.results.files import result_files
from scenarios.drill.state import Drill

_PATIENCE = 60.0  # a busy machine is no fault of the scenario
_DAWDLING = 0.25  # of the rate of mistakes
_LARGEST_SEED = 2**64 - 1


@click.command(cls=Command)
@scenario_argument
@click.option(
    "--seed",
    type=Numeric(int, most=_LARGEST_SEED),
    default=0,
    help="乱数の種。同じ種なら同じ入力になります。",
)
@click.option(
    "--mistakes", type=Numeric(float), default=0.0, help="わざと間違える割合（0 から 1）。"
)
@click.option("--out", type=PATH, help="結果のファイルを書き出すフォルダー。")
@column_option
@json_option
def cli(
    scenario: str,
    seed: int,
    mistakes: float,
    out: Path | None,
    columns: dict[str, str],
    as_json: bool,
) -> None:
    """模擬の参加者で、訓練を通しで試します。"""
    if not 0 <= mistakes <= 1:
        raise practice.bad_rate()
    reading = given_scenario(scenario, columns)
    new = NewDrill(scenario=Path(scenario).name, reading=reading, start=None)
    log_to_stderr(logging.ERROR)
    audit, drill = asyncio.run(_rehearse(new, seed, mistakes))
    written = write_files(out, result_files(drill, now=drill.journal[-1].at)) if out else []
    if as_json:
        print_json(asdict(audit))
    else:
        print(practice.audit(asdict(audit)), *written, sep="\n")
    if not audit.is_clean:
        raise practice.went_wrong()


async def _rehearse(
    new: NewDrill, seed: int, mistakes: float
) -> tuple[rehearsal.RehearsalAudit, Drill]:
    plan, terminal = new.reading.plan, Console(stderr=True)
    columns = TextColumn(practice.REHEARSING), BarColumn(), MofNCompleteColumn()
    with Progress(
        *columns, console=terminal, transient=True, disable=not terminal.is_terminal
    ) as bar:
        task = bar.add_task("", total=plan.report_count)
        async with Room(patience=_PATIENCE) as room:
            team = Team(
                room, plan, seed=seed, mistakes=mistakes, dawdling=mistakes * _DAWDLING, ticks=True
            )
            async with simulating(team, as_practice(new), ticking=False) as simulation:
                return await rehearsal.rehearse(
                    simulation, lambda done: bar.update(task, completed=done)
                )
