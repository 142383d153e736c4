"""Between a drill's books and its rows."""

from collections.abc import Sequence

from pydantic import TypeAdapter
from sqlalchemy import Connection, bindparam, delete, insert, select, update

from bot.outbox.errands import AnyErrand
from bot.outbox.queue import Outbox, Parcel
from bot.store.tables import drills, journal, outbox
from bot.store.transaction import Books
from messages.drill import refusals
from scenarios.drill.events import AnyEvent, DrillCreated
from scenarios.drill.fold import apply
from scenarios.drill.state import Drill

_EVENT: TypeAdapter[AnyEvent] = TypeAdapter(AnyEvent)
_ERRAND: TypeAdapter[AnyErrand] = TypeAdapter(AnyErrand)
_LARGEST_ID = 2**31 - 1


def load(connection: Connection, drill_id: int, known: Books | None, *, lock: bool) -> Books:
    """Bring `known` up to date with what other processes have committed."""
    query = select(drills).where(drills.c.id == min(abs(drill_id), _LARGEST_ID))
    row = connection.execute(query.with_for_update() if lock else query).one_or_none()
    if row is None or row.id != drill_id:
        raise refusals.no_drill(drill_id)
    if known and known.revision == row.revision:
        return known
    books = _with_new_events(
        connection, drill_id, known if known and known.edition == row.edition else None
    )
    books.outbox = Outbox(_parcels(connection, drill_id))
    books.wake_at, books.revision, books.edition = row.wake_at, row.revision, row.edition
    return books


def _with_new_events(connection: Connection, drill_id: int, books: Books | None) -> Books:
    query = (
        select(journal.c.position, journal.c.origin, journal.c.event)
        .where(journal.c.drill == drill_id)
        .where(journal.c.position >= (len(books.drill.journal) if books else 0))
        .order_by(journal.c.position)
    )
    for position, origin, text in connection.execute(query).yield_per(500):
        event = _EVENT.validate_json(text)
        if isinstance(event, DrillCreated):
            books = Books(Drill(drill_id, event))
        assert books, "a journal begins with the creation of its drill"
        if position:
            apply(books.drill, event)
        if origin:
            books.origins[origin] = position
    assert books
    return books


def _parcels(connection: Connection, drill_id: int) -> list[Parcel]:
    columns = (column for column in outbox.c if column.name != "drill")
    query = select(*columns).where(outbox.c.drill == drill_id).order_by(outbox.c.position)
    return [
        Parcel(**{**row, "errand": _ERRAND.validate_json(row["errand"])})
        for row in connection.execute(query).mappings()
    ]


def save(connection: Connection, books: Books) -> None:
    drill_id = books.drill.id
    first = len(books.drill.journal) - len(books.unsaved)
    events = [
        {
            "drill": drill_id,
            "position": position,
            "origin": origin,
            "event": event.model_dump_json(),
        }
        for position, (origin, event) in enumerate(books.unsaved, first)
    ]
    if events:
        connection.execute(insert(journal), events)
    if keys := books.outbox.unsaved:
        gone = delete(outbox).where(outbox.c.drill == drill_id, outbox.c.key == bindparam("gone"))
        connection.execute(gone, [{"gone": key} for key in keys])
    if kept := [
        vars(parcel) | {"drill": drill_id, "errand": parcel.errand.model_dump_json()}
        for parcel in filter(None, map(books.outbox.get, keys))
    ]:
        connection.execute(insert(outbox), kept)
    books.unsaved.clear()
    books.outbox.unsaved.clear()
    books.revision += 1
    state = {"revision": books.revision, "edition": books.edition, "wake_at": books.wake_at}
    connection.execute(update(drills).where(drills.c.id == drill_id), state)


def overwrite(connection: Connection, books: Books, events: Sequence[AnyEvent]) -> None:
    """The one exception to append-only. Every other process then reads the journal afresh."""
    place = journal.c.drill == books.drill.id, journal.c.position == bindparam("place")
    rows = [
        {"place": position, "event": event.model_dump_json(), "origin": None}
        for position, event in enumerate(events)
    ]
    connection.execute(update(journal).where(*place), rows)
    books.edition += 1
