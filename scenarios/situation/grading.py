"""How an entry differs from what its step expects."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime
from enum import StrEnum
from typing import Generic, TypeVar

from scenarios.base.model import Model
from scenarios.japan.hazards import Hazard
from scenarios.situation.places import PROVISIONAL
from scenarios.situation.state import Situation

Answer = TypeVar("Answer", covariant=True)
K = TypeVar("K")


class Slip(StrEnum):
    WRONG_DISTRICT = "wrong-district"
    MISSING_DISTRICT = "missing-district"
    WRONG_LEVEL = "wrong-level"
    NOT_LIFTED = "not-lifted"
    TIME_NOT_UPDATED = "time-not-updated"
    WRONG_SHELTER = "wrong-shelter"
    MISSING_SHELTER = "missing-shelter"
    NOT_CLOSED = "not-closed"
    UNFIT_SHELTER = "unfit-shelter"
    WRONG_REASON = "wrong-reason"
    WRONG_DISASTER_NAME = "wrong-disaster-name"
    WRONG_CHOICE = "wrong-choice"
    WRONG_HAZARD = "wrong-hazard"
    WRONG_OCCURRED = "wrong-occurred"
    NO_FIGURES = "no-figures"
    VAGUE_CORRECTION = "vague-correction"
    STILL_IN_FORCE = "still-in-force"
    STILL_OPEN = "still-open"


class Difference(Model):
    slip: Slip
    districts: tuple[str, ...] = ()
    expected: str | None = None
    entered: str | None = None
    hazard: Hazard | None = None  # where there are several


@dataclass(frozen=True)
class GradingContext(Generic[Answer]):
    """What one entry is judged by."""

    before: Situation
    answer: Answer  # the right one to `before`
    expected: Situation  # after that answer
    entered: Situation  # after the entry
    scripted: Callable[[], Situation]  # after this step, had nothing ever gone wrong
    step_began: datetime
    earlier: Sequence[Difference]  # those of the participant's other reports


def level_differences(context: GradingContext[object]) -> Iterator[Difference]:
    departures = list(_departures(context, Situation.levels))
    if not departures:
        return
    was, wanted = context.before.levels(), context.expected.levels()
    due = [key for key in {**was, **wanted} if was.get(key) != wanted.get(key)]
    hazard_due = {key.district: key.hazard for key in due}
    # The right district under another hazard is one slip, not one wrong and one left out.
    strays = [
        key
        for key, before, _, entered in departures
        if entered != before and key not in due and key.district in hazard_due
    ]
    several = len({key.hazard for key in (*was, *wanted)}) > 1
    found: dict[Difference, list[str]] = defaultdict(list)
    for key in strays:
        labels = {"expected": hazard_due[key.district].label, "entered": key.hazard.label}
        found[Difference.model_validate({"slip": Slip.WRONG_HAZARD, **labels})].append(key.district)
    for key, *levels in departures:
        if all(key.district != each.district for each in strays) and (kind := _slip(*levels)):
            named = kind.model_copy(update={"hazard": key.hazard}) if several else kind
            found[named].append(key.district)
    for kind, districts in found.items():
        yield kind.model_copy(update={"districts": tuple(dict.fromkeys(districts))})


def _slip(before: int, expected: int, entered: int) -> Difference | None:
    if entered == before and not expected:
        return Difference(slip=Slip.NOT_LIFTED)
    if entered == before:  # a level left too high was counted when it was issued
        return Difference(slip=Slip.MISSING_DISTRICT) if before < expected else None
    if expected == before or not (expected and entered):
        return Difference(slip=Slip.WRONG_DISTRICT)
    return Difference(slip=Slip.WRONG_LEVEL, expected=str(expected), entered=str(entered))


def shelter_differences(context: GradingContext[object]) -> Iterator[Difference]:
    """Shelters are judged by district: any shelter of the right district is right."""
    found: dict[Slip, list[str]] = defaultdict(list)
    for district, before, expected, entered in _departures(context, Situation.shelter_counts):
        if before <= entered < expected:
            found[Slip.MISSING_SHELTER].append(district)
        elif before >= entered > expected:
            found[Slip.NOT_CLOSED].append(district)
        else:
            found[Slip.WRONG_SHELTER].append(district)
    for slip, districts in found.items():
        yield Difference(slip=slip, districts=tuple(districts))
    yield from _unfit(context.before, context.entered)


def _unfit(before: Situation, entered: Situation) -> Iterator[Difference]:
    new = [name for name in entered.open_shelters if name not in before.open_shelters]
    sites = filter(None, map(before.places.shelter, new))
    if unfit := tuple(s.name for s in sites if not s.may_open(before.needs(s.district))):
        yield Difference(slip=Slip.UNFIT_SHELTER, districts=unfit)


def stale_time(at: datetime, context: GradingContext[object]) -> Iterator[Difference]:
    """An order that changed but kept its old time, which is from before this step."""
    after = context.entered.levels()
    stale = tuple(
        key.district
        for key, order in context.before.in_force.items()
        if after.get(key) != order.level and at <= order.at < context.step_began
    )
    if stale:
        yield Difference(slip=Slip.TIME_NOT_UPDATED, districts=tuple(dict.fromkeys(stale)))


def text_difference(slip: Slip, expected: str | None, entered: str | None) -> Iterator[Difference]:
    """Where the script gives the words, they must be there; width and punctuation are free."""
    if expected and _letters(expected) not in _letters(entered or ""):
        yield Difference(slip=slip, expected=expected, entered=entered)


def unnamed(names: Sequence[str], text: str) -> Iterator[Difference]:
    """A 訂正 that names nothing tells no resident whether it is about them."""
    stems = (_letters(name.removesuffix(PROVISIONAL)) for name in names)
    if names and not any(stem in _letters(text) for stem in stems):
        yield Difference(slip=Slip.VAGUE_CORRECTION, districts=tuple(names))


def left_running(context: GradingContext[object]) -> Iterator[Difference]:
    """Orders and shelters that the script has ended by now, and that no earlier slip explains."""
    before = context.before
    if before.is_clear:
        return
    scripted = context.scripted()
    # A 訂正 carries an order of the wrong hazard to districts that its slip did not name.
    mistaken = {each.entered for each in context.earlier if each.slip is Slip.WRONG_HAZARD}
    ordered = (
        key.district
        for key in before.in_force
        if key not in scripted.in_force
        and (key in scripted.orders or key.hazard.label not in mistaken)
    )
    opened = (name for name in before.shelter_counts() if name not in scripted.shelter_counts())
    for slip, running, causes in (
        (Slip.STILL_IN_FORCE, ordered, (Slip.WRONG_DISTRICT, Slip.WRONG_HAZARD, Slip.NOT_LIFTED)),
        (Slip.STILL_OPEN, opened, (Slip.WRONG_SHELTER, Slip.NOT_CLOSED)),
    ):
        explained = {
            name
            for each in context.earlier
            if each.slip in (slip, *causes)
            for name in each.districts
        }
        if left := tuple(name for name in dict.fromkeys(running) if name not in explained):
            yield Difference(slip=slip, districts=left)


def _letters(text: str) -> str:
    return re.sub(r"\W", "", unicodedata.normalize("NFKC", text)).casefold()


def _departures(
    context: GradingContext[object], measure: Callable[[Situation], Mapping[K, int]]
) -> Iterator[tuple[K, int, int, int]]:
    before, expected, entered = map(measure, (context.before, context.expected, context.entered))
    if expected == entered:
        return
    scripted = measure(context.scripted())
    for key in {**expected, **entered, **before}:
        got = entered.get(key, 0)
        # Making up for an earlier slip brings a district back to the script, and is no new slip.
        if got not in (expected.get(key, 0), scripted.get(key, 0)):
            yield key, before.get(key, 0), expected.get(key, 0), got
