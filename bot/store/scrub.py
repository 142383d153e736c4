"""Rewriting a database's files, which keep a row's old contents after it is overwritten.

Each function returns why old rows are left, or None when they are gone.
"""

import time

from sqlalchemy import Connection, text

from bot.store import texts
from bot.store.tables import journal, outbox, solos

_NAMING_PEOPLE = (
    *(journal.c.event, journal.c.origin, outbox.c.key, outbox.c.errand),
    *(solos.c.owner, solos.c.name, solos.c.journal),
)
_STATISTICS = "pg_statistic"  # holds samples of every column
_LONGEST_WAIT, _PAUSE = 5.0, 0.5

_FILE = text("SELECT pg_relation_filenode(CAST(:table AS regclass))")
# A rewrite records as relfrozenxid the oldest transaction whose rows it had to keep.
_KEPT_OLD_ROWS = text(
    "SELECT age(relfrozenxid) >= age(CAST(:erased AS xid)) FROM pg_class"
    " WHERE oid = CAST(:table AS regclass)"
)


def scrub_sqlite(connection: Connection) -> str | None:
    connection.exec_driver_sql("VACUUM")
    busy = connection.exec_driver_sql("PRAGMA wal_checkpoint(TRUNCATE)").scalar()
    return texts.IN_USE if busy else None


def scrub_postgresql(connection: Connection, patience: float) -> str | None:
    connection = connection.execution_options(isolation_level="AUTOCOMMIT")
    connection.detach()  # so that the short timeout does not go back to the pool
    # A running drill queues up behind whoever waits for these locks.
    connection.exec_driver_sql("SET lock_timeout = '2s'")
    for column in _NAMING_PEOPLE:
        # This drops the column's samples. ANALYZE would keep those of a table that is now empty.
        connection.exec_driver_sql(
            f'ALTER TABLE {column.table.name} ALTER "{column.name}" TYPE text'
        )
    erased = connection.scalar(text("SELECT CAST(mod(txid_current(), 4294967296) AS text)"))
    left = [journal.name, outbox.name, solos.name, _STATISTICS]
    deadline = time.monotonic() + min(patience, _LONGEST_WAIT)
    while left := [table for table in left if not _rewrite(connection, table, erased)]:
        if time.monotonic() > deadline:
            return texts.not_rewritten(left)
        time.sleep(_PAUSE)
    return None


def _rewrite(connection: Connection, table: str, erased: str) -> bool:
    """VACUUM succeeds even if it skips another's table, or copies what an old snapshot can see."""
    names = {"table": table, "erased": erased}
    before = connection.scalar(_FILE, names)
    connection.exec_driver_sql(f"VACUUM FULL {table}")
    moved: bool = connection.scalar(_FILE, names) != before
    return moved and not connection.scalar(_KEPT_OLD_ROWS, names)
