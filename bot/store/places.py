"""The shelters and districts that have been imported, by municipality."""

from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence

from sqlalchemy import Connection, Table, delete, insert, select

from bot.store import tables
from bot.store.database import Database
from scenarios.japan.municipalities import Municipality
from scenarios.readers.lists.districts import District
from scenarios.readers.lists.shelters import ListedShelter


def store_shelters(database: Database, shelters: Sequence[ListedShelter]) -> None:
    """Update those that are known by their key, add the others, and keep the rest."""
    municipalities = {each.municipality for each in shelters}
    with database.writing(alone=True) as connection:
        known = [
            each for listed in _shelters(connection, municipalities).values() for each in listed
        ]
        merged = {(each.municipality.code, each.key): each for each in (*known, *shelters)}
        rows = [
            {"municipality": code, "key": key, "position": position}
            | {"name": each.name, "address": each.address, "capacity": each.capacity}
            for position, ((code, key), each) in enumerate(merged.items())
        ]
        _replace(connection, tables.shelters, municipalities, rows)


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
    database: Database, municipalities: Collection[Municipality]
) -> dict[Municipality, list[ListedShelter]]:
    with database.reading() as connection:
        return _shelters(connection, municipalities)


def districts_of(
    database: Database, municipalities: Collection[Municipality]
) -> dict[Municipality, list[District]]:
    by_code, table = {each.code: each for each in municipalities}, tables.districts
    query = select(table).where(table.c.municipality.in_(by_code)).order_by(table.c.position)
    found = defaultdict(list)
    with database.reading() as connection:
        for row in connection.execute(query):
            municipality = by_code[row.municipality]
            found[municipality].append(District(municipality, row.name, row.area))
    return found


def _shelters(
    connection: Connection, municipalities: Collection[Municipality]
) -> dict[Municipality, list[ListedShelter]]:
    by_code, table = {each.code: each for each in municipalities}, tables.shelters
    query = select(table).where(table.c.municipality.in_(by_code)).order_by(table.c.position)
    found = defaultdict(list)
    for row in connection.execute(query):
        municipality = by_code[row.municipality]
        found[municipality].append(
            ListedShelter(municipality, row.key, row.name, row.address, row.capacity)
        )
    return found


def _replace(
    connection: Connection,
    table: Table,
    municipalities: Collection[Municipality],
    rows: Sequence[Mapping[str, object]],
) -> None:
    connection.execute(
        delete(table).where(table.c.municipality.in_([o.code for o in municipalities]))
    )
    if rows:
        connection.execute(insert(table), rows)
