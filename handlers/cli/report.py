"""`kunren report`: a drill's results, at any time."""

import gc
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path

import click

from bot.delivery.own_form import filled_form
from handlers.cli.support.base import Command
from handlers.cli.support.parameters import PATH, drill_id_argument
from handlers.cli.support.save import write_together
from handlers.cli.support.store import opened
from messages.results.earlier import Earlier
from messages.results.files import Write, result_files
from messages.results.own_form.fill import Template
from scenarios.base.files import read_bytes


@click.command(cls=Command)
@click.option("--out", type=PATH, required=True, help="書き出すフォルダー。")
@drill_id_argument
@click.option("--template", type=PATH, help="差し込みに使う所定の様式（.xlsx）。")
def cli(out: Path, drill_id: int | None, template: Path | None) -> None:
    """訓練の結果を、Excel ブックと報告書に書き出します。"""
    form = Template(read_bytes(template), str(template)) if template else None
    with opened() as drills, _uncollected():
        drill_id, now = drills.id_or_latest(drill_id), drills.now()
        earlier = Earlier.of(drills.earlier(drill_id), now)  # first, so that both are never held
        drill = drills.read(drill_id)
        files = result_files(drill, now=now, earlier=earlier, template=form)
        if form is None:
            files |= filled_form(drills.database, drill, now)
        print(*write_files(out, files), sep="\n")


def write_files(folder: Path, files: Mapping[str, Write]) -> list[Path]:
    write_together({folder / name: write for name, write in files.items()})
    return [folder / name for name in files]


@contextmanager
def _uncollected() -> Iterator[None]:
    """A large drill is a million objects, and next to none of them is garbage."""
    gc.disable()
    try:
        yield
    finally:
        gc.freeze()  # or the next collection, and the one at exit, would go through them all
        gc.enable()
