"""`drill anonymise` and the bytes of the database's files."""

from contextlib import closing, contextmanager
from pathlib import Path

import psycopg
import pytest
from sqlalchemy import make_url

from bot.drills import controls
from bot.drills.access import OPERATOR
from bot.drills.review import without_names
from scenarios.base.refusal import Refusal
from scenarios.drill.events import Person
from tests.faults.script import create_drill, opened
from tests.support.postgres import _connect, execute, is_sqlite, only_postgresql

NAME, ADDRESS, ID = "見本例子", "secret.person@town.example", "U0SECRET1"


@pytest.fixture
def ended(database_url):
    people = [Person(participant="大月町", name=NAME, email=ADDRESS)]
    with opened(database_url, patience=0.1) as drills:
        create_drill(drills, [*people, Person(participant="三原村", slack_id=ID)])
        drills.transact(1, lambda tx: controls.close(tx, OPERATOR))
        execute(database_url, "ANALYZE")  # as PostgreSQL does by itself, keeping samples
        yield drills


def erase(drills):
    drills.rewrite(1, lambda tx: without_names(tx, OPERATOR))


def on_disk(url):
    if is_sqlite(url):
        path = Path(make_url(url).database)
        files = [each.read_bytes() for each in path.parent.glob(f"{path.name}*")]
    else:
        execute(url, "CHECKPOINT")
        query = (
            "SELECT pg_read_binary_file(folder || name) FROM"
            " (SELECT 'base/' || oid || '/' AS folder FROM pg_database"
            " WHERE datname = current_database()) AS own, pg_ls_dir(folder) AS name"
        )
        files = [content for (content,) in execute(url, query)]
    return {word for word in (NAME, ADDRESS, ID) if any(word.encode() in each for each in files)}


@contextmanager
def backing_up(url, *, query):
    with _connect(url) as connection:
        connection.execute("BEGIN" if is_sqlite(url) else "BEGIN ISOLATION LEVEL REPEATABLE READ")
        connection.execute(query).fetchall()
        yield


def test_no_file_of_the_database_holds_a_person_afterwards(
    ended, database_url, kunren, monkeypatch
):
    monkeypatch.setenv("DATABASE_URL", database_url)
    assert on_disk(database_url) == {NAME, ADDRESS, ID}

    assert kunren("drill", "anonymise").status == 0

    assert on_disk(database_url) == set()
    assert ended.read(1).people.roster[0].name == "担当者1"
    assert create_drill(ended) == 2


@only_postgresql
def test_the_planners_samples_hold_no_person_afterwards(ended, database_url):
    query = "SELECT * FROM pg_stats WHERE schemaname = 'public'"
    assert ADDRESS in str(execute(database_url, query))
    erase(ended)
    assert ADDRESS not in str(execute(database_url, query))


@pytest.mark.slow
@pytest.mark.parametrize("query", ["SELECT * FROM journal", "SELECT * FROM shelters"])
def test_a_reader_that_keeps_the_old_rows_is_told_of_and_a_second_try_succeeds(
    ended, database_url, query
):
    with backing_up(database_url, query=query), pytest.raises(Refusal, match="残っています"):
        erase(ended)
    assert ended.read(1).people.roster[0].name == "担当者1"

    erase(ended)

    assert on_disk(database_url) == set()


@contextmanager
def role(url, *grants):
    address = make_url(url)
    name = f"{address.database}_user"
    with closing(psycopg.connect(url, autocommit=True)) as admin:
        admin.execute(f"CREATE ROLE {name} LOGIN PASSWORD 'test'")
        try:
            for grant in grants:
                admin.execute(f"{grant} TO {name}")
            yield address.set(username=name, password="test").render_as_string(hide_password=False)
        finally:
            admin.execute(f"REASSIGN OWNED BY {name} TO CURRENT_USER")
            admin.execute(f"DROP OWNED BY {name}; DROP ROLE {name}")


WRITER = ("GRANT ALL ON ALL TABLES IN SCHEMA public",)
TABLE_OWNER = (*WRITER, *(f"ALTER TABLE {name} OWNER" for name in ("journal", "outbox", "solos")))


@only_postgresql
@pytest.mark.parametrize(("grants", "table"), [(WRITER, "journal"), (TABLE_OWNER, "pg_statistic")])
def test_a_user_who_may_not_rewrite_a_table_is_told_which(ended, database_url, grants, table):
    with role(database_url, *grants) as url, opened(url, patience=0.1) as drills:
        with pytest.raises(Refusal, match=f"残っています.*{table}"):
            erase(drills)
        assert drills.read(1).people.roster[0].name == "担当者1"


@only_postgresql
def test_the_owner_of_the_database_need_not_be_a_superuser(ended, database_url):
    owner = f"ALTER DATABASE {make_url(database_url).database} OWNER"
    with role(database_url, *TABLE_OWNER, owner) as url, opened(url) as drills:
        erase(drills)
    assert on_disk(database_url) == set()
