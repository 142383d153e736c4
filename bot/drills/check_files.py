"""Reading a scenario and a roster as a drill would, with the user's word on their columns."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from functools import partial
from typing import TypeVar

from bot.drills.layouts import read_with_layout
from bot.drills.roster import match_roster
from messages.drill import creation
from messages.drill.checked_files import Checked, Layout
from scenarios.base.refusal import Refusal
from scenarios.plan.checks import check_plan
from scenarios.plan.checks.finding import in_order
from scenarios.plan.from_yaml import built_in_names
from scenarios.plan.model import Plan
from scenarios.readers.lists.roster import Roster, read_roster
from scenarios.readers.scenario import Reading, open_scenario, read_scenario
from scenarios.readers.tables.columns import UNUSED

T = TypeVar("T", Reading, Roster)


@dataclass(frozen=True)
class GivenFile:
    name: str
    data: bytes
    columns: Mapping[str, str] = field(default_factory=dict)  # the uses that the user chose


def check_files(
    scenario: GivenFile | Plan | str | None,
    roster: GivenFile | None,
    *,
    joining: Plan | None = None,
) -> Checked:
    """`scenario` may be a built-in name. `joining` is the plan of a drill that the roster is for.

    What another use of a column could mend comes back as a problem. Anything else is refused at
    the field `scenario` or `roster`. This can take seconds, and may run in any thread.
    """
    checked = Checked()
    with at_field("scenario"):
        if isinstance(scenario, GivenFile):
            checked = Checked(*_read(read_scenario, scenario))
        elif isinstance(scenario, Plan):
            checked = Checked(Reading(scenario, in_order(check_plan(scenario))))
        elif scenario and scenario in built_in_names():  # any other name would be taken for a path
            checked = Checked(open_scenario(scenario))
    with at_field("roster"):
        return _with_roster(checked, roster, joining) if roster else checked


@contextmanager
def at_field(name: str) -> Iterator[None]:
    try:
        yield
    except Refusal as refusal:
        raise Refusal(refusal.message, field=name) from None


def _with_roster(checked: Checked, file: GivenFile, joining: Plan | None) -> Checked:
    roster, layout = _read(read_roster, file)
    if roster is None:
        return replace(checked, roster=layout)
    checked = replace(checked, roster=layout, listed=len(roster.entries))
    if (plan := checked.reading.plan if checked.reading else joining) is None:
        skipped = creation.skipped_rows(file.name, roster.skipped)
        return replace(checked, warnings=[*roster.warnings, *skipped])
    try:
        matched = match_roster(plan, roster, file.name)
        if joining and not matched.people:
            raise creation.nobody_to_add()
    except Refusal as refusal:
        # Either file may have been misread, if a choice was made or a column is left to choose.
        columns = (*checked.scenario.columns, *layout.columns)
        if not any(each.chosen or each.use == UNUSED for each in columns):
            raise
        return replace(checked, roster=replace(layout, problem=refusal.message))
    return replace(checked, people=matched.people, warnings=matched.warnings)


def _read(
    read: Callable[[bytes, str, Mapping[str, str]], T], file: GivenFile
) -> tuple[T | None, Layout]:
    return read_with_layout(partial(read, file.data, file.name), file.columns)
