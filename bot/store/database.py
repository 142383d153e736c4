"""Opening SQLite or PostgreSQL, bringing it up to date, and its two kinds of transaction."""

import sqlite3
import threading
import time
from collections.abc import Iterator
from contextlib import closing, contextmanager
from os.path import isfile
from pathlib import Path
from typing import Any

from sqlalchemy import URL, Connection, Engine, create_engine, event, inspect, make_url, text
from sqlalchemy.exc import ArgumentError, DBAPIError

from bot.store import texts
from bot.store.scrub import scrub_postgresql, scrub_sqlite
from bot.store.tables import VERSION, drills
from messages.drill import setup
from scenarios.base.refusal import Refusal

_MIGRATIONS = Path(__file__).with_name("migrations")
_HOUSEKEEPING_LOCK = 0x6B756E72  # any number that no other program uses
_OPENING_SECONDS = 30.0
_ALEMBIC = threading.Lock()  # it keeps its connection in a global


class Database:
    """`patience` is how many seconds a writer waits for another before it gives up."""

    def __init__(self, url: str, *, patience: float = 30.0, migrate: bool = True) -> None:
        address = _parse(url)
        self.url = url
        self._patience = patience
        self.is_sqlite = address.get_backend_name() == "sqlite"
        self.name = str(address.database if self.is_sqlite else address.set(query={}))
        self._engine = (_sqlite if self.is_sqlite else _postgresql)(address, patience)
        try:
            if migrate:
                self._open()
        except Refusal:
            self.close()
            raise

    @contextmanager
    def reading(self) -> Iterator[Connection]:
        with self._translated(), self._engine.connect() as connection:
            yield connection

    @contextmanager
    def writing(self, *, alone: bool = False) -> Iterator[Connection]:
        """Commits on leaving. SQLite always has one writer; `alone` asks that of PostgreSQL."""
        with self._translated(), self._engine.begin() as connection:
            if self.is_sqlite:
                connection.exec_driver_sql("BEGIN IMMEDIATE")
            elif alone:
                connection.exec_driver_sql(f"SELECT pg_advisory_xact_lock({_HOUSEKEEPING_LOCK})")
            yield connection

    def is_set_up(self) -> bool:
        """Whether kunren's tables are there. Asking creates no file."""
        if self.is_sqlite and not isfile(self.name):  # noqa: PTH113 - Path's can raise
            return False
        with self.reading() as connection:
            return inspect(connection).has_table(drills.name)

    def scrub(self) -> None:
        """Leave nothing of overwritten rows in the files, or else refuse and say so."""
        try:
            with self._engine.connect() as connection:
                cause = (
                    scrub_sqlite(connection)
                    if self.is_sqlite
                    else scrub_postgresql(connection, self._patience)
                )
        except DBAPIError as error:
            cause = _cause(error)
        if cause:
            raise texts.old_rows_remain(self.name, cause)

    def close(self) -> None:
        self._engine.dispose()

    def _open(self) -> None:
        """Two processes may start at once, and SQLite's switch to WAL does not wait its turn."""
        deadline = time.monotonic() + _OPENING_SECONDS
        while True:
            try:
                return self._migrate()
            except setup.StoreUnavailable as error:
                if not _is_contention(error.__cause__) or time.monotonic() > deadline:
                    raise
                time.sleep(0.05)

    def _migrate(self) -> None:
        with self.reading() as connection:
            found = _version(connection)
            if found and found > VERSION:
                raise setup.newer_database(self.name, found)
            if self.is_sqlite:
                connection.exec_driver_sql("PRAGMA journal_mode=WAL")
        if found != VERSION:
            # Alembic is slow to import, and is needed about once a year.
            from alembic import command, config

            with _ALEMBIC, self.writing(alone=True) as connection:
                alembic = config.Config(attributes={"connection": connection})
                alembic.set_main_option("script_location", str(_MIGRATIONS).replace("%", "%%"))
                command.upgrade(alembic, "head")

    @contextmanager
    def _translated(self) -> Iterator[None]:
        try:
            yield
        except DBAPIError as error:
            raise setup.StoreUnavailable(self.name, _cause(error)) from error.orig


def _cause(error: DBAPIError) -> str:
    return str(error.orig).strip().partition("\n")[0]


def _parse(url: str) -> URL:
    try:
        address = make_url(url)
    except (ArgumentError, ValueError):
        raise setup.bad_setting("DATABASE_URL") from None
    # After an unescaped @ the rest of a password would be taken for the host, and be shown.
    if address.get_backend_name() in ("postgres", "postgresql") and "@" not in (address.host or ""):
        return address.set(drivername="postgresql+psycopg")
    on_disk = address.database not in (None, "", ":memory:") and not address.host
    if address.get_backend_name() == "sqlite" and on_disk:
        return address.set(drivername="sqlite")
    raise setup.bad_setting("DATABASE_URL")


def _sqlite(address: URL, patience: float) -> Engine:
    engine = create_engine(address, connect_args={"timeout": patience})

    @event.listens_for(engine, "connect")
    def configure(connection: sqlite3.Connection, _: Any) -> None:
        connection.isolation_level = None  # `writing` begins transactions itself
        with closing(connection.cursor()) as cursor:
            cursor.execute("PRAGMA synchronous=FULL")
            cursor.execute("PRAGMA foreign_keys=ON")

    return engine


def _postgresql(address: URL, patience: float) -> Engine:
    # Without keepalives, a query whose server has vanished would wait for two hours.
    keepalives = {"keepalives_idle": 5, "keepalives_interval": 2, "tcp_user_timeout": 10_000}
    arguments = {"connect_timeout": 5, "client_encoding": "utf8", **keepalives}
    engine = create_engine(address, pool_pre_ping=True, connect_args=arguments)

    @event.listens_for(engine, "connect")
    def configure(connection: Any, _: Any) -> None:
        connection.execute(f"SET lock_timeout = {int(patience * 1000)}")
        # A process that freezes must not keep a drill locked.
        connection.execute("SET idle_in_transaction_session_timeout = '30s'")
        if connection.execute("SHOW synchronous_commit").fetchone()[0] == "off":
            connection.execute("SET synchronous_commit = on")
        connection.commit()

    return engine


def _version(connection: Connection) -> str | None:
    if not inspect(connection).has_table("alembic_version"):
        return None
    found: str | None = connection.scalar(text("SELECT version_num FROM alembic_version"))
    return found


def _is_contention(error: BaseException | None) -> bool:
    busy = getattr(error, "sqlite_errorcode", 0) & 0xFF == sqlite3.SQLITE_BUSY
    return busy or getattr(error, "sqlstate", None) == "55P03"  # lock_not_available
