"""Which `serve` processes share this database, so that any other connection shows as foreign."""

from datetime import timedelta

from sqlalchemy import delete, func, insert, select

from bot.store.database import Database
from bot.store.tables import servers
from scenarios.base.times import utc_now

GONE_AFTER = 20.0  # seconds


def check_in(database: Database, name: str, *, connected: bool) -> None:
    with database.writing() as connection:
        connection.execute(delete(servers).where(servers.c.name == name))
        row = {"name": name, "seen_at": utc_now(), "connected": connected}
        connection.execute(insert(servers), row)


def check_out(database: Database, name: str) -> None:
    """Also for those that were killed long ago."""
    killed = servers.c.seen_at < utc_now() - timedelta(days=1)
    with database.writing() as connection:
        connection.execute(delete(servers).where((servers.c.name == name) | killed))


def connected(database: Database, *, besides: str = "", within: float = GONE_AFTER) -> int:
    """How many had a socket open `within` these seconds, and have not stopped cleanly."""
    living = servers.c.seen_at > utc_now() - timedelta(seconds=within)
    query = select(func.count()).where(living, servers.c.connected, servers.c.name != besides)
    with database.reading() as connection:
        return connection.scalar(query) or 0
