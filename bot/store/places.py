"""The shelters and districts that have been imported, by municipality."""

from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence

from sqlalchemy import Connection, Table, delete, insert, select

from bot.store import tables
from bot.store.database import Database
from scenarios.japan.municipalities import Municipality
from scenarios.readers.lists.districts import District
from scenarios.readers.lists.shelters import Shelter


def store_shelters(database: Database, shelters: Sequence[Shelter]) -> None:
    """Update those that are known by their key, add the others, and keep the rest."""
    owners = {each.municipality for each in shelters}
    with database.writing(alone=True) as connection:
        known = [each for listed in _shelters(connection, owners).values() for each in listed]
        merged = {(each.municipality.code, each.key): each for each in (*known, *shelters)}
        rows = [
            {"municipality": code, "key": key, "position": position}
            | {"name": each.name, "address": each.address, "capacity": each.capacity}
            for position, ((code, key), each) in enumerate(merged.items())
        ]
        _replace(connection, tables.shelters, owners, rows)


def store_districts(database: Database, districts: Sequence[District]) -> None:
    """A municipality's list takes the place of its earlier one."""
    rows: list[dict[str, object]] = [
        {"municipality": each.municipality.code, "position": position}
        | {"name": each.name, "area": each.area}
        for position, each in enumerate(districts)
    ]
    with database.writing(alone=True) as connection:
        _replace(connection, tables.districts, {each.municipality for each in districts}, rows)


def shelters_of(
    database: Database, owners: Collection[Municipality]
) -> dict[Municipality, list[Shelter]]:
    with database.reading() as connection:
        return _shelters(connection, owners)


def districts_of(
    database: Database, owners: Collection[Municipality]
) -> dict[Municipality, list[District]]:
    by_code, table = {each.code: each for each in owners}, tables.districts
    query = select(table).where(table.c.municipality.in_(by_code)).order_by(table.c.position)
    found = defaultdict(list)
    with database.reading() as connection:
        for row in connection.execute(query):
            owner = by_code[row.municipality]
            found[owner].append(District(owner, row.name, row.area))
    return found


def _shelters(
    connection: Connection, owners: Collection[Municipality]
) -> dict[Municipality, list[Shelter]]:
    by_code, table = {each.code: each for each in owners}, tables.shelters
    query = select(table).where(table.c.municipality.in_(by_code)).order_by(table.c.position)
    found = defaultdict(list)
    for row in connection.execute(query):
        owner = by_code[row.municipality]
        found[owner].append(Shelter(owner, row.key, row.name, row.address, row.capacity))
    return found


def _replace(
    connection: Connection,
    table: Table,
    owners: Collection[Municipality],
    rows: Sequence[Mapping[str, object]],
) -> None:
    connection.execute(delete(table).where(table.c.municipality.in_([o.code for o in owners])))
    if rows:
        connection.execute(insert(table), rows)
