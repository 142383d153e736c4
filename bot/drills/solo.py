"""Setting up a solo practice, and playing the prefecture's part in it."""

from bot.drills import drafts, report
from bot.drills.access import OPERATOR
from bot.drills.enrol import bound_places
from bot.drills.places import KnownPlaces
from bot.drills.readings import with_known_readings
from bot.drills.targets import find_target
from bot.store.transaction import Transaction
from messages.slack.kit.refs import Ref, Route
from messages.slack.solo import YOU, nothing_to_practise
from scenarios.drill.events import AnyEvent
from scenarios.drill.solo import scratch_journal, script_for, takes_the_sample
from scenarios.drill.state import Drill, ParticipantState
from scenarios.plan.binding import with_shelters
from scenarios.plan.model import Track
from scenarios.situation.places import Places


def set_up(drill: Drill, member: ParticipantState, known: KnownPlaces | None) -> list[AnyEvent]:
    """The journal of a new scratch drill. `known` is None for any but a municipality."""
    script, places = script_for(drill, member), member.situation.places
    if not script.steps:
        raise nothing_to_practise(member.name)
    if known and takes_the_sample(drill, member):
        places = _for_the_sample(places, script, known)
    return scratch_journal(drill, member, script, places, YOU)


def _for_the_sample(own: Places, sample: Track, known: KnownPlaces) -> Places:
    """Its own names, without the districts, hazards and shelters that only the real script has."""
    bound = bound_places(known, sample)
    chosen = tuple(each for each in own.shelters if each.chosen)
    places = bound.model_copy(update={"labels": own.labels or bound.labels, "shelters": chosen})
    places = with_shelters(places, known.shelters, sample)
    return with_known_readings(places, known, own.readings)


def enter_requests(tx: Transaction) -> None:
    """As the prefecture would, with nothing changed, so that no step waits for anyone."""
    drill = tx.drill
    for request in drill.open_requests():
        ref = Ref.to(drill, number=request.filed.request).but(route=Route.ENTER)
        target = find_target(drill, OPERATOR, ref)
        draft = drafts.draft(drill, target, tx.now)
        report.submit(tx, OPERATOR, report.Filled(target, draft, draft.entry, draft.entry.at))
