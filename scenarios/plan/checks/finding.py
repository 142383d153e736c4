"""One thing that a coordinator should know about a plan."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from enum import StrEnum
from typing import Self

from scenarios.plan.model import Step, Track


class Severity(StrEnum):
    ERROR = "error"  # would break the drill
    WARNING = "warning"  # departs from the guideline, or is probably a slip
    NOTE = "note"  # how a file was read


@dataclass(frozen=True)
class Place:
    """A row or a cell of a sheet, or a line of a text file."""

    sheet: str | None
    row: int
    column: int | None = None  # from 0


@dataclass(frozen=True)
class HowToWrite:
    """The sentence that ends a message, where the fix is written differently in each format."""

    in_table: str = ""
    in_yaml: str = ""


@dataclass(frozen=True)
class Finding:
    severity: Severity
    code: str
    message: str
    track: str | None = None
    step: int | None = None
    member: str | None = None
    place: Place | None = None
    how: HowToWrite | None = None

    def about(self, track: Track, step: Step | None = None, *, member: str | None = None) -> Self:
        return replace(self, track=track.name, step=step.number if step else None, member=member)

    def at(self, place: Place | None) -> Self:
        return replace(self, place=place)

    def worded(self, *, for_yaml: bool) -> Self:
        """With the fix as it is written in the kind of file that the user brought."""
        if self.how is None:
            return self
        ending = self.how.in_yaml if for_yaml else self.how.in_table
        return replace(self, message=self.message + ending, how=None)


def has_errors(findings: Iterable[Finding]) -> bool:
    return any(each.severity is Severity.ERROR for each in findings)


def in_order(findings: Iterable[Finding]) -> list[Finding]:
    """The gravest first, each once."""
    return sorted(dict.fromkeys(findings), key=lambda each: list(Severity).index(each.severity))
