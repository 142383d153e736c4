"""Reading a scenario or a roster for a command, with the user's word on its columns."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path

from handlers.cli.support.parameters import ROSTER_COLUMN
from messages.scenario.columns import describe_columns
from scenarios.base.files import read_bytes
from scenarios.base.refusal import Refusal
from scenarios.readers import scenario as scenarios
from scenarios.readers.lists import roster as rosters
from scenarios.readers.tables.columns import UnknownLayout


def given_scenario(scenario: str, columns: Mapping[str, str]) -> scenarios.Reading:
    with showing_columns(scenarios.USES):
        return scenarios.open_scenario(scenario, columns)


def given_roster(path: Path, columns: Mapping[str, str]) -> rosters.Roster:
    with showing_columns(rosters.USES, option=ROSTER_COLUMN):
        return rosters.read_roster(read_bytes(path), str(path), columns)


@contextmanager
def showing_columns(uses: Sequence[str], *, option: str = "--column") -> Iterator[None]:
    """Refuse an unknown layout with its columns, so that the next try can name them."""
    try:
        yield
    except UnknownLayout as unknown:
        lines = describe_columns(unknown.columns, uses, option=option)
        raise Refusal("\n".join([unknown.message, *lines])) from None
