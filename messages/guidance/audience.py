"""Whom the 伝達文 for an advised order addresses, and the graver orders that it must name."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from scenarios.criteria import Advice, AdvisedOrder
from scenarios.criteria.advice import FEW
from scenarios.japan.hazards import Hazard
from scenarios.japan.levels import Level
from scenarios.japan.municipalities import find_municipality
from scenarios.situation.places import whole_name


class Graver(NamedTuple):
    hazard: Hazard
    level: Level
    districts: tuple[str, ...]


class Audience(NamedTuple):
    districts: tuple[str, ...]
    graver: tuple[Graver, ...]


def area_of(orders: Sequence[AdvisedOrder], advice: Advice) -> tuple[str, ...]:
    """As a 伝達文 names it: 市全域 with its few exceptions, or else each district."""
    excepted = advice.exceptions(orders)
    if excepted is None:
        return _districts(orders)
    return (whole_name(find_municipality(advice.municipality).name, excepted),)


def audience_of(orders: Sequence[AdvisedOrder], advice: Advice) -> Audience:
    """For orders of one hazard and level. Nobody may hear a level below their own as their own.

    A short text has no room for many names, so 全域 gives way to a list that leaves them out.
    """
    hazard, level = orders[0].hazard, orders[0].level
    graver = [each for each in advice.orders if each.level > level]
    higher = set(_districts(each for each in graver if each.hazard is hazard))
    own, excepted = _districts(orders), advice.exceptions(orders)
    rest = tuple(name for name in own if name not in higher)
    if excepted is not None and (not rest or len(higher) + len(excepted) <= FEW):
        districts, told = area_of(orders, advice), set(advice.districts) - set(excepted)
    else:
        districts = rest or own
        told = set(own if len(own) - len(rest) <= FEW else districts)
    return Audience(districts, _over(told, graver, advice, hazard))


def _over(
    told: set[str], graver: Sequence[AdvisedOrder], advice: Advice, own: Hazard
) -> tuple[Graver, ...]:
    """Each district at its highest level for each hazard."""
    found: list[Graver] = []
    named: dict[Hazard, set[str]] = {hazard: set() for hazard in Hazard}
    for hazard, level in dict.fromkeys((each.hazard, each.level) for each in graver):
        alike = [each for each in graver if (each.hazard, each.level) == (hazard, level)]
        unnamed = told - named[hazard]
        names = tuple(name for name in _districts(alike) if name in unnamed)
        named[hazard].update(names)
        if len(names) > FEW and hazard is not own:
            names = min(names, area_of(alike, advice), key=len)
        found += [Graver(hazard, level, names)] if names else []
    return tuple(found)


def _districts(orders: Iterable[AdvisedOrder]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(name for order in orders for name in order.districts))
