"""Who takes part: the prefecture, the tracks and their members."""

from collections.abc import Iterator

from scenarios.base.refusal import Refusal
from scenarios.japan.municipalities import Municipality, find_prefecture, normalise_name
from scenarios.plan.checks import texts
from scenarios.plan.checks.finding import Finding
from scenarios.plan.model import Plan, Role, Track
from scenarios.plan.participants import member_municipality


def check_people(plan: Plan) -> Iterator[Finding]:
    yield from _prefecture(plan)
    yield from _tracks(plan)
    known: dict[str, Municipality] = {}
    for track in plan.tracks:
        if track.role is Role.MUNICIPALITY:
            yield from _municipalities(plan, track, known)
    yield from _duplicates(plan, known)


def _prefecture(plan: Plan) -> Iterator[Finding]:
    if plan.prefecture == texts.UNKNOWN_PREFECTURE:
        yield texts.NO_PREFECTURE
        return
    try:
        if (official := find_prefecture(plan.prefecture)) != plan.prefecture:
            yield texts.misspelled_prefecture(plan.prefecture, official)
    except Refusal as refusal:
        yield texts.unknown_prefecture(refusal)


def _tracks(plan: Plan) -> Iterator[Finding]:
    taken = set()
    for track in plan.tracks:
        name = normalise_name(track.name)
        if name in taken or (
            name == normalise_name(plan.prefecture) and track.role is not Role.PREFECTURE
        ):
            yield texts.DUPLICATE_TRACK.about(track)
        taken.add(name)
        if track.steps and not track.members:
            yield texts.NO_MEMBERS.about(track)
        if not track.steps and track.role is not Role.PREFECTURE:
            yield texts.IDLE_TRACK.about(track)


def _municipalities(plan: Plan, track: Track, known: dict[str, Municipality]) -> Iterator[Finding]:
    for name in track.members:
        try:
            found = known[name] = member_municipality(plan, name)
        except Refusal as refusal:
            yield texts.unknown_municipality(refusal).about(track, member=name)
            continue
        if normalise_name(name) == normalise_name(found.name) and _is_elsewhere(found, plan):
            yield texts.other_prefecture(name, found.full_name).about(track, member=name)


def _is_elsewhere(municipality: Municipality, plan: Plan) -> bool:
    try:
        return municipality.prefecture != find_prefecture(plan.prefecture)
    except Refusal:
        return False


def _duplicates(plan: Plan, known: dict[str, Municipality]) -> Iterator[Finding]:
    first: dict[Municipality | str, Track] = {}
    # A drill shows a municipality under its own name, which no other participant may then use.
    shown = {
        normalise_name(name): each
        for each in known.values()
        for name in (each.name, each.full_name)
    }
    for track in plan.tracks:
        for name in track.members:
            who = known.get(name) or shown.get(normalise_name(name)) or normalise_name(name)
            if who in first:
                yield texts.duplicate_member(name, first[who].name).about(track, member=name)
            first.setdefault(who, track)
