"""What stands beside the matrix: who is late, the orders in force, the evacuees and the damage."""

from collections import Counter
from collections.abc import Iterator, Sequence

from messages.drill.overview import GroupProgress
from messages.text import listing, ranges
from messages.web.parts import Part
from scenarios.drill.state import Drill, ParticipantState
from scenarios.japan.levels import Level
from scenarios.situation.kinds import damage

_ROOM_FOR_NAMES = 60
_MOST_LATE = 200
_UNKNOWN = "－"


def totals_part(drill: Drill, groups: Sequence[GroupProgress]) -> Part:
    towns = drill.municipalities()
    late = sorted(
        (item for group in groups for item in group.overdue.items()), key=lambda each: -len(each[1])
    )
    return {
        "late": {
            "count": len(late),
            "names": [[name, f"項番{ranges(steps)}"] for name, steps in late[:_MOST_LATE]],
        },
        "orders": list(_orders(towns)),
        "evacuees": _evacuees(towns),
        "damage": _damage(towns),
    }


def _orders(towns: Sequence[ParticipantState]) -> Iterator[Part]:
    """A district counts once at a level. An order without a 警戒レベル has a row of its own."""
    rows: dict[tuple[int, str], Counter[str]] = {
        (level, level.label): Counter() for level in reversed(Level)
    }
    for town in towns:
        found = {
            (order.level, order.level.label, key.district)
            if order.hazard.has_levels
            else (0, f"{order.hazard.label}の{order.label}", key.district)
            for key, order in town.situation.in_force.items()
        }
        for level, label, _ in sorted(found):
            rows.setdefault((level, label), Counter())[town.name] += 1
    for (level, label), districts in rows.items():
        yield {
            "level": level,
            "label": label,
            "count": f"{len(districts)}市町村 {districts.total()}地区" if districts else "なし",
            "names": listing(districts, _ROOM_FOR_NAMES),
        }


def _evacuees(towns: Sequence[ParticipantState]) -> Part:
    shelters = [each for town in towns for each in town.situation.open_shelters.values()]
    people = [each.people for each in shelters if each.people is not None]
    households = [each.households for each in shelters if each.households is not None]
    uncounted = len(shelters) - len(people)
    return {
        "figures": [
            _figure("開設中の避難所", len(shelters), "か所"),
            _figure("避難世帯", sum(households) if households or not shelters else None, "世帯"),
            _figure("避難者", sum(people) if people or not shelters else None, "人"),
        ],
        "note": f"人数が未報告の避難所 {uncounted}か所" if uncounted else "",
    }


def _damage(towns: Sequence[ParticipantState]) -> Part:
    reports = [town.situation.damage for town in towns if town.situation.damage]
    totals = damage.totals(reports)
    items = (*damage.PEOPLE_ITEMS, *(each for each in damage.HOUSING_ITEMS if each.unit == "棟"))
    return {
        "figures": [_figure(item.name, totals[item.key].known, item.unit) for item in items],
        "note": f"{len(reports)}／{len(towns)}市町村の報告の合計。{_UNKNOWN} は不明",
    }


def _figure(name: str, number: int | None, unit: str) -> tuple[str, str, str]:
    """A figure that nobody has given is not a zero."""
    return (name, _UNKNOWN, "") if number is None else (name, f"{number:,}", unit)
