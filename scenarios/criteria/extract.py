"""The part of a municipality's criteria that bears on some observations."""

from dataclasses import dataclass

from scenarios.criteria.observations import EVERYWHERE, Facts, Observations, read_facts
from scenarios.criteria.rules import Criteria, Rule
from scenarios.criteria.sites import Site, flood_sites, landslide_sites


@dataclass(frozen=True)
class Extract:
    """One kind of place: its rules of every level, and the places of that kind."""

    kind: str | None  # None for landslides
    rules: tuple[Rule, ...]
    sites: tuple[Site, ...]
    groups: tuple[str, ...]  # of districts, that were observed as one


def extracts(criteria: Criteria, observations: Observations) -> list[Extract]:
    """A place is in because something was said of it, never because of what its value is."""
    facts = read_facts(criteria, observations)
    sites = [site for river in flood_sites(criteria, facts) for site in river]
    concerned = [site for site in (*sites, *landslide_sites(criteria)) if _concerns(site, facts)]
    found = []
    for kind, rules in (*criteria.floods.items(), (None, criteria.landslides)):
        if alike := tuple(site for site in concerned if site.rules is rules):
            applicable = {rule for site in alike for rule in site.applicable()}
            issue = tuple(rule for rule in alike[0].rules.issue if rule in applicable)
            groups = (name for site in alike for name in site.groups if name in facts.places)
            found.append(Extract(kind, issue, alike, tuple(dict.fromkeys(groups))))
    return found


def _concerns(site: Site, facts: Facts) -> bool:
    if site.is_observed(facts) or not facts.places.isdisjoint([site.source, *site.gauges]):
        return True
    everywhere = [name for place, name in facts.seen if place == EVERYWHERE]
    return any(
        any(map(rule.heeds, facts.warnings)) or any(map(rule.reads, everywhere))
        for rule in site.applicable()
        if not rule.is_local
    )
