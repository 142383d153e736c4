"""Which columns of a roster belong to which of the people in a row, such as 担当 and 副担当."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field

from scenarios.readers.lists.roster_words import EMAIL, FAMILY_NAME, GIVEN_NAME, NAME, SLACK_ID
from scenarios.readers.tables import fold_label
from scenarios.readers.tables.listing import Columns

_PERSONAL = re.compile("個人|本人")
_SPARE = re.compile("代表(?!者)|共[有用通]|組織|所属|部署|[課係室](?!長)|窓口|携帯|予備")
# What is left of a heading without these says whose column it is: 副, 2 or 責任.
_OF_ANYONE = re.compile(
    "e?メール|e?mail|アドレス|address|電子|連絡先|slack|メンバー|ユーザー|id|個人|本人"
    "|担当|氏名|お?名前|[姓名者の用主正1]"
)


@dataclass
class PersonColumns:
    name: list[int] = field(default_factory=list)  # its parts
    emails: list[int] = field(default_factory=list)
    slack_ids: list[int] = field(default_factory=list)

    @property
    def indexes(self) -> list[int]:
        return [*self.name, *self.emails, *self.slack_ids]


@dataclass(frozen=True)
class PeopleColumns:
    each: Sequence[PersonColumns]
    spare: Sequence[int]  # addresses, such as the section's, for someone who has no other


def people_columns(columns: Columns) -> PeopleColumns:
    headings = [fold_label(each.whole) for each in columns.headings]
    people = [PersonColumns(name) for name in _names(columns)] or [PersonColumns()]
    emails = columns.of(EMAIL)
    personal = [index for index in emails if _PERSONAL.search(headings[index])]
    own = [index for index in emails if index in personal or not _SPARE.search(headings[index])]
    for index, person in _owners(own, people, headings):
        person.emails.append(index)
    for index, person in _owners(columns.of(SLACK_ID), people, headings):
        person.slack_ids.append(index)
    for person in people:
        person.emails = [index for index in person.emails if index in personal] or person.emails
    owned = {index for person in people for index in person.emails}
    return PeopleColumns(people, [index for index in emails if index not in owned])


def _names(columns: Columns) -> list[list[int]]:
    """A 姓 takes the 名 of the same rank, or else the name straight after it, as 副担当名 is."""
    given, whole = list(columns.of(GIVEN_NAME)), list(columns.of(NAME))
    names = []
    for family in columns.of(FAMILY_NAME):
        if family + 1 in whole and family + 1 not in given and not (given and given[0] < family):
            whole.remove(family + 1)
            given.insert(0, family + 1)
        names.append([family, *given[:1]])
        del given[:1]
    return sorted([*names, *([index] for index in (*whole, *given))])


def _owners(
    contacts: Sequence[int], people: Sequence[PersonColumns], headings: Sequence[str]
) -> list[tuple[int, PersonColumns]]:
    """By what their headings share, or else by rank, or else by the nearest name before."""

    def whose(index: int) -> str:
        return _OF_ANYONE.sub("", headings[index])

    named = [person for person in people if person.name]

    def is_telling(index: int) -> bool:
        """Not where the same heading stands on both sides of a name."""
        twins = [each for each in contacts if whose(each) == whose(index)]
        return not any(twins[0] < person.name[0] < twins[-1] for person in named)

    owners = []
    for rank, index in enumerate(contacts):
        alike = [person for person in named if whose(person.name[0]) == whose(index)]
        before = [person for person in named if person.name[0] < index]
        if len(alike) == 1 and is_telling(index):
            owners.append((index, alike[0]))
        elif len(contacts) == len(people):
            owners.append((index, people[rank]))
        else:
            owners.append((index, before[-1] if before else people[0]))
    return owners
