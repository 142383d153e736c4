"""The orders that a sender says are still in force."""

from collections.abc import Iterable
from itertools import product

from messages.broadcast import texts
from messages.broadcast.content import BroadcastContent, Continuing
from messages.broadcast.coverage import Coverage
from scenarios.japan.hazards import Hazard
from scenarios.japan.levels import Level


def gathered(orders: Iterable[Continuing]) -> tuple[Continuing, ...]:
    """One for each hazard and level, the gravest first."""
    names: dict[tuple[Hazard, Level], tuple[str, ...]] = {}
    for order in sorted(orders, key=lambda each: -each.level):
        kind = order.hazard, order.level
        names[kind] = names.get(kind, ()) + order.districts
    return tuple(Continuing(*kind, districts) for kind, districts in names.items())


def require_no_clash(content: BroadcastContent, known: Coverage) -> None:
    """A district has one order for each hazard.

    A graver one may lie within a wider name, though, or come from another river.
    """
    by_river = content.hazard is Hazard.FLOOD and content.river and not content.eases
    for order in (each for each in content.continuing if each.hazard is content.hazard):
        for other, own in product(known.names(order.districts), known.names(content.districts)):
            allowed = order.level > content.level and (by_river or known.is_part(other, own))
            if known.overlap(own, other) and not allowed:
                raise texts.continues_where_told(other, order.hazard, lift=content.lift)
