"""Who must be told of one report, and whom its municipality has ticked."""

from collections.abc import Sequence
from dataclasses import dataclass

from scenarios.drill.events import ProxyRequested, RecipientsListed, RecipientsTicked
from scenarios.drill.ledger import Ledger, Line
from scenarios.drill.state import Drill, ParticipantState
from scenarios.japan.hazards import Hazard
from scenarios.japan.levels import Level
from scenarios.recipients import Recipients, built_in_recipients
from scenarios.situation.kinds.corrections import OrderCorrected
from scenarios.situation.kinds.lifts import OrderLifted
from scenarios.situation.kinds.orders import OrderIssued
from scenarios.situation.state import Order


@dataclass(frozen=True)
class Checklist:
    """With nothing ticked it is not recorded, which is not the same as leaving everyone out."""

    told: Recipients
    untold: Recipients
    recipients: Recipients  # both, in the list's order


def recipients_of(drill: Drill, member: ParticipantState, until: int | None = None) -> Recipients:
    """As they were when the journal had `until` events, or else as they are."""
    place = _latest(drill.recipient_lists.get(member.name, ()), until)
    own = () if place is None else listed_at(drill, place)
    return own or built_in_recipients(member.participant.code)


def listed_at(drill: Drill, place: int) -> Recipients:
    event = drill.journal[place]
    assert isinstance(event, RecipientsListed), "the fold notes only the places of these"
    return event.recipients


def last_ticks(drill: Drill, number: int, until: int | None = None) -> RecipientsTicked | None:
    """None also where every tick has been taken off again."""
    place = _latest(drill.ticks.get(number, ()), until)
    event = None if place is None else drill.journal[place]
    return event if isinstance(event, RecipientsTicked) and event.told else None


def line_of(drill: Drill, participant: str, number: int, until: int | None = None) -> Line:
    """A report or an open request, with the situation that it changed."""
    ledger = Ledger(drill, drill.participants[participant], until)
    lines = ledger.lines(requests=isinstance(drill.journal[number], ProxyRequested))
    return next(line for line in lines if line.number == number)


def recorded(drill: Drill, line: Line) -> Checklist | None:
    """By the list that it was ticked on, whatever has become of that list since."""
    if (ticks := last_ticks(drill, line.number)) is None:
        return None
    listed = listed_at(drill, ticks.listed)
    return _checklist(line, listed, [n in ticks.told for n in range(len(listed))])


def offered(drill: Drill, line: Line, until: int | None = None) -> Checklist:
    """By the municipality's list. Ticks on an earlier list carry over by name."""
    listed = recipients_of(drill, drill.participants[line.sent.participant], until)
    ticks = last_ticks(drill, line.number, until)
    told = {listed_at(drill, ticks.listed)[n].name for n in ticks.told} if ticks else set()
    return _checklist(line, listed, [each.name in told for each in listed])


def _checklist(line: Line, listed: Recipients, ticked: Sequence[bool]) -> Checklist:
    """Whoever was told stays on it after an amendment, since they must hear the correction."""
    orders = _orders_in(line)
    shown = [
        (each, told)
        for each, told in zip(listed, ticked, strict=True)
        if told or each.must_hear_of(orders)
    ]
    return Checklist(
        told=tuple(each for each, told in shown if told),
        untold=tuple(each for each, told in shown if not told),
        recipients=tuple(each for each, _ in shown),
    )


def _orders_in(line: Line) -> set[tuple[Hazard, Level]]:
    """What it issues, lowers, lifts or corrects. Whoever heard an order must hear its end."""
    before = line.before
    orders: list[Order | None] = []
    match entry := line.sent.entry:
        case OrderIssued():
            targets = ((each.hazard or entry.hazard, each.level) for each in entry.targets)
            orders += (entry.order(hazard, level) for hazard, level in targets if level)
            orders += map(entry.current(before).get, entry.lowered(before))
        case OrderLifted():
            orders += entry.lifted(before).values()
        case OrderCorrected():
            orders += (entry.corrected(before), *entry.struck(before).values())
    known = {(each.hazard, each.level) for each in orders if each}
    # An amendment may have taken its order away, and then nobody can be ruled out.
    return known or {(hazard, max(hazard.levels)) for hazard in Hazard}


def _latest(places: Sequence[int], until: int | None) -> int | None:
    return next((each for each in reversed(places) if until is None or each < until), None)
