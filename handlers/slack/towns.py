"""What the tools know of a municipality: from its drill, from imports, and from public data."""

import asyncio
from dataclasses import replace

from bot.drills import records
from bot.drills.access import Actor, Permission, acts_for, listed_under, require
from bot.drills.materials.wording import kept_wording
from bot.drills.places import known_of
from bot.store.database import Database
from bot.store.drills import DrillStore
from handlers.router import Router
from messages.broadcast.content import BroadcastContent
from messages.broadcast.from_event import contents_of
from messages.broadcast.from_situation import areas_in
from messages.broadcast.locality import Locality
from messages.drill import refusals
from messages.slack.kit.refs import Ref
from messages.slack.tools.state import ToolState, Town
from scenarios.criteria import built_in_criteria
from scenarios.drill.checklist import recipients_of
from scenarios.drill.events import Sent
from scenarios.drill.state import Drill
from scenarios.japan.municipalities import Municipality, find_municipality
from scenarios.recipients import read_lines
from scenarios.situation.kinds.decisions import DecisionTask
from scenarios.situation.readings import readings_in


async def town_of(router: Router, actor: Actor, state: ToolState) -> Town | None:
    """None until a municipality has been chosen."""
    database = router.store.drills.database
    if ref := state.origin:
        drilled = await router.within(actor, ref, lambda tx: _in_drill(tx.drill, actor, ref))
        if drilled:
            return _joined(drilled, await asyncio.to_thread(_known, database, drilled.municipality))
    if state.municipality is None:
        return None
    return await asyncio.to_thread(_known, database, find_municipality(state.municipality))


def own_municipality(drills: DrillStore, actor: Actor) -> Ref | None:
    """The municipality that someone is acting for, where there is just one."""
    refs = [
        Ref.to(drill, participant=name)
        for drill in drills.unfinished()
        for name in listed_under(drill, actor)
        if drill.participants[name].participant.code
    ]
    return refs[-1] if len({ref.participant for ref in refs}) == 1 else None


def _in_drill(drill: Drill, actor: Actor, ref: Ref) -> Town | None:
    member = drill.participants.get(ref.participant or "")
    if member is None:
        raise refusals.stale()
    require(drill, actor, Permission.READ_REPORT, member.track)
    if (municipality := member.participant.municipality) is None:
        return None
    reported = []
    if ref.step is not None:
        reported = _told_by(drill, records.recorded(drill, actor, ref))
    places = member.situation.places
    decides = any(isinstance(step.task, DecisionTask) for _, step in drill.steps_of(member))
    # A reading may have been corrected since the report.
    reported = [replace(each, readings={}) for each in reported]
    return Town(
        municipality,
        places.districts,
        Locality(areas_in(places), readings_in(places), places.shelters),
        drill.wording,
        reported,
        corrects_readings=not drill.ended and acts_for(drill, actor, member),
        recipients=recipients_of(drill, member),
        # The advice must agree with what a decision is graded by.
        own_criteria=built_in_criteria(municipality) if decides else None,
    )


def _told_by(drill: Drill, sent: Sent) -> list[BroadcastContent]:
    if amendments := drill.amendments_of(sent):
        history = drill.participants[sent.participant].history
        place = next(n for n in history if drill.journal[n] is amendments[-1])
        return contents_of(drill, amendments[-1], place)
    return contents_of(drill, sent, drill.number_of(sent))


def _known(database: Database, municipality: Municipality) -> Town:
    known = known_of(database, municipality)
    own = known.own_criteria
    return Town(
        municipality,
        known.districts,
        known.locality,
        kept_wording(database, municipality.prefecture),
        recipients=read_lines(own.recipients) if own else (),
        own_criteria=known.criteria,
    )


def _joined(drilled: Town, known: Town) -> Town:
    """The drill has the last word on its own names, also where it has struck out a reading."""
    own, other = drilled.locality, known.locality
    names = {drilled.municipality.name, *drilled.districts, *(each.name for each in own.shelters)}
    names.update(own.areas.values())
    locality = Locality(
        {**other.areas, **own.areas},
        {n: kana for n, kana in other.readings.items() if n not in names} | dict(own.readings),
        [*own.shelters, *(each for each in other.shelters if each.name not in names)],
        other.extents,
    )
    districts = list(dict.fromkeys([*drilled.districts, *known.districts]))
    criteria = drilled.own_criteria or known.own_criteria
    return replace(drilled, districts=districts, locality=locality, own_criteria=criteria)
