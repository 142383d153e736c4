"""Between a loaded drill and its rows."""

from collections.abc import Sequence

from pydantic import TypeAdapter
from sqlalchemy import Connection, bindparam, delete, func, insert, select, update

from bot.outbox.errands import AnyErrand
from bot.outbox.queue import Outbox, QueuedErrand
from bot.store.tables import drills, journal, outbox
from bot.store.transaction import LoadedDrill
from messages.drill import refusals
from scenarios.drill.events import AnyEvent, DrillCreated
from scenarios.drill.fold import apply, lighten
from scenarios.drill.state import Drill

_EVENT: TypeAdapter[AnyEvent] = TypeAdapter(AnyEvent)
_ERRAND: TypeAdapter[AnyErrand] = TypeAdapter(AnyErrand)
_LARGEST_ID = 2**31 - 1


def load(
    connection: Connection, drill_id: int, known: LoadedDrill | None, *, lock: bool
) -> LoadedDrill:
    """Bring `known` up to date with what other processes have committed."""
    query = select(drills).where(drills.c.id == min(abs(drill_id), _LARGEST_ID))
    row = connection.execute(query.with_for_update() if lock else query).one_or_none()
    if row is None or row.id != drill_id:
        raise refusals.no_drill(drill_id)
    if known and known.revision == row.revision:
        return known
    loaded = _with_new_events(
        connection, drill_id, known if known and known.rewrites == row.edition else None
    )
    loaded.outbox = Outbox(_queue(connection, drill_id))
    loaded.wake_at, loaded.revision, loaded.rewrites = row.wake_at, row.revision, row.edition
    loaded.link_key = row.link_key
    return loaded


def as_created(connection: Connection, drill_id: int) -> Drill:
    """The drill with none of its journal but the first event."""
    first = journal.c.drill == min(abs(drill_id), _LARGEST_ID), journal.c.position == 0
    if (text := connection.scalar(select(journal.c.event).where(*first))) is None:
        raise refusals.no_drill(drill_id)
    return Drill(drill_id, DrillCreated.model_validate_json(text))


def events(connection: Connection, drill_id: int) -> list[AnyEvent]:
    """The journal, not folded."""
    query = select(journal.c.event).where(journal.c.drill == drill_id).order_by(journal.c.position)
    texts = connection.scalars(query).yield_per(500)
    return [lighten(_EVENT.validate_json(text)) for text in texts]


def count(connection: Connection, drill_id: int, kind: str) -> int:
    """Of the events of one type, which each is stored with first."""
    found = journal.c.drill == drill_id, journal.c.event.startswith(f'{{"type":"{kind}"')
    return connection.execute(select(func.count()).where(*found)).scalar_one()


def _with_new_events(
    connection: Connection, drill_id: int, loaded: LoadedDrill | None
) -> LoadedDrill:
    query = (
        select(journal.c.position, journal.c.origin, journal.c.event)
        .where(journal.c.drill == drill_id)
        .where(journal.c.position >= (len(loaded.drill.journal) if loaded else 0))
        .order_by(journal.c.position)
    )
    for position, origin, text in connection.execute(query).yield_per(500):
        event = _EVENT.validate_json(text)
        if isinstance(event, DrillCreated):
            loaded = LoadedDrill(Drill(drill_id, event))
        assert loaded, "a journal begins with the creation of its drill"
        if position:
            apply(loaded.drill, event)
        if origin:
            loaded.origins[origin] = position
    assert loaded
    return loaded


def _queue(connection: Connection, drill_id: int) -> list[QueuedErrand]:
    columns = (column for column in outbox.c if column.name != "drill")
    query = select(*columns).where(outbox.c.drill == drill_id).order_by(outbox.c.position)
    return [
        QueuedErrand(**{**row, "errand": _ERRAND.validate_json(row["errand"])})
        for row in connection.execute(query).mappings()
    ]


def save(connection: Connection, loaded: LoadedDrill) -> None:
    drill_id = loaded.drill.id
    first = len(loaded.drill.journal) - len(loaded.unsaved)
    events = [
        {
            "drill": drill_id,
            "position": position,
            "origin": origin,
            "event": event.model_dump_json(),
        }
        for position, (origin, event) in enumerate(loaded.unsaved, first)
    ]
    if events:
        connection.execute(insert(journal), events)
    if keys := loaded.outbox.unsaved:
        gone = delete(outbox).where(outbox.c.drill == drill_id, outbox.c.key == bindparam("gone"))
        connection.execute(gone, [{"gone": key} for key in keys])
    if kept := [
        vars(queued) | {"drill": drill_id, "errand": queued.errand.model_dump_json()}
        for queued in filter(None, map(loaded.outbox.get, keys))
    ]:
        connection.execute(insert(outbox), kept)
    loaded.unsaved.clear()
    loaded.outbox.unsaved.clear()
    loaded.revision += 1
    state = {"revision": loaded.revision, "edition": loaded.rewrites, "wake_at": loaded.wake_at}
    connection.execute(update(drills).where(drills.c.id == drill_id), state)


def overwrite(connection: Connection, loaded: LoadedDrill, events: Sequence[AnyEvent]) -> None:
    """The one exception to append-only. Every other process then reads the journal afresh."""
    place = journal.c.drill == loaded.drill.id, journal.c.position == bindparam("place")
    rows = [
        {"place": position, "event": event.model_dump_json(), "origin": None}
        for position, event in enumerate(events)
    ]
    connection.execute(update(journal).where(*place), rows)
    loaded.rewrites += 1
