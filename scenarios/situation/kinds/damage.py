"""被害情報. Zero means confirmed none; an item that is absent is not known."""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass
from datetime import datetime
from typing import ClassVar, Literal

from pydantic import NonNegativeInt

from scenarios.situation.grading import Difference, GradingContext, Slip
from scenarios.situation.kinds.base import Information, Tally, Task
from scenarios.situation.state import Situation


@dataclass(frozen=True)
class DamageItem:
    key: str
    name: str
    unit: str

    @property
    def label(self) -> str:
        return f"{self.name}（{self.unit}）"


_HARM = {"dead": "死者", "missing": "行方不明", "serious": "重傷", "minor": "軽傷"}
_HOUSING = {
    "destroyed": "全壊",
    "half": "半壊",
    "partial": "一部破損",
    "above-floor": "床上浸水",
    "below-floor": "床下浸水",
}
_UNITS = {"buildings": "棟", "households": "世帯", "people": "人"}

PEOPLE_ITEMS = tuple(DamageItem(key, name, "人") for key, name in _HARM.items())
HOUSING_ITEMS = tuple(
    DamageItem(f"{key}-{counted}", name, unit)
    for key, name in _HOUSING.items()
    for counted, unit in _UNITS.items()
)
ITEMS = PEOPLE_ITEMS + HOUSING_ITEMS


@dataclass(frozen=True)
class DamageTotal:
    known: int | None  # None when nobody knows
    unknown: int  # how many municipalities gave no figure


def totals(reports: Collection[Mapping[str, int]]) -> dict[str, DamageTotal]:
    given = {item.key: [each[item.key] for each in reports if item.key in each] for item in ITEMS}
    return {
        key: DamageTotal(sum(figures) if figures else None, len(reports) - len(figures))
        for key, figures in given.items()
    }


class DamageReported(Tally):
    """The whole picture as now known: it replaces the last report and is not added to it."""

    kind: Literal["damage"] = "damage"
    figures: dict[str, NonNegativeInt] = {}
    remarks: str = ""  # 特記事項

    def applied_to(self, situation: Situation) -> Situation:
        if self.is_outdated(situation):
            return situation
        return situation._replace(damage=self.figures, damage_counted_at=self.as_of)

    def is_outdated(self, situation: Situation) -> bool:
        return self.is_older_than(situation.damage_counted_at)

    def is_overtaken(self, seen: Situation, now: Situation) -> bool:
        return seen.damage != now.damage and not self.is_outdated(now)


class DamageTask(Task[DamageReported]):
    """In the prefecture's track, the form opens on the municipalities' totals."""

    kind: Literal["damage"] = "damage"
    remarks: bool = False  # whether 特記事項 is required

    label: ClassVar[str] = "被害情報"
    information: ClassVar[Information] = Information.DAMAGE

    def expected(self, situation: Situation, at: datetime) -> DamageReported:
        return DamageReported(at=at, figures=dict(situation.damage))

    def differences(
        self, entry: DamageReported, context: GradingContext[DamageReported]
    ) -> Iterator[Difference]:
        if not entry.figures:
            yield Difference(slip=Slip.NO_FIGURES)
