"""A site is what is judged as one: a stretch of a river, a pond, or a district's slopes."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from decimal import Decimal

from scenarios.criteria import texts
from scenarios.criteria.observations import EVERYWHERE, POND, Facts
from scenarios.criteria.rules import Criteria, Rule, Rules
from scenarios.criteria.terms import Colour, IndexMark, WaterMark, sightings
from scenarios.japan.hazards import Hazard
from scenarios.japan.weather.warnings import NamedWarning, find_warnings


@dataclass(frozen=True)
class Condition:
    """One condition of a rule at a site: what meets it, or else what it still needs."""

    met: bool
    text: str
    note: str | None = None


@dataclass(frozen=True, eq=False)
class Site:
    name: str
    hazard: Hazard
    districts: tuple[str, ...]
    rules: Rules
    leader: str | None = None
    gauges: Mapping[str, Mapping[WaterMark, Decimal]] = field(default_factory=dict)
    index: Mapping[IndexMark, Decimal] = field(default_factory=dict)
    upstream: tuple[str, ...] = ()
    stretch: str | None = None  # its own name, where it is a part of the river
    groups: tuple[str, ...] = ()  # that a district is in, the smallest first

    @property
    def names(self) -> tuple[str, ...]:
        """All that may be said for it, the most exact first."""
        return (self.stretch, self.name) if self.stretch else (self.name, *self.groups)

    @property
    def river(self) -> str | None:
        return self.name if self.hazard is Hazard.FLOOD else None

    @property
    def source(self) -> str:
        """The place whose readings count here."""
        return self.leader or self.name

    def label(self, facts: Facts) -> str:
        """A district that was observed only as one of a group goes by the group's name."""
        if self.river:
            return texts.stretch(self.name, [] if self.leader else list(self.gauges))
        return next((name for name in self.names if name in facts.places), self.name)

    def applies(self, rule: Rule) -> bool:
        """False for a rule for other places, and for one whose threshold is not given."""
        return (
            (not rule.rivers or self.source in rule.rivers)
            and bool(self.districts_under(rule))
            and all(any(mark in gauge for gauge in self.gauges.values()) for mark in rule.marks)
            and (rule.index is None or rule.index in self.index)
        )

    def applicable(self) -> list[Rule]:
        return [rule for rule in self.rules.issue if self.applies(rule)]

    def districts_under(self, rule: Rule) -> tuple[str, ...]:
        if self.leader or not rule.districts:
            return self.districts
        return tuple(each for each in self.districts if each in rule.districts)

    def hears(self, place: str, name: str) -> bool:
        """A breach in the leader's bank is no breach here, but its forecast is ours too."""
        if self.leader and sightings()[name].scope == "spot":
            return place == self.name
        return place in (EVERYWHERE, *self.names, self.source, *self.gauges, *self.upstream)

    def reads(self, sighting: str) -> bool:
        return any(rule.reads(sighting) for rule in self.applicable())

    def heeds(self, given: NamedWarning) -> bool:
        return any(rule.heeds(given) for rule in self.applicable())

    def lacks_height(self, facts: Facts) -> bool:
        """Whether a colour or an index meets a criterion, but for a gauge that nobody read."""
        if not facts.heights.keys().isdisjoint(self.gauges):
            return False
        return any(
            all(each.met for each in self.conditions(rule, facts)[len(rule.marks) :])
            for rule in self.applicable()
            if rule.marks and (rule.colour or rule.index)
        )

    def is_observed(self, facts: Facts) -> bool:
        own = () if self.leader else (*self.gauges, *self.upstream)
        return not facts.places.isdisjoint((*self.names, *own))

    def colours(self, facts: Facts) -> dict[str, Colour]:
        """That given under its most exact name, and then its leader's."""
        own = next((name for name in self.names if name in facts.colours), self.name)
        return {at: facts.colours[at] for at in (own, self.leader) if at and at in facts.colours}

    def is_named_by(self, rule: Rule, facts: Facts) -> bool:
        """Whether a rule that is met rests on something observed here, not everywhere."""
        seen_here = rule.seen and (EVERYWHERE, rule.seen) not in facts.seen
        return bool(rule.is_local or seen_here)

    def conditions(self, rule: Rule, facts: Facts) -> list[Condition]:
        """Heights come first."""
        found = []
        if rule.reaches:
            found.append(self._height(rule.reaches, facts, strictly=False))
        if rule.exceeds:
            found.append(self._height(rule.exceeds, facts, strictly=True))
        if rule.warning:
            found.append(_warning(rule.warning, facts))
        if rule.index:
            found.append(self._index(rule.index, facts))
        if rule.colour:
            found.append(self.colour(rule.colour, facts))
        if rule.seen:
            found.append(self._seen(rule, facts))
        return found

    def colour(self, needed: Colour, facts: Facts) -> Condition:
        for place, shown in self.colours(facts).items():
            if shown.at_least(needed):
                merged = (shown, needed) == (Colour.PURPLE, Colour.DARK_PURPLE)
                return Condition(True, texts.colour(place, shown), texts.MERGED if merged else None)
        place = self.source if self.hazard is Hazard.FLOOD else texts.THAT_DISTRICT
        return Condition(False, texts.colour_needed(place, needed))

    def _height(self, mark: WaterMark, facts: Facts, *, strictly: bool) -> Condition:
        needed = []
        for gauge, marks in self.gauges.items():
            value, limit = facts.heights.get(gauge), marks.get(mark)
            if limit is None:
                continue
            if value is not None and (value > limit if strictly else value >= limit):
                text = texts.height_met(gauge, value, mark, limit, strictly=strictly)
                return Condition(True, text)
            needed.append(texts.height_needed(gauge, value, mark, limit, strictly=strictly))
        return Condition(False, texts.any_of(needed))

    def _index(self, mark: IndexMark, facts: Facts) -> Condition:
        value, limit = facts.indexes.get(self.source), self.index[mark]
        if value is not None and value >= limit:
            return Condition(True, texts.index_met(self.source, value, mark, limit))
        return Condition(False, texts.index_needed(self.source, mark, limit))

    def _seen(self, rule: Rule, facts: Facts) -> Condition:
        for place, name in facts.seen:
            if rule.reads(name) and self.hears(place, name):
                return Condition(True, texts.sighting(place, name))
        return Condition(False, texts.sighting_needed(rule.seen or ""))


