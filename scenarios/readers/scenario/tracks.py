"""Whose table is whose: each track's name, role and members."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field, replace

from scenarios.base.refusal import Refusal
from scenarios.base.times import minute_of_day
from scenarios.japan.municipalities import (
    Municipality,
    find_prefecture,
    municipalities,
    municipalities_of,
    normalise_name,
    prefectures,
)
from scenarios.plan.checks import Place
from scenarios.plan.checks.texts import UNKNOWN_PREFECTURE
from scenarios.plan.model import Role
from scenarios.plan.named_places import levels, plain
from scenarios.readers.scenario.columns.vocabulary import Column
from scenarios.readers.scenario.drafts import DraftPlan, DraftRow, Section, Written, rows_where
from scenarios.readers.scenario.labels import ROLE_NAMES, Label
from scenarios.readers.scenario.names import (
    group_in,
    group_key,
    is_prefecture,
    name_of_sheet,
    town_in,
)
from scenarios.readers.scenario.rows.addressees import narrowed


@dataclass(frozen=True)
class DraftTrack:
    name: str
    role: Role
    place: Place
    members: list[Written]
    rows: list[DraftRow] = field(default_factory=list)
    listed_again: list[Written] = field(default_factory=list)  # beside a 別表 that lists them too
    delay: int = 0  # minutes after the first of the groups that share its table


def find_plan_prefecture(draft: DraftPlan) -> str:
    """The one that is stated, or else in a title, or else that of most of the members."""
    for stated in draft.facts[Label.PREFECTURE]:
        with suppress(Refusal):
            return find_prefecture(stated.text)
        if stated.text:
            return stated.text
    titles = [each.text for each in (*draft.facts[Label.TITLE], *draft.captions)]
    titles += [f"{each.name} {each.place and each.place.sheet}" for each in draft.sections]
    for title in map(normalise_name, titles):
        if named := [name for name in prefectures() if name in title]:
            return min(named, key=title.index)
    names = {normalise_name(name) for title in titles for name in title.split()}
    names |= {town_in(re.sub(r"^.*年度?", "", name)) for name in names}
    for section in (*draft.groups, *draft.sections):
        names.update(normalise_name(each.text) for each in section.each_member())
    votes = Counter(each.prefecture for each in municipalities() if _spellings(each) & names)
    (first, most), (_, second), *_ = [*votes.most_common(2), ("", 0), ("", 0)]
    return first if most > second else UNKNOWN_PREFECTURE


def assign_tracks(draft: DraftPlan, prefecture: str) -> list[DraftTrack]:
    annex = {normalise_name(each.name): each for each in draft.groups[::-1] if each.name}
    keys = Counter(map(group_key, annex))
    annex = {group_key(k): each for k, each in annex.items() if keys[group_key(k)] == 1} | annex
    parts = [_part(section, annex, prefecture) for section in draft.sections]
    named = {normalise_name(part.name) for part in parts}
    waiting = [
        group for group in draft.groups if not group.name or normalise_name(group.name) not in named
    ]
    unclaimed = [part for part in parts if not part.members and part.role is Role.MUNICIPALITY]
    assigned = []
    for part in parts:
        if waiting and unclaimed == [part] and not group_in(part.name):
            # One table for all the groups of a 別表.
            assigned += [replace(each, rows=part.rows) for each in _idle(waiting, part.place)]
            waiting = []
        else:
            assigned.append(part)
    assigned += _idle(waiting, parts[0].place)
    sole = sum(not part.name for part in assigned) == 1
    return [
        replace(part, name=part.name or ROLE_NAMES[part.role] + ("" if sole else str(nth)))
        for nth, part in enumerate(_addressed(assigned), start=1)
    ]


def _addressed(parts: list[DraftTrack]) -> Iterator[DraftTrack]:
    """Of a row that several tracks share, each keeps only its own addressees."""
    sharing: dict[Place, set[str]] = defaultdict(set)
    for part in parts:
        names = {normalise_name(each.text) for each in part.members}
        for row in (row for row in part.rows if row.members):
            sharing[row.place] |= names
    for part in parts:
        members = [each.text for each in part.members]
        own = [narrowed(row, members, sharing[row.place]) for row in part.rows]
        rows = [each or row for each, row in zip(own, part.rows, strict=True)]
        yield replace(part, rows=rows_where(rows, own))


def _idle(groups: list[Section], place: Place) -> Iterator[DraftTrack]:
    first = min((minute_of_day(each.start) for each in groups if each.start), default=0)
    for group in groups:
        members = group.each_member()
        delay = minute_of_day(group.start) - first if group.start else 0
        yield DraftTrack(group.name, Role.MUNICIPALITY, group.place or place, members, delay=delay)


def _part(section: Section, annex: dict[str, Section], prefecture: str) -> DraftTrack:
    place = section.place or section.rows[0].place
    name = section.name or name_of_sheet(place)
    listed = annex.get(normalise_name(name)) or annex.get(group_key(name))
    if section.role is None and not listed and _is_prefectures(section, name, prefecture):
        section, name = replace(section, role=Role.PREFECTURE), prefecture
    role = section.role or Role.MUNICIPALITY
    members = section.each_member()
    if listed:
        return DraftTrack(
            listed.name,
            role,
            place,
            replace(listed, role=role).each_member(),
            section.rows,
            members,
        )
    if not members and role is Role.PREFECTURE:
        members = [Written(name or prefecture, place)]
    if not members and section.role is None:
        heading = normalise_name(f"{name}{section.caption}")
        alone = [
            each.name
            for each in municipalities_of(prefecture)
            if normalise_name(each.name) in heading
        ]
        members = [Written(each, place) for each in alone]
    return DraftTrack(name, role, place, members, section.rows)


def _is_prefectures(section: Section, name: str, prefecture: str) -> bool:
    if section.members:
        return False
    if is_prefecture(name):
        return True
    # A title with the prefecture's name also stands above tables that are not its own.
    orders = any(levels(plain(row[Column.TITLE])) for row in section.rows)
    return not name and not orders and prefecture in normalise_name(section.caption)


def _spellings(municipality: Municipality) -> set[str]:
    return {
        normalise_name(municipality.name),
        normalise_name(municipality.full_name),
        municipality.code,
    }
