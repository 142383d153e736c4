"""Which order the criteria call for, and where."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import TypeVar

from scenarios.base.refusal import Refusal
from scenarios.criteria import texts
from scenarios.criteria.advice import Advice, AdvisedOrder, Escalation, LeftOut, Total, Watch
from scenarios.criteria.equivalents import equivalents
from scenarios.criteria.notes import notes_on
from scenarios.criteria.observations import Facts, Observations, read_facts
from scenarios.criteria.rules import Criteria, Rule
from scenarios.criteria.sites import Site, flood_sites, landslide_sites
from scenarios.japan.levels import Level

T = TypeVar("T")


@dataclass(frozen=True)
class _Met:
    site: Site
    rule: Rule
    text: str
    municipality_wide: bool
    notes: tuple[str, ...]


def advise(criteria: Criteria, observations: Observations) -> Advice:
    facts = read_facts(criteria, observations)
    groups = [*flood_sites(criteria, facts), landslide_sites(criteria)]
    everywhere = [site for sites in groups for site in sites]
    _refuse_misplaced_sightings(everywhere, facts)
    orders: list[AdvisedOrder] = []
    watches: list[Watch] = []
    left_out: list[LeftOut] = []
    answered: list[Site] = []
    for sites in groups:
        met, spared = _sparing_mild_places(list(_criteria_met(sites, facts)), facts)
        left_out += spared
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
        watches=_unique(watches),
        total=_total(criteria, (each for order in orders for each in order.districts)),
        notes=_unique(notes_on(criteria, everywhere, facts)),
        equivalents=equivalents(criteria, everywhere, orders, facts),
        left_out=_unique(left_out),
        districts=criteria.districts,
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
                notes = (rule.note, *(each.note for each in conditions))
                yield _Met(site, rule, text, wide, tuple(filter(None, notes)))


def _sparing_mild_places(met: Sequence[_Met], facts: Facts) -> tuple[list[_Met], list[LeftOut]]:
    """A white or yellow place is left out of what a warning orders everywhere.

    It stays in if anything observed there meets a criterion. It also stays in an order for the
    coming night or storm, since キキクル looks only a few hours ahead.
    """
    endangered = {each.site for each in met if not each.municipality_wide}
    kept, left_out = [], []
    for each in met:
        site = each.site
        colour = next(iter(site.colours(facts).values()), None)
        if colour and colour.is_mild and not each.rule.seen and site not in endangered:
            left_out.append(LeftOut(site.hazard, site.label(facts), colour))
        else:
            kept.append(each)
    return kept, left_out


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
    notes = [note for each in met for note in each.notes]
    named = {name for each in met if not each.municipality_wide for name in each.site.districts}
    if wide := not named.issuperset(total.districts):
        notes.append(texts.NARROW_DOWN)
    return AdvisedOrder(
        level=rule.level,
        hazard=site.hazard,
        river=site.river,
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
        municipality_wide=wide,
    )


def _watches(sites: Sequence[Site], met: Sequence[_Met], facts: Facts) -> Iterator[Watch]:
    ordered = {each.site for each in met}
    for site in sites:
        if site.is_observed(facts) and site not in ordered:
            yield Watch(site.hazard, site.label(facts), _escalations(site, facts, above=0))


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


def _unique(items: Iterable[T]) -> tuple[T, ...]:
    return tuple(dict.fromkeys(items))