def _warning(name: str, facts: Facts) -> Condition:
    needed = find_warnings(name)
    for given in facts.warnings:
        if any(given.covers(each) for each in needed):
            return Condition(True, texts.announced(given.label))
    return Condition(False, texts.any_of([texts.warning_needed(each) for each in needed]))


def flood_sites(criteria: Criteria, facts: Facts) -> Iterator[list[Site]]:
    """Each river's stretches, then each pond that was seen."""
    for name, river in criteria.rivers.items():
        leader = criteria.rivers[river.follows] if river.follows else river
        yield [
            Site(
                name,
                Hazard.FLOOD,
                stretch.districts,
                criteria.floods[leader.kind or ""],
                river.follows,
                {each: criteria.gauges[each] for each in stretch.gauges or leader.gauges},
                leader.index,
                leader.upstream,
                stretch.name,
            )
            for stretch in river.all_stretches
        ]
    for place in dict.fromkeys(place for place, _ in facts.seen):
        if criteria.ponds and place.endswith(POND) and place not in criteria.rivers:
            districts = (place.removesuffix(POND),)
            yield [Site(place, Hazard.FLOOD, districts, criteria.floods[criteria.ponds])]


def landslide_sites(criteria: Criteria) -> list[Site]:
    if criteria.landslides is None:
        return []
    groups = defaultdict(list)
    for group, districts in criteria.district_groups.items():
        for name in districts:
            groups[name].append(group)
    return [
        Site(name, Hazard.LANDSLIDE, (name,), criteria.landslides, groups=tuple(groups[name]))
        for name in criteria.districts
    ]
