"""A roster: who acts for whom."""

import re
import unicodedata
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import zip_longest

from scenarios.base.refusal import Refusal
from scenarios.base.yaml_texts import listed
from scenarios.japan.municipalities import normalise_name
from scenarios.readers.lists import roster_texts
from scenarios.readers.lists.people_columns import PeopleColumns, PersonColumns, people_columns
from scenarios.readers.lists.roster_words import AFFILIATION, EMAIL, ROSTER, SECTION, SLACK_ID
from scenarios.readers.tables.columns import ColumnReading
from scenarios.readers.tables.listing import Listing, Record, Skipped, lacking, read_listing
from scenarios.readers.tables.listing.cells import one_line

USES = ROSTER.labels

_WORD = r"[A-Za-z0-9!#$%&'*+/=?^_`{|}~-]+"
_EMAIL = re.compile(
    rf"(?:[^<>@]*<)?(?:mailto:)?({_WORD}(?:\.{_WORD})*@[A-Za-z0-9-]+(?:\.[A-Za-z0-9-]+)+)>?"
)
_LONGEST_EMAIL = 254
_SLACK_ID = re.compile(r"<?@?([UW][A-Z0-9_]{1,30})>?")


@dataclass(frozen=True)
class RosterEntry:
    row: int
    affiliation: str
    name: str | None
    email: str | None
    slack_id: str | None
    sheet: str | None = None


@dataclass(frozen=True)
class Roster:
    entries: tuple[RosterEntry, ...]
    skipped: tuple[Skipped, ...]
    columns: tuple[ColumnReading, ...] = ()
    warnings: tuple[str, ...] = ()  # where there was more than one way to read it


def read_roster(data: bytes, name: str, columns: Mapping[str, str] | None = None) -> Roster:
    listing = read_listing(data, name, ROSTER, columns)
    if not any(each.of(EMAIL) or each.of(SLACK_ID) for each in listing.sections):
        raise lacking(name, listing.columns, ROSTER, EMAIL, SLACK_ID)
    people = {each: people_columns(each) for each in listing.sections}
    entries: list[RosterEntry] = []
    faults = []
    for record in listing.records:
        try:
            entries += _entries(listing, record, people[record.columns])
        except Refusal as refusal:
            faults.append(listing.at(record, refusal.message))
    if faults:
        raise Refusal(listed(faults))
    if not entries:
        raise Refusal(roster_texts.no_entries(name))
    return Roster(tuple(entries), listing.skipped, listing.columns, listing.warnings)


def _entries(listing: Listing, record: Record, people: PeopleColumns) -> list[RosterEntry]:
    affiliation = one_line(record[AFFILIATION] or record[SECTION])
    found = list(_people(listing, record, people))
    if not affiliation:
        if found:
            # Taking the row above would make a coordinator of anyone listed under the prefecture.
            raise Refusal(roster_texts.NO_AFFILIATION)
        listing.skip(record.sheet, record.row, roster_texts.NOBODY)
        return []
    return [
        RosterEntry(
            row=record.row,
            affiliation=affiliation,
            name=name or None,
            email=_email(email) if email else None,
            slack_id=_slack_id(slack_id) if slack_id else None,
            sheet=record.sheet,
        )
        for name, email, slack_id in found or [("", "", "")]
    ]


def _people(listing: Listing, record: Record, people: PeopleColumns) -> Iterator[Sequence[str]]:
    """The name, address and id of each. A further address stands for someone with no name."""
    spare = [index for index in people.spare if record.cell(index)]
    listed_here = [each for each in people.each if any(map(record.cell, each.indexes))]
    for person in listed_here or [PersonColumns()]:
        name = " ".join(filter(None, (one_line(record.cell(index)) for index in person.name)))
        emails = _distinct(map(record.cell, person.emails))
        if not emails and spare:
            emails = [record.cell(spare.pop(0))]
        ids = filter(None, map(record.cell, person.slack_ids))
        yield from zip_longest([name] if name else [], emails, ids, fillvalue="")
    for index in spare:
        problem = roster_texts.spare(record.columns.reading(index).name)
        listing.warn(record.sheet, record.row, problem)


def _distinct(addresses: Iterable[str]) -> list[str]:
    first: dict[str, str] = {}
    for address in filter(None, addresses):
        first.setdefault(normalise_name(address).lower(), address)
    return list(first.values())


def _email(written: str) -> str:
    narrow = unicodedata.normalize("NFKC", written)
    if len(narrow) <= _LONGEST_EMAIL and (found := _EMAIL.fullmatch(narrow)):
        return found[1]
    raise Refusal(roster_texts.bad_email(written))


def _slack_id(written: str) -> str:
    if found := _SLACK_ID.fullmatch(unicodedata.normalize("NFKC", written)):
        return found[1]
    raise Refusal(roster_texts.bad_slack_id(written))
