"""Which order the criteria call for, and where."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import TypeVar

from scenarios.base.refusal import Refusal
from scenarios.criteria import texts
from scenarios.criteria.advice import Advice, AdvisedOrder, Escalation, Total, Watch
from scenarios.criteria.observations import Facts, Observations, read_facts
from scenarios.criteria.rules import Criteria, Rule
from scenarios.criteria.sites import Site, flood_sites, landslide_sites
from scenarios.criteria.terms import IndexMark
from scenarios.japan.hazards import Hazard
from scenarios.japan.levels import Level

T = TypeVar("T")

# A reading this many times a gauge's highest mark was probably typed in centimetres.
_IMPLAUSIBLE = 5


@dataclass(frozen=True)
class _Met:
    site: Site
    rule: Rule
    text: str
    municipality_wide: bool


def advise(criteria: Criteria, observations: Observations) -> Advice:
    facts = read_facts(criteria, observations)
    groups = [*flood_sites(criteria, facts), landslide_sites(criteria)]
    everywhere = [site for sites in groups for site in sites]
    _refuse_misplaced_sightings(everywhere, facts)
    orders: list[AdvisedOrder] = []
    watches: list[Watch] = []
    answered: list[Site] = []
    for sites in groups:
        met = list(_criteria_met(sites, facts))
        orders += _orders(criteria, met, facts)
        watches += _watches(sites, met, facts)
        answered += [each.site for each in met]
    answered += [site for site in everywhere if site.is_observed(facts)]
    watches += _warned(criteria, everywhere, answered, facts)
    orders.sort(key=lambda order: (-order.level, order.follows is not None))
    return Advice(
        municipality=criteria.municipality,
        source=criteria.source,
        orders=tuple(orders),
        watches=tuple(watches),
        total=_total(criteria, (each for order in orders for each in order.districts)),
        notes=_unique(_notes(criteria, everywhere, facts)),
    )


def _refuse_misplaced_sightings(sites: Sequence[Site], facts: Facts) -> None:
    """A breach reported under a district's name must not come back as "no criterion is met"."""
    for place, name in facts.seen:
        meant = {site.hazard for site in sites if site.reads(name)}
        if meant and meant.isdisjoint(site.hazard for site in sites if site.hears(place, name)):
            raise Refusal(texts.wrong_place(place, name, meant.pop()), field="seen")


def _criteria_met(sites: Sequence[Site], facts: Facts) -> Iterator[_Met]:
    for rule in sites[0].rules.issue if sites else ():
        coloured = [
            site for site in sites if rule.narrow_to and site.colour(rule.narrow_to, facts).met
        ]
        for site in coloured or sites:
            if not site.applies(rule):
                continue
            conditions = site.conditions(rule, facts)
            if all(each.met for each in conditions):
                text = texts.all_of([each.text for each in conditions])
                wide = not coloured and not site.is_named_by(rule, facts)
                yield _Met(site, rule, text, wide)


def _orders(criteria: Criteria, met: Sequence[_Met], facts: Facts) -> Iterator[AdvisedOrder]:
    """Each district once, at its highest level."""
    ordered: set[str] = set()
    for level in sorted(Level, reverse=True):
        here = [
            each
            for each in met
            if each.rule.level is level
            and not ordered.issuperset(each.site.districts_under(each.rule))
        ]
        # 「発生しました」 must not be said of districts where a disaster is only imminent.
        for occurred in (True, False):
            reasons = [each for each in here if each.rule.occurred is occurred]
            districts = [
                district
                for each in reasons
                for district in each.site.districts_under(each.rule)
                if district not in ordered
            ]
            if districts:
                ordered.update(districts)
                also = [
                    each for each in here if occurred and set(each.site.districts) & set(districts)
                ]
                yield _order(_total(criteria, districts), [*reasons, *also], facts)


