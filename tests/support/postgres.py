"""A fresh database of either kind, and the ways in which one goes wrong.

PostgreSQL's server is the one in TEST_POSTGRES_URL, which `.ci/postgres` provides.
"""

import os
import secrets
import sqlite3
from contextlib import closing, contextmanager

import psycopg
import pytest
from sqlalchemy import make_url

SERVER = os.environ.get("TEST_POSTGRES_URL")
KINDS = ("sqlite", "postgresql")
NO_SERVER = "TEST_POSTGRES_URL is not set; run the command through .ci/postgres"

only_sqlite = pytest.mark.parametrize("database_url", ["sqlite"], indirect=True)
only_postgresql = pytest.mark.parametrize("database_url", ["postgresql"], indirect=True)


@pytest.fixture(params=KINDS)
def database_url(request, tmp_path):
    if request.param == "postgresql" and not SERVER:
        pytest.skip(NO_SERVER)
    with fresh_database(request.param, tmp_path) as url:
        yield url


@contextmanager
def fresh_database(kind, folder):
    if kind == "sqlite":
        yield f"sqlite:///{folder / 'kunren.db'}"
        return
    name = f"kunren_test_{secrets.token_hex(6)}"
    execute(SERVER, f"CREATE DATABASE {name}")
    try:
        yield make_url(SERVER).set(database=name).render_as_string(hide_password=False)
    finally:
        execute(SERVER, f"DROP DATABASE {name} WITH (FORCE)")


def is_sqlite(url):
    return url.startswith("sqlite")


def execute(url, statement):
    """As another program would."""
    with _connect(url) as connection:
        cursor = connection.execute(statement)
        return cursor.fetchall() if cursor.description else None


@contextmanager
def locked(url):
    """Another program holds the write lock. Reading still works."""
    with _connect(url) as connection:
        lock = "BEGIN IMMEDIATE" if is_sqlite(url) else "BEGIN; LOCK drills IN EXCLUSIVE MODE"
        connection.execute(lock)
        yield


def cut_connections(url):
    """As a restart or a failover of PostgreSQL does. Says how many there were."""
    name = make_url(url).database
    query = f"SELECT pg_terminate_backend(pid, 5000) FROM pg_stat_activity WHERE datname = '{name}'"
    return len(execute(SERVER, query))


@contextmanager
def failing_commits(url, action="RAISE disk_full"):
    """PostgreSQL takes every statement, and does `action` when it is to commit an event."""
    execute(
        url,
        f"CREATE FUNCTION fail() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN {action}; "
        "RETURN NULL; END $$; CREATE CONSTRAINT TRIGGER fail AFTER INSERT ON journal "
        "INITIALLY DEFERRED FOR EACH ROW EXECUTE FUNCTION fail()",
    )
    try:
        yield
    finally:
        execute(url, "DROP FUNCTION fail CASCADE")


def _connect(url):
    if is_sqlite(url):
        path = make_url(url).database
        return closing(sqlite3.connect(path, 30, isolation_level=None, check_same_thread=False))
    return closing(psycopg.connect(url, autocommit=True))
