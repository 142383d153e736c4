"""Lists that a released version stored, before and after their tables are migrated."""

import sqlite3
from contextlib import closing
from pathlib import Path

import pytest
from alembic import command, config
from sqlalchemy import text

from bot.drills.places import known_of
from bot.store import database as module
from bot.store.database import Database
from bot.store.places import districts_of, shelters_of, store_shelters
from scenarios.japan.municipalities import find_municipality
from scenarios.readers.lists.shelters import read_shelters

TOWN = find_municipality("大月町")
UPGRADES = Path(__file__).parents[2] / "upgrades"


@pytest.fixture(params=["0001", "0002"])
def released(request, database_url):
    """That release's tables, with the lists of its fixture."""
    fixture = (UPGRADES / f"database-{request.param}.sqlite").as_uri() + "?immutable=1"
    with (
        closing(Database(database_url, migrate=False)) as database,
        closing(sqlite3.connect(fixture, uri=True)) as source,
    ):
        source.row_factory = sqlite3.Row
        with database.writing() as connection:
            alembic = config.Config(attributes={"connection": connection})
            scripts = Path(module.__file__).with_name("migrations")
            alembic.set_main_option("script_location", str(scripts))
            command.upgrade(alembic, request.param)
            for table in ("shelters", "districts"):
                rows = [dict(row) for row in source.execute(f"SELECT * FROM {table}")]
                values = ", ".join(f":{column}" for column in rows[0])
                connection.execute(text(f"INSERT INTO {table} VALUES ({values})"), rows)
        yield database


def test_old_lists_read_the_same_before_and_after_the_migration(released):
    before = shelters_of(released, [TOWN]), districts_of(released, [TOWN])

    with closing(Database(released.url)) as migrated:
        assert (shelters_of(migrated, [TOWN]), districts_of(migrated, [TOWN])) == before
    assert all(each[TOWN] for each in before)


def test_an_old_shelter_gains_designations_and_a_reading_and_is_not_doubled(released):
    old, *others = known_of(released, TOWN).shelters
    listed = f"名称,読み,洪水,津波\n{old.name},コウミンカン,×,○".encode()

    with closing(Database(released.url)) as migrated:
        store_shelters(migrated, read_shelters(listed, "a.csv", municipality=TOWN).shelters)

        new, *rest = known_of(migrated, TOWN).shelters
        assert (old.designations, new.designations, rest) == ((), ("tsunami",), others)
        assert known_of(migrated, TOWN).locality.readings[old.name] == "こうみんかん"
