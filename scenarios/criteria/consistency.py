"""Faults of a criteria file that would make a criterion silently never apply."""

from collections.abc import Collection, Iterator, Mapping
from decimal import Decimal
from enum import StrEnum
from itertools import pairwise
from typing import NamedTuple, TypeVar

import yaml

from scenarios.base.refusal import Refusal, nearest
from scenarios.criteria import file_texts
from scenarios.criteria.rules import Criteria, River, Rule
from scenarios.criteria.terms import IndexMark, WaterMark, sightings
from scenarios.japan.levels import Level
from scenarios.japan.municipalities import find_municipality
from scenarios.japan.weather.warnings import find_warnings
from scenarios.recipients import line_faults

K = TypeVar("K", bound=StrEnum)
Location = tuple[str | int, ...]


class Fault(NamedTuple):
    at: Location
    message: str


def faults(criteria: Criteria) -> Iterator[Fault]:
    try:
        find_municipality(criteria.municipality)
    except Refusal as refusal:
        yield Fault(("municipality",), refusal.message)
    yield from _name_faults(criteria)
    for name, river in criteria.rivers.items():
        yield from _river_faults(criteria, name, river)
    stretches = [each for river in criteria.rivers.values() for each in river.all_stretches]
    for name, marks in criteria.gauges.items():
        yield from _out_of_order(("gauges", name), marks, WaterMark)
        if not marks or not any(name in each.gauges for each in stretches):
            yield Fault(("gauges", name), file_texts.IDLE_GAUGE.format(name))
    yield from (Fault(("recipients", n), why) for n, why in line_faults(criteria.recipients))
    if criteria.ponds:
        yield from _unlisted(("ponds",), [criteria.ponds], criteria.floods, "floods")
    for kind, rules in criteria.floods.items():
        for number, rule in enumerate(rules.issue):
            yield from _rule_faults(criteria, ("floods", kind, "issue", number), rule)
    for number, rule in enumerate(criteria.landslides.issue if criteria.landslides else ()):
        at = ("landslides", "issue", number)
        yield from _rule_faults(criteria, at, rule)
        if rule.marks or rule.index or rule.rivers:
            yield Fault(at, file_texts.RIVER_RULE)


def blanks(node: yaml.Node, at: Location = ()) -> Iterator[Fault]:
    """Keys without a value, which the reader drops: `{一区: 1,200}` would be one household."""
    if isinstance(node, yaml.SequenceNode):
        for number, item in enumerate(node.value):
            yield from blanks(item, (*at, number))
    elif isinstance(node, yaml.MappingNode):
        for key, value in node.value:
            if value.tag.endswith(":null") and (node.flow_style or at[:1] == ("areas",)):
                yield Fault((*at, key.value), file_texts.BLANK.format(key.value))
            yield from blanks(value, (*at, key.value))


def _name_faults(criteria: Criteria) -> Iterator[Fault]:
    named: list[tuple[Location, str]] = [
        *((("areas", area, n), n) for area, names in criteria.areas.items() for n in names),
        *((("groups", name), name) for name in criteria.groups),
        *(
            (("rivers", name), each.name)
            for name, river in criteria.rivers.items()
            for each in river.all_stretches
            if each.name
        ),
    ]
    taken = {*criteria.rivers}
    for at, name in named:
        if name in taken:
            yield Fault(at, file_texts.TAKEN.format(name))
        taken.add(name)
    for name, districts in criteria.groups.items():
        yield from _unlisted(("groups", name), districts, criteria.households, "areas")
    spelt = {*taken, *criteria.district_groups}
    yield from _unlisted(("spellings",), criteria.spellings.values(), spelt, "areas か rivers")


def _river_faults(criteria: Criteria, name: str, river: River) -> Iterator[Fault]:
    at = ("rivers", name)
    yield from _out_of_order((*at, "index"), river.index, IndexMark)
    if river.follows:
        leaders = [other for other, each in criteria.rivers.items() if each.kind]
        yield from _unlisted((*at, "follows"), [river.follows], leaders, "kind のある rivers")
        if river.kind or river.gauges or river.index or river.stretches or river.upstream:
            yield Fault(at, file_texts.FOLLOWER.format(name))
    elif river.kind:
        yield from _unlisted((*at, "kind"), [river.kind], criteria.floods, "floods")
    else:
        yield Fault(at, file_texts.NO_KIND.format(name))
    rules = criteria.floods.get(river.kind or "")
    # 氾濫開始相当水位 is seldom published, so a gauge may go without it.
    needed = {mark for rule in rules.issue for mark in rule.marks} if rules else set()
    needed -= {WaterMark.OVERFLOW}
    for number, stretch in enumerate(river.all_stretches):
        here = (*at, "stretches", number - 1) if number else at
        yield from _unlisted((*here, "districts"), stretch.districts, criteria.households, "areas")
        yield from _unlisted((*here, "gauges"), stretch.gauges, criteria.gauges, "gauges")
        if rules and bool(needed) != bool(stretch.gauges):
            yield Fault(
                here,
                (file_texts.NO_GAUGE if needed else file_texts.NO_HEIGHT_RULE).format(
                    name, river.kind
                ),
            )
        for gauge in stretch.gauges:
            for mark in sorted(needed.difference(criteria.gauges.get(gauge, needed))):
                yield Fault(("gauges", gauge), file_texts.NO_MARK.format(gauge, mark))


def _rule_faults(criteria: Criteria, at: Location, rule: Rule) -> Iterator[Fault]:
    if not rule.has_condition:
        yield Fault(at, file_texts.NO_CONDITION)
    if rule.index is IndexMark.COMPOUND:
        yield Fault(at, file_texts.COMPOUND)
    if rule.occurred and rule.level is not Level.FIVE:
        yield Fault(at, file_texts.OCCURRED)
    yield from _unlisted(at, [rule.seen] if rule.seen else [], sightings(), "seen の選択肢")
    yield from _unlisted(at, rule.rivers, criteria.rivers, "rivers")
    yield from _unlisted(at, rule.districts, criteria.households, "areas")
    try:
        if rule.warning:
            find_warnings(rule.warning)
    except Refusal as refusal:
        yield Fault(at, refusal.message)


def _unlisted(
    at: Location, names: Collection[str], known: Collection[str], where: str
) -> Iterator[Fault]:
    for name in names:
        if name not in known:
            close = "、".join(nearest(name, known))
            yield Fault(
                at,
                file_texts.UNLISTED.format(name, where, close and file_texts.CLOSE.format(close)),
            )


def _out_of_order(at: Location, values: Mapping[K, Decimal], order: type[K]) -> Iterator[Fault]:
    for lower, higher in pairwise(mark for mark in order if mark in values):
        if values[lower] > values[higher]:
            yield Fault(at, file_texts.OUT_OF_ORDER.format(lower, higher))
