"""Whom each row is for: the prefecture, all the municipalities or some of them."""

import re
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import chain, takewhile

from scenarios.japan.municipalities import normalise_name
from scenarios.plan.checks import Finding
from scenarios.plan.named_places import plain
from scenarios.readers.scenario import texts
from scenarios.readers.scenario.columns.vocabulary import Column
from scenarios.readers.scenario.drafts import DraftRow
from scenarios.readers.scenario.names import (
    is_everyone,
    is_prefecture,
    lists_members,
    names_towns,
    parties_in,
    town_in,
)

_ONLY = re.compile(
    r"^【([^】]+)】|([^\n。※(:]+)(?:のみ|だけ)(?:が?(?:実施|入力|対象)|[。)]|$)", re.MULTILINE
)
_BUT = re.compile("(?:以外|[をは]?除く|除き).*")
_SUFFIX = re.compile(f"{_BUT.pattern}|のみ$")


@dataclass(frozen=True)
class Addressees:
    prefecture: bool = False
    municipal: bool = True
    towns: tuple[str, ...] = ()  # without any, all
    excepted: tuple[str, ...] = ()
    understood: bool = True  # or else the card must say it, as of a department


def addressed(
    rows: Sequence[DraftRow], known: Mapping[str, Sequence[str]], findings: list[Finding]
) -> Iterator[tuple[DraftRow, Addressees]]:
    """`known` gives the members that each name stands for: a member's own, or a group's."""
    cells = [row.merged.get(Column.ADDRESSEE, "") for row in rows]
    several = len({name for each in known.values() for name in each}) > 1
    of_towns = several or any(map(names_towns, set(cells)))
    read = {cell: _read(cell, known, of_towns=of_towns) for cell in set(cells)}
    # Merged cells that were saved as CSV leave blanks, but never a blank at the top.
    blank_is_above = bool(cells and cells[0])
    to, all_towns = Addressees(), {town for each in read.values() for town in each.towns}
    for row, cell in zip(rows, cells, strict=True):
        continues = row.may_continue and not row[Column.TITLE]
        if cell:
            to = read[cell]
        elif not continues and (to.towns or to.excepted or to.prefecture):
            finding = texts.addressee_assumed(above=blank_is_above)
            if known or to.prefecture or set(to.towns) != all_towns:
                findings.append(finding.at(row.at(Column.ADDRESSEE)))
            to = to if blank_is_above else Addressees()
        told = "" if to.understood or (continues and not row[Column.ADDRESSEE]) else cell
        own = replace(row, members=to.towns or _only(row, known), excepted=to.excepted)
        yield own.with_line(row.headings.get(Column.ADDRESSEE, texts.IN_CHARGE), told), to


def _only(row: DraftRow, known: Mapping[str, Sequence[str]]) -> tuple[str, ...]:
    """Those that a row's own words single out, as 「高山市、飛騨市のみ」 does."""
    found = _ONLY.search(plain(f"{row[Column.TITLE]}\n{row[Column.INSTRUCTION]}"))
    names = [normalise_name(each) for each in parties_in(found[1] or found[2])] if found else []
    listed = takewhile(known.__contains__, reversed(names))
    return tuple(member for name in reversed([*listed]) for member in known[name])


def _read(cell: str, known: Mapping[str, Sequence[str]], *, of_towns: bool) -> Addressees:
    written = parties_in(cell)
    spared = next((nth + 1 for nth, each in enumerate(written) if _BUT.search(each)), 0)
    parties = [normalise_name(_SUFFIX.sub("", each)) for each in written]
    members = [_members_named(each, known, of_towns=of_towns) for each in parties]
    others = [each for each, named in zip(parties, members, strict=True) if not named]
    prefecture = any(map(is_prefecture, others))
    return Addressees(
        prefecture=prefecture,
        municipal=not prefecture or any(members) or any(map(is_everyone, others)),
        towns=tuple(dict.fromkeys(chain(*members[spared:]))),
        excepted=tuple(chain(*members[:spared])),
        understood=not re.search("[→⇒]", cell)
        and all(each in known or _is_a_bare_name(each) for each in parties if each),
    )


def _members_named(
    party: str, known: Mapping[str, Sequence[str]], *, of_towns: bool
) -> Sequence[str]:
    """Among municipalities, a name that only looks like one is kept, so that it is reported."""
    town = town_in(party)
    if named := known.get(party) or known.get(town):
        return named
    if is_everyone(party):
        return ()
    return (town,) if town else (party,) * (of_towns and lists_members(party))


def _is_a_bare_name(party: str) -> bool:
    """With no department, which the card would have to tell."""
    return town_in(party) == party or is_everyone(party) or party.endswith(tuple("都道府県庁"))


def narrowed(row: DraftRow, members: Sequence[str], elsewhere: Collection[str]) -> DraftRow | None:
    """The row as one track has it. None if it is only for those of other tracks that share it."""
    if not (row.members or row.excepted) or Column.MEMO in row.cells:
        return row
    own = {normalise_name(each): each for each in members}
    spared = set(map(normalise_name, row.excepted))
    names = [
        own.get(key, name)
        for name in row.members or members
        if (key := normalise_name(name)) not in spared and (key in own or key not in elsewhere)
    ]
    if not names:
        return None
    return replace(row, members=() if set(names) == set(members) else tuple(names))
