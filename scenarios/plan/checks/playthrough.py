"""Play each member's own steps through the rules that the drill's forms will apply."""

import re
from collections import defaultdict
from collections.abc import Iterator
from datetime import date, datetime

from scenarios.base.refusal import Refusal
from scenarios.base.times import TOKYO
from scenarios.japan.hazards import Hazard
from scenarios.plan.binding import bind_places
from scenarios.plan.checks import texts
from scenarios.plan.checks.addressees import outsiders
from scenarios.plan.checks.finding import Finding
from scenarios.plan.checks.weather import Weather
from scenarios.plan.model import Plan, Step, Track
from scenarios.plan.named_places import LEVEL, mentions, plain
from scenarios.situation.kinds.base import Entry, Topic
from scenarios.situation.kinds.corrections import Correction, CorrectionTask, ShelterCorrectionTask
from scenarios.situation.kinds.lifts import LiftTask, OrderLifted
from scenarios.situation.kinds.order_tasks import OrderTask
from scenarios.situation.kinds.orders import OrderIssued
from scenarios.situation.kinds.shelters import (
    EvacueesTask,
    ShelterCloseTask,
    ShelterOpenTask,
    shelters_in,
)
from scenarios.situation.places import WHOLE, is_label
from scenarios.situation.state import Situation
from scenarios.situation.texts import BadOrder, NotUnderOrder

_ANY_DAY = date(2000, 1, 1)
# 「E地区の警戒レベル3を…に変更」 takes for granted that E地区 is under an order.
_PRESUMES_ORDER = re.compile(
    rf" ?の ?(?:警戒)?(?:{LEVEL.pattern})[^。※\n]*(?:変更|引き?上|切り?替|解除|継続)"
    r"|[ をは:]*(?:警戒)?(?:レベル[345]|高齢者等避難|避難指示) ?(?:から|→|⇒)"
)


def check_playthrough(plan: Plan) -> Iterator[Finding]:
    for track in plan.tracks:
        for step in filter(_lacks_districts, track.steps):
            yield texts.missing_district(_spoken_of(step)).about(track, step)
        if not outsiders(track):  # or the findings would follow from a misspelled name
            yield from _play_each_part(track)


def _play_each_part(track: Track) -> Iterator[Finding]:
    """Each finding once. It names those whom it concerns, unless that is all of its step's."""
    concerned: dict[Finding, set[str]] = defaultdict(set)
    for part in track.parts():
        steps = tuple(_as_probably_meant(step, part) for step in part.steps)
        for finding in _play(part.model_copy(update={"steps": steps})):
            concerned[finding].update(part.members)
    addressees = {step.number: track.addressees(step) for step in track.steps}
    for finding, names in concerned.items():
        if names.issuperset(track.members if finding.step is None else addressees[finding.step]):
            yield finding
        else:
            yield texts.only_for([name for name in track.members if name in names], finding)


def _lacks_districts(step: Step) -> bool:
    task = step.task
    if isinstance(task, OrderTask):
        return not all(target.districts for target in task.targets)
    return isinstance(task, LiftTask | ShelterOpenTask | ShelterCloseTask) and not task.districts


def _spoken_of(step: Step) -> tuple[str, ...]:
    found = mentions(plain(f"{step.title}\n{step.instruction}"))
    return tuple(dict.fromkeys(name for each in found if not each.excepted for name in each.names))


def _as_probably_meant(step: Step, track: Track) -> Step:
    """Stand in for missing districts, so that the gap neither hides nor causes later findings."""
    if not _lacks_districts(step) or step.task.named_districts():
        return step
    districts = _spoken_of(step)
    if isinstance(step.task, ShelterOpenTask) and not districts:
        shelter_tasks = (each.task for each in track.steps if each.task.topic is Topic.SHELTERS)
        named = (name for each in shelter_tasks for name in each.named_districts())
        districts = tuple(dict.fromkeys(named)) or (WHOLE,)
    task = step.task.model_copy(update={"districts": districts})
    return step.model_copy(update={"task": task})


