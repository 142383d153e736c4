"""What the tools know of a municipality: from its drill, from imports, and from public data."""

import asyncio
from dataclasses import replace
from functools import lru_cache

from bot.drills import report
from bot.drills.access import Act, Actor, require
from bot.store.database import Database
from bot.store.drills import Drills
from bot.store.places import districts_of, shelters_of
from handlers.router import App
from messages.broadcast.from_entry import announcements, areas_in
from messages.drill import refusals
from messages.slack.kit.refs import Ref
from messages.slack.tools.state import Sheet, Town
from scenarios.criteria import areas_of, built_in_criteria
from scenarios.drill.results.history import changes
from scenarios.drill.state import Drill
from scenarios.japan.municipalities import Municipality, find_municipality
from scenarios.japan.postal import postal_districts


async def town_of(app: App, actor: Actor, sheet: Sheet) -> Town | None:
    """None until a municipality has been chosen."""
    database = app.ledger.drills.database
    if ref := sheet.origin:
        drilled = await app.within(ref, lambda tx: _in_drill(tx.drill, actor, ref))
        if drilled:
            known = await asyncio.to_thread(_known, database, drilled.municipality)
            return replace(
                drilled,
                districts=list(dict.fromkeys([*drilled.districts, *known.districts])),
                shelters=list(dict.fromkeys([*drilled.shelters, *known.shelters])),
                areas={**known.areas, **drilled.areas},
            )
    if sheet.municipality is None:
        return None
    return await asyncio.to_thread(_known, database, find_municipality(sheet.municipality))


def own_seat(drills: Drills, actor: Actor) -> Ref | None:
    """The municipality that someone is acting for, where there is just one."""
    seats = [
        Ref.to(drill, participant=name)
        for drill in drills.unfinished()
        for name in drill.people.acts_for(actor.id)
        if drill.progress[name].participant.code
    ]
    return seats[-1] if len({seat.participant for seat in seats}) == 1 else None


def _in_drill(drill: Drill, actor: Actor, ref: Ref) -> Town | None:
    progress = drill.progress.get(ref.participant or "")
    if progress is None:
        raise refusals.stale()
    require(drill, actor, Act.READ_REPORT, progress.track)
    if (municipality := progress.participant.municipality) is None:
        return None
    reported = []
    if ref.step is not None:
        event = report.recorded(drill, actor, progress.name, ref.step)
        before = next(c.before for c in changes(drill, [progress.name]) if c.report is event)
        reported = announcements(event.entry, progress.participant, before)
    places = progress.situation.places
    shelters = [each.name for each in places.shelters]
    return Town(
        municipality, places.districts, shelters, areas_in(places), drill.created.wording, reported
    )


def _known(database: Database, owner: Municipality) -> Town:
    imported = districts_of(database, [owner]).get(owner, [])
    shelters = shelters_of(database, [owner]).get(owner, [])
    return Town(
        owner,
        districts=[each.name for each in imported] or _public_districts(owner),
        shelters=[each.name for each in shelters],
        areas={**areas_of(owner), **{each.name: each.area for each in imported if each.area}},
    )


@lru_cache(maxsize=256)
def _public_districts(owner: Municipality) -> tuple[str, ...]:
    criteria = built_in_criteria(owner)
    return criteria.districts if criteria else tuple(postal_districts([owner])[owner])
