import subprocess
import sys
from contextlib import ExitStack
from pathlib import Path

import pytest
from alembic.autogenerate import compare_metadata
from alembic.migration import MigrationContext
from alembic.script import ScriptDirectory

from bot.store import database as module
from bot.store.database import Database
from bot.store.disk import is_throw_away
from bot.store.tables import VERSION, metadata
from scenarios.base.refusal import Refusal
from tests.faults.script import opened
from tests.support.postgres import execute, is_sqlite, only_postgresql, only_sqlite

OPEN_ON_CUE = """
import sys, alembic.command, psycopg
from bot.store.database import Database
print(flush=True)
Database(input()).close()
"""


@pytest.mark.slow
def test_processes_that_start_at_once_migrate_once(database_url):
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
    with ExitStack() as stack:
        command = [sys.executable, "-c", OPEN_ON_CUE]
        processes = [stack.enter_context(subprocess.Popen(command, **pipes)) for _ in range(2)]
        for process in processes:
            process.stdout.readline()
        for process in processes:
            print(database_url, file=process.stdin, flush=True)

    assert [process.returncode for process in processes] == [0, 0]
    assert execute(database_url, "SELECT version_num FROM alembic_version") == [(VERSION,)]


def test_the_migrations_give_exactly_the_tables_that_the_code_uses(database_url):
    with opened(database_url) as drills, drills.database.reading() as connection:
        assert compare_metadata(MigrationContext.configure(connection), metadata) == []
    scripts = ScriptDirectory(Path(module.__file__).with_name("migrations"))
    assert scripts.get_heads() == [VERSION]


def test_a_newer_database_is_refused_and_left_as_it_is(database_url, tmp_path):
    execute(database_url, "CREATE TABLE alembic_version AS SELECT '9999' AS version_num")
    files = {path: path.read_bytes() for path in tmp_path.iterdir()}

    with pytest.raises(Refusal, match=r"新しい kunren.*9999"):
        Database(database_url)

    assert {path: path.read_bytes() for path in tmp_path.iterdir()} == files
    tables = (
        "SELECT name FROM sqlite_master"
        if is_sqlite(database_url)
        else "SELECT tablename FROM pg_tables WHERE schemaname = 'public'"
    )
    assert execute(database_url, tables) == [("alembic_version",)]
    assert execute(database_url, "SELECT * FROM alembic_version") == [("9999",)]


def test_a_migration_that_fails_leaves_no_half_made_tables(database_url):
    execute(database_url, "CREATE TABLE outbox (letter TEXT)")

    with pytest.raises(Refusal, match="outbox"):
        Database(database_url)

    execute(database_url, "DROP TABLE outbox")
    with opened(database_url) as drills:
        assert drills.ids() == []


def test_a_file_that_is_no_database_is_named_and_left_alone(tmp_path):
    path = tmp_path / "名簿.csv"
    path.write_text("所属,氏名\n" * 100)

    with pytest.raises(Refusal, match=r"名簿\.csv.*not a database"):
        Database(f"sqlite:///{path}")

    assert path.read_text() == "所属,氏名\n" * 100
    assert list(tmp_path.iterdir()) == [path]


@pytest.mark.parametrize(
    "url",
    ["kunren.db", "sqlite://", "mysql://u:sesame@127.0.0.1/k", "postgres://u:a@sesame@127.0.0.1/k"],
)
def test_an_unusable_address_is_refused_without_being_shown(url):
    with pytest.raises(Refusal, match="DATABASE_URL の値") as refused:
        Database(url)
    assert "sesame" not in refused.value.message


@only_postgresql
def test_a_wrong_password_is_refused_without_being_shown(database_url):
    with pytest.raises(Refusal, match="DATABASE_URL") as refused:
        Database(f"{database_url}?user=nobody&password=sesame")
    assert "sesame" not in refused.value.message


@only_postgresql
def test_commits_wait_for_the_disk_even_if_the_server_is_set_not_to(database_url):
    name = database_url.rpartition("/")[2]
    execute(database_url, f"ALTER DATABASE {name} SET synchronous_commit = off")
    heroku_style = database_url.replace("postgresql://", "postgres://")

    with opened(heroku_style) as drills, drills.database.writing() as connection:
        assert connection.exec_driver_sql("SHOW synchronous_commit").scalar() == "on"


@only_sqlite
def test_commits_wait_for_the_disk_on_sqlite(database_url):
    with opened(database_url) as drills, drills.database.writing() as connection:
        assert connection.exec_driver_sql("PRAGMA synchronous").scalar() == 2  # FULL
        assert connection.exec_driver_sql("PRAGMA journal_mode").scalar() == "wal"


def test_only_sqlite_is_at_risk_on_a_host_that_throws_its_disk_away(database_url, monkeypatch):
    with opened(database_url) as drills:
        monkeypatch.setattr("os.environ", {})
        assert not is_throw_away(drills.database)
        monkeypatch.setattr("os.environ", {"DYNO": "web.1"})
        assert is_throw_away(drills.database) == is_sqlite(database_url)
