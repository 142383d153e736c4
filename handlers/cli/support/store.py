"""The database, for the length of one command."""

from collections.abc import Iterator
from contextlib import closing, contextmanager

from bot.settings import CommandSettings
from bot.store.database import Database, exists
from bot.store.drills import DrillStore


@contextmanager
def opened() -> Iterator[DrillStore]:
    with closing(Database(CommandSettings.load().database_url)) as database:
        yield DrillStore(database)


@contextmanager
def existing_database() -> Iterator[Database | None]:
    """For a command that works without one, and must not leave a new file behind."""
    if exists(CommandSettings.load().database_url):
        with opened() as drills:
            yield drills.database
    else:
        yield None
