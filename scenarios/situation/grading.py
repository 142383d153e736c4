"""How an entry differs from what its step expects."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from datetime import datetime
from enum import StrEnum

from scenarios.base.model import Model
from scenarios.situation.state import Situation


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


class Difference(Model):
    slip: Slip
    districts: tuple[str, ...] = ()
    expected: str | None = None
    entered: str | None = None


@dataclass(frozen=True)
class GradingContext:
    """The situations that one entry is judged by."""

    before: Situation
    expected: Situation  # after the right answer to `before`
    entered: Situation  # after the entry
    scripted: Callable[[], Situation]  # after this step, had nothing ever gone wrong
    step_began: datetime


def level_differences(context: GradingContext) -> Iterator[Difference]:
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


def shelter_differences(context: GradingContext) -> Iterator[Difference]:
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


def stale_time(at: datetime, context: GradingContext) -> Iterator[Difference]:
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


def _letters(text: str) -> str:
    return re.sub(r"\W", "", unicodedata.normalize("NFKC", text)).casefold()


def _departures(
    context: GradingContext, measure: Callable[[Situation], Mapping[str, int]]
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
