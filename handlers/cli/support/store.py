"""The database, for the length of one command."""

from collections.abc import Iterator
from contextlib import closing, contextmanager

from bot.settings import CommandSettings
from bot.store.database import Database
from bot.store.drills import DrillStore


@contextmanager
def opened() -> Iterator[DrillStore]:
    with closing(Database(CommandSettings.load().database_url)) as database:
        yield DrillStore(database)


@contextmanager
def untouched_database() -> Iterator[Database | None]:
    """For a command that works without one: it creates none, changes none and hardly waits."""
    url = CommandSettings.load().database_url
    with closing(Database(url, patience=1, migrate=False)) as database:
        yield database if database.is_set_up() else None