def _order(total: Total, met: Sequence[_Met], facts: Facts) -> AdvisedOrder:
    site, rule = met[0].site, met[0].rule
    notes = [each.rule.note for each in met if each.rule.note]
    named = {name for each in met if not each.municipality_wide for name in each.site.districts}
    if not named.issuperset(total.districts):
        notes.append(texts.NARROW_DOWN)
    return AdvisedOrder(
        level=rule.level,
        hazard=site.hazard,
        river=site.name if site.hazard is Hazard.FLOOD else None,
        districts=total.districts,
        households=total.households,
        households_unknown=total.households_unknown,
        criteria=_unique(
            texts.following(site.leader, each.text) if site.leader else each.text for each in met
        ),
        occurred=rule.occurred,
        raised_by=_unique(
            step for each in met for step in _escalations(each.site, facts, above=rule.level)
        ),
        lifting=site.rules.lift,
        notes=_unique(notes),
        follows=site.leader,
    )


def _watches(sites: Sequence[Site], met: Sequence[_Met], facts: Facts) -> Iterator[Watch]:
    for site in sites:
        if site.is_observed(facts) and not any(each.site is site for each in met):
            yield Watch(site.hazard, site.label, _escalations(site, facts, above=0))


def _warned(
    criteria: Criteria, sites: Sequence[Site], answered: Sequence[Site], facts: Facts
) -> Iterator[Watch]:
    """A warning names no place, so what it still needs is said once for each kind of place."""
    kinds = {**criteria.floods, texts.ANY_DISTRICT: criteria.landslides}
    for kind, rules in kinds.items():
        alike = [site for site in sites if site.rules is rules]
        if rules is None or any(site.rules is rules for site in answered):
            continue
        steps = tuple(
            Escalation(rule.level, texts.besides_warning(rule))
            for rule in rules.issue
            if any(map(rule.heeds, facts.warnings)) and any(site.applies(rule) for site in alike)
        )
        if steps:
            yield Watch(alike[0].hazard, kind, steps)


def _escalations(site: Site, facts: Facts, *, above: int) -> tuple[Escalation, ...]:
    """The next level's criteria, and any higher one that a number decides. Half-met ones first."""
    higher = [rule for rule in site.applicable() if rule.level > above]
    following = min((rule.level for rule in higher), default=None)
    found = []
    for rule in higher:
        conditions = site.conditions(rule, facts)
        missing = [each.text for each in conditions if not each.met]
        by_number = len(missing) == 1 and (rule.marks or rule.index)
        if missing and (rule.level is following or by_number):
            found.append((rule.level, len(missing) == len(conditions), missing))
    return _unique(
        Escalation(level, texts.all_of(missing))
        for level, _, missing in sorted(found, key=lambda each: each[:2])
        # Where one observation is enough, the same one with another is no further way.
        if not any(other is level and set(fewer) < set(missing) for other, _, fewer in found)
    )


def _total(criteria: Criteria, districts: Iterable[str]) -> Total:
    counts = {each: criteria.households[each] for each in districts}
    unknown = tuple(each for each, count in counts.items() if count is None)
    return Total(tuple(counts), sum(count or 0 for count in counts.values()), unknown)


def _notes(criteria: Criteria, sites: Sequence[Site], facts: Facts) -> Iterator[str]:
    """What the officer entered that the answer does not or should not rest on, or left out."""
    if not any(vars(facts).values()):
        yield texts.NOTHING_OBSERVED
    for site in sites:
        if site.lacks_height(facts):
            yield texts.height_not_given(site.source, list(site.gauges))
    for gauge, value in facts.heights.items():
        if value > _IMPLAUSIBLE * max(criteria.gauges[gauge].values()):
            yield texts.implausible(gauge, value)
    for river in facts.indexes:
        if limit := criteria.rivers[river].index.get(IndexMark.COMPOUND):
            yield texts.compound(river, limit)
    for place, name in facts.seen:
        if not any(site.reads(name) for site in sites if site.hears(place, name)):
            yield texts.unused(texts.sighting(place, name))
    for given in facts.warnings:
        if not any(site.heeds(given) for site in sites):
            yield texts.unused_warning(given)


def _unique(items: Iterable[T]) -> tuple[T, ...]:
    return tuple(dict.fromkeys(items))
