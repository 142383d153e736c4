"""What a prefecture filled in for an earlier drill, found without replaying any journal."""

from typing import TypeVar

from sqlalchemy import select

from bot.store.database import Database
from bot.store.tables import drills, journal
from scenarios.drill.events import DrillCreated, Event

E = TypeVar("E", bound=Event)


def last_time(database: Database, kind: type[E], prefecture: str, before: int) -> E | None:
    """The latest such event of the prefecture's drills. An anonymised one has only stand-ins."""
    events = select(journal.c.drill, journal.c.event)
    query = (
        events.join(drills)
        .where(drills.c.id < before, drills.c.edition == 0)
        .where(journal.c.event.startswith(f'{{"type":"{kind.model_fields["type"].default}"'))
        .order_by(journal.c.drill.desc(), journal.c.position.desc())
    )
    with database.reading() as connection:
        for drill_id, event in connection.execute(query).all():
            first = events.where(journal.c.drill == drill_id, journal.c.position == 0)
            created = DrillCreated.model_validate_json(connection.execute(first).one().event)
            if created.plan.prefecture == prefecture:
                return kind.model_validate_json(event)
    return None
