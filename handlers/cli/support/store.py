"""The database, for the length of one command."""

from collections.abc import Iterator
from contextlib import closing, contextmanager
from typing import Annotated

import typer

from bot.settings import CommandSettings
from bot.store.database import Database
from bot.store.drills import DrillStore

DrillId = Annotated[
    int | None, typer.Argument(metavar="ID", help="訓練の番号。省くと最新の訓練です。")
]


@contextmanager
def opened() -> Iterator[DrillStore]:
    with closing(Database(CommandSettings.load().database_url)) as database:
        yield DrillStore(database)
