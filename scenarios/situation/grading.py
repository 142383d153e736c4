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
from scenarios.situation.places import PROVISIONAL
from scenarios.situation.state import Situation

Answer = TypeVar("Answer", covariant=True)


class Slip(StrEnum):
    WRONG_DISTRICT = "wrong-district"
    MISSING_DISTRICT = "missing-district"
    WRONG_LEVEL = "wrong-level"
    NOT_LIFTED = "not-lifted"
    TIME_NOT_UPDATED = "time-not-updated"
    WRONG_SHELTER = "wrong-shelter"
    MISSING_SHELTER = "missing-shelter"
    NOT_CLOSED = "not-closed"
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
    found: dict[tuple[Slip, str | None, str | None], list[str]] = defaultdict(list)
    for district, before, expected, entered in _departures(context, Situation.levels):
        if entered == before and not expected:
            found[Slip.NOT_LIFTED, None, None].append(district)
        elif entered == before:
            if before < expected:  # a level left too high was counted when it was issued
                found[Slip.MISSING_DISTRICT, None, None].append(district)
        elif expected == before or not (expected and entered):
            found[Slip.WRONG_DISTRICT, None, None].append(district)
        else:
            found[Slip.WRONG_LEVEL, str(expected), str(entered)].append(district)
    for (slip, wanted, got), districts in found.items():
        yield Difference(slip=slip, districts=tuple(districts), expected=wanted, entered=got)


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


def stale_time(at: datetime, context: GradingContext[object]) -> Iterator[Difference]:
    """An order that changed but kept its old time, which is from before this step."""
    after = context.entered.levels()
    stale = tuple(
        district
        for district, order in context.before.in_force.items()
        if after.get(district) != order.level and at <= order.at < context.step_began
    )
    if stale:
        yield Difference(slip=Slip.TIME_NOT_UPDATED, districts=stale)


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
    if context.before.is_clear:
        return
    scripted = context.scripted()
    for slip, measure, causes in (
        (Slip.STILL_IN_FORCE, Situation.levels, (Slip.WRONG_DISTRICT, Slip.NOT_LIFTED)),
        (Slip.STILL_OPEN, Situation.shelter_counts, (Slip.WRONG_SHELTER, Slip.NOT_CLOSED)),
    ):
        explained = {
            name
            for each in context.earlier
            if each.slip in (slip, *causes)
            for name in each.districts
        }
        allowed = explained | measure(scripted).keys()
        if left := tuple(name for name in measure(context.before) if name not in allowed):
            yield Difference(slip=slip, districts=left)


def _letters(text: str) -> str:
    return re.sub(r"\W", "", unicodedata.normalize("NFKC", text)).casefold()


def _departures(
    context: GradingContext[object], measure: Callable[[Situation], Mapping[str, int]]
) -> Iterator[tuple[str, int, int, int]]:
    before, expected, entered = map(measure, (context.before, context.expected, context.entered))
    if expected == entered:
        return
    scripted = measure(context.scripted())
    for district in {**expected, **entered, **before}:
        got = entered.get(district, 0)
        # Making up for an earlier slip brings a district back to the script, and is no new slip.
        if got not in (expected.get(district, 0), scripted.get(district, 0)):
            yield district, before.get(district, 0), expected.get(district, 0), got
