"""The columns of a roster."""

import re

from scenarios.japan.municipalities import normalise_name
from scenarios.readers.lists import roster_texts
from scenarios.readers.lists.offices import names_a_government
from scenarios.readers.tables.listing import ListKind, Use
from scenarios.readers.tables.listing.cells import is_text
from scenarios.readers.tables.listing.vocabulary import SERIAL

_BELONGING = ("所属団体", "所属機関", "所属", "所属名", "所属先", "affiliation", "organization")
_BODIES = (
    *("市町村", "市区町村", "区市町村", "市町", "自治体"),
    *("団体", "機関", "参加団体", "参加機関"),
)
_WHICH = r"(?:\d|[正副主]|[正副主]?担当者?\d?)?"  # as in 氏名2 and 氏名（副担当）
_MAIL = re.compile("[@＠].+[.．]")
_LETTER = re.compile("[A-Za-zＡ-Ｚａ-ｚ@＠]")
_SLACK_ID = re.compile(r"[UW](?=.*\d)[A-Z0-9]{8,12}")


def _is_government(cell: str) -> bool:
    return names_a_government(normalise_name(cell))


def _is_a_name(cell: str) -> bool:
    return is_text(cell) and not _MAIL.search(cell)


# Beside 市町村名, 所属 is a section of the office, and counts only where the other is blank.
AFFILIATION = Use(
    "所属",
    (
        *(body + end for end in ("名", "") for body in _BODIES),
        re.compile(f".*(?:{'|'.join(_BODIES)})等?の?名称?"),
        *_BELONGING,
    ),
    shown_by=_is_government,
)
SECTION = Use("部署", _BELONGING)
EMAIL = Use(
    "メールアドレス",
    (re.compile(".*(?:メール|mail|アドレス|メアド).*"),),
    fits=_LETTER.search,
    shown_by=_MAIL.search,
    several=True,
)
SLACK_ID = Use(
    "SlackID",
    ("Slack", re.compile(f".*(?:slack.*id|メンバーid){_WHICH}")),
    shown_by=_SLACK_ID.fullmatch,
    several=True,
)
_OF_A_PERSON = r"(?:.*(?:氏名|名前|担当者?)\d?の?|[正副主])?"
FAMILY_NAME = Use(
    "姓",
    (re.compile(f"{_OF_A_PERSON}(?:姓|氏|名字|苗字|lastname|familyname){_WHICH}"),),
    several=True,
)
GIVEN_NAME = Use(
    "名", (re.compile(f"(?:氏名|名前)?(?:名|firstname|givenname){_WHICH}"),), several=True
)
NAME = Use(
    "氏名",
    (
        *("氏名", "名前", "お名前", "担当者名", "担当者氏名", "担当者", "name"),
        re.compile(
            rf".*(?:氏名|名前|(?:担当者|[正副主]担当|責任者|参加者)\d?名?)(?:漢字)?{_WHICH}"
        ),
    ),
    fits=_is_a_name,
    several=True,
)

ROSTER = ListKind(
    uses=(AFFILIATION, SECTION, EMAIL, SLACK_ID, FAMILY_NAME, GIVEN_NAME, NAME, SERIAL),
    main=AFFILIATION,
    example=roster_texts.HEADER,
    values=(_MAIL.search, _SLACK_ID.fullmatch, _is_government),
)