def _play(track: Track) -> Iterator[Finding]:
    situation, weather = Situation(bind_places(track)), Weather()
    for step in sorted(track.steps, key=lambda each: each.start):
        weather.hear(step)
        entry = step.task.expected(situation, datetime.combine(_ANY_DAY, step.start, TOKYO))
        for finding in (
            *_faults(step, entry, situation),
            *_doubts(step, entry, situation, weather),
        ):
            yield finding.about(track, step)
        situation = entry.applied_to(situation)
    if situation.in_force:
        yield texts.never_lifted(_in_force(situation)).about(track)
    if situation.open_shelters:
        yield texts.never_closed(len(situation.open_shelters)).about(track)


def _faults(step: Step, entry: Entry, situation: Situation) -> Iterator[Finding]:
    # A guided answer leaves out what is not in force, to forgive a slip. A script gets no help.
    hazard = step.task.hazard if isinstance(step.task, LiftTask | CorrectionTask) else None
    in_force = _in_force(situation, hazard)
    idle = [name for name in dict.fromkeys(_presumed(step)) if name not in (*in_force, WHOLE)]
    if idle:
        yield texts.not_under_order(idle, in_force, hazard)
    if _lacks_districts(step):
        return
    try:
        _as_scripted(step, entry, situation).check(situation)
    except NotUnderOrder as refusal:
        if not idle:
            yield texts.not_under_order(refusal.districts, in_force, hazard)
    except BadOrder as refusal:
        yield texts.bad_order(refusal)
    except Refusal as refusal:
        if not (idle and isinstance(entry, Correction)):
            yield texts.impossible(refusal)


def _presumed(step: Step) -> Iterator[str]:
    """The districts that a step, or any of its words, takes to be under an order already."""
    if isinstance(step.task, LiftTask):
        yield from step.task.districts
    if isinstance(step.task, CorrectionTask):
        yield from step.task.wrong
    if step.task.topic is Topic.ORDERS:
        for mention in mentions(plain(f"{step.title}\n{step.instruction}")):
            if _PRESUMES_ORDER.match(mention.after) and not isinstance(step.task, CorrectionTask):
                yield from filter(is_label, mention.names)


def _as_scripted(step: Step, entry: Entry, situation: Situation) -> Entry:
    if isinstance(step.task, CorrectionTask):
        entry = entry.model_copy(update={"right": situation.places.named(step.task.right)})
    if isinstance(entry, Correction):
        return entry.model_copy(update={"text": "-"})  # the form writes it
    return entry


def _doubts(step: Step, entry: Entry, situation: Situation, weather: Weather) -> Iterator[Finding]:
    task = step.task
    repeats = isinstance(entry, OrderIssued) and entry.unchanged
    if repeats and isinstance(task, OrderTask) and task.districts and not task.unchanged:
        yield texts.REPEATED_ORDER
    if isinstance(entry, OrderLifted):
        drilled = {key.hazard for key in situation.orders}
        remaining = entry.applied_to(situation).hazards
        for level, hazard in sorted(
            {(o.level, o.hazard) for o in entry.lifted(situation).values()}
        ):
            if hazard in remaining and weather.allows_partial_lifting(hazard):
                continue
            if event := weather.behind(level, hazard, others=drilled - {hazard}):
                yield texts.lift_before_warning(hazard.order_label(level), event)
    if isinstance(task, ShelterCloseTask | EvacueesTask | ShelterCorrectionTask):
        closing = task.wrong if isinstance(task, ShelterCorrectionTask) else task.named_districts()
        if empty := [n for n in closing if n != WHOLE and not shelters_in(situation, (n,))]:
            yield texts.no_shelter_there(empty)


def _in_force(situation: Situation, hazard: Hazard | None = None) -> list[str]:
    """The districts under an order, as the script calls them."""
    labels = {name: label for label, name in situation.places.labels.items()}
    return [labels.get(name, name) for name in situation.under_order(hazard)]
