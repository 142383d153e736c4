"""The orders that a sender says are still in force."""

from collections.abc import Iterable

from messages.broadcast import texts
from messages.broadcast.content import BroadcastContent, Continuing
from messages.broadcast.coverage import covers, whole
from scenarios.japan.hazards import Hazard
from scenarios.japan.levels import Level


def gathered(orders: Iterable[Continuing]) -> tuple[Continuing, ...]:
    """One for each hazard and level, the gravest first."""
    names: dict[tuple[Hazard, Level], tuple[str, ...]] = {}
    for order in sorted(orders, key=lambda each: -each.level):
        kind = order.hazard, order.level
        names[kind] = names.get(kind, ()) + order.districts
    return tuple(Continuing(*kind, districts) for kind, districts in names.items())


def require_no_clash(content: BroadcastContent) -> None:
    """A district has one order for each hazard, though a graver one may lie within 全域."""
    for order in (each for each in content.continuing if each.hazard is content.hazard):
        for other in order.districts:
            for own in content.districts:
                lies_within = whole(own) and not whole(other) and order.level > content.level
                if (covers(own, other) or covers(other, own)) and not lies_within:
                    raise texts.continues_where_told(other, order.hazard, lift=content.lift)
