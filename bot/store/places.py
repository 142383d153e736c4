"""The shelters and districts that have been imported, by municipality."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence
from functools import cache

from sqlalchemy import Connection, RowMapping, Table, delete, insert, select, text

from bot.store import tables
from bot.store.database import Database
from scenarios.japan.hazards import Designation
from scenarios.japan.municipalities import Municipality
from scenarios.readers.lists.districts import District
from scenarios.readers.lists.merging import merge
from scenarios.readers.lists.shelters import ListedShelter


def store_shelters(database: Database, shelters: Sequence[ListedShelter]) -> None:
    """Update those that are known, add the others, and keep the rest."""
    municipalities = {each.municipality for each in shelters}
    with database.writing(alone=True) as connection:
        known = [
            each for listed in _shelters(connection, municipalities).values() for each in listed
        ]
        rows = [
            {"municipality": each.municipality.code, "key": each.key, "position": position}
            | {"name": each.name, "address": each.address, "capacity": each.capacity}
            | {"designated": " ".join(each.designations), "ruled_out": " ".join(each.ruled_out)}
            | {"reading": each.reading}
            for position, each in enumerate(merge(known, shelters).shelters)
        ]
        _replace(connection, tables.shelters, municipalities, rows)


def store_districts(database: Database, districts: Sequence[District]) -> None:
    """A municipality's list takes the place of its earlier one."""
    rows: list[dict[str, object]] = [
        {"municipality": each.municipality.code, "position": position}
        | {"name": each.name, "area": each.area, "reading": each.reading}
        for position, each in enumerate(districts)
    ]
    with database.writing(alone=True) as connection:
        _replace(connection, tables.districts, {each.municipality for each in districts}, rows)


def remove_lists(
    database: Database, table: Table, municipalities: Collection[Municipality]
) -> None:
    with database.writing(alone=True) as connection:
        _replace(connection, table, municipalities, [])


def having_lists(
    database: Database, table: Table, municipalities: Collection[Municipality]
) -> list[Municipality]:
    with database.reading() as connection:
        codes = set(connection.scalars(select(table.c.municipality).distinct()))
    return [each for each in municipalities if each.code in codes]


def shelters_of(
    database: Database, municipalities: Collection[Municipality]
) -> dict[Municipality, list[ListedShelter]]:
    with database.reading() as connection:
        return _shelters(connection, municipalities)


def districts_of(
    database: Database, municipalities: Collection[Municipality]
) -> dict[Municipality, list[District]]:
    found = defaultdict(list)
    with database.reading() as connection:
        for each, row in _rows(connection, tables.districts, municipalities):
            found[each].append(District(each, row["name"], row["area"], row.get("reading")))
    return found


def _shelters(
    connection: Connection, municipalities: Collection[Municipality]
) -> dict[Municipality, list[ListedShelter]]:
    found = defaultdict(list)
    for each, row in _rows(connection, tables.shelters, municipalities):
        found[each].append(
            ListedShelter(
                *(each, row["key"], row["name"], row["address"], row["capacity"]),
                designations=_hazards(row.get("designated")),
                ruled_out=_hazards(row.get("ruled_out")),
                reading=row.get("reading"),
            )
        )
    return found


@cache
def _hazards(stored: str | None) -> tuple[Designation, ...]:
    return tuple(map(Designation, (stored or "").split()))


def _rows(
    connection: Connection, table: Table, municipalities: Collection[Municipality]
) -> Iterator[tuple[Municipality, RowMapping]]:
    """With the columns that there are: `kunren broadcast` reads without migrating."""
    by_code = {each.code: each for each in municipalities}
    query = select(text("*")).where(table.c.municipality.in_(by_code)).order_by(table.c.position)
    for row in connection.execute(query).mappings():
        yield by_code[row["municipality"]], row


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
