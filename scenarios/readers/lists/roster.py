"""A roster: who acts for whom."""

import re
import unicodedata
from collections.abc import Mapping
from dataclasses import dataclass
from enum import Enum, auto
from itertools import product

from scenarios.base.refusal import Refusal
from scenarios.base.yaml_texts import listed
from scenarios.readers.lists import roster_texts
from scenarios.readers.tables.columns import UNUSED, ColumnReading, UnknownLayout
from scenarios.readers.tables.listing import Record, Skipped, read_listing


class _Column(Enum):
    AFFILIATION = auto()
    SECTION = auto()
    NAME = auto()
    EMAIL = auto()
    SLACK_ID = auto()


_BELONGING = ("所属団体", "所属機関", "所属", "所属名", "所属先", "affiliation", "organization")
_BODIES = (
    "市町村",
    "市区町村",
    "区市町村",
    "市町",
    "自治体",
    "団体",
    "機関",
    "参加団体",
    "参加機関",
)
_MAIL = ("メール", "Eメール", "電子メール", "email", "mail")

_SYNONYMS = {
    # Beside 市町村名, 所属 is a section of the office, and counts only where the other is blank.
    _Column.AFFILIATION: (*(body + end for end in ("名", "") for body in _BODIES), *_BELONGING),
    _Column.SECTION: _BELONGING,
    _Column.NAME: ("氏名", "名前", "お名前", "担当者名", "担当者氏名", "担当者", "name"),
    _Column.EMAIL: (
        *map("".join, product(("", "連絡先", "担当者"), _MAIL, ("アドレス", "", "address"))),
        "アドレス",
    ),
    _Column.SLACK_ID: (
        *("SlackID", "SlackメンバーID", "SlackユーザーID", "メンバーID", "Slack"),
        *("Slack user ID", "Slack member ID"),
    ),
}

_USES = {
    _Column.AFFILIATION: "所属",
    _Column.SECTION: "部署",
    _Column.NAME: "氏名",
    _Column.EMAIL: "メールアドレス",
    _Column.SLACK_ID: "SlackID",
}
USES = (*_USES.values(), UNUSED)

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


def read_roster(data: bytes, name: str, columns: Mapping[str, str] | None = None) -> Roster:
    listing = read_listing(
        data,
        name,
        _SYNONYMS,
        main=_Column.AFFILIATION,
        example=roster_texts.HEADER,
        uses=_USES,
        chosen=columns,
    )
    if not listing.columns & {_Column.EMAIL, _Column.SLACK_ID}:
        raise UnknownLayout(roster_texts.no_contact_column(name), listing.readings)
    entries, faults = [], []
    for record in listing.records:
        if not any(record.values.values()):
            listing.skip(record.sheet, record.row, roster_texts.NOBODY)
            continue
        try:
            entries.append(_entry(record))
        except Refusal as refusal:
            faults.append(listing.at(record, refusal.message))
    if faults:
        raise Refusal(listed(faults))
    if not entries:
        raise Refusal(roster_texts.no_entries(name))
    return Roster(tuple(entries), listing.skipped, tuple(listing.readings))


def _entry(record: Record[_Column]) -> RosterEntry:
    if not (affiliation := record[_Column.AFFILIATION] or record[_Column.SECTION]):
        # Taking the row above would make a coordinator of whoever is listed under the prefecture.
        raise Refusal(roster_texts.NO_AFFILIATION)
    email, slack_id = record[_Column.EMAIL], record[_Column.SLACK_ID]
    return RosterEntry(
        row=record.row,
        affiliation=affiliation,
        name=record[_Column.NAME] or None,
        email=_email(email) if email else None,
        slack_id=_slack_id(slack_id) if slack_id else None,
        sheet=record.sheet,
    )


def _email(written: str) -> str:
    narrow = unicodedata.normalize("NFKC", written)
    if len(narrow) <= _LONGEST_EMAIL and (found := _EMAIL.fullmatch(narrow)):
        return found[1]
    raise Refusal(roster_texts.bad_email(written))


def _slack_id(written: str) -> str:
    if found := _SLACK_ID.fullmatch(unicodedata.normalize("NFKC", written)):
        return found[1]
    raise Refusal(roster_texts.bad_slack_id(written))
