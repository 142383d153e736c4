"""Forecast areas, and which warning a measured value reaches in one."""

from collections.abc import Mapping
from dataclasses import dataclass
from decimal import Decimal
from enum import StrEnum
from functools import cache
from itertools import pairwise

from pydantic import Field

from scenarios.base.model import Model
from scenarios.base.yaml_file import read_yaml
from scenarios.japan.hazards import Hazard
from scenarios.japan.municipalities import Municipality, normalise_name
from scenarios.japan.weather import texts
from scenarios.japan.weather.measures import METRES, METRES_A_SECOND, read_measure
from scenarios.japan.weather.warnings import find_warnings
from scenarios.library import LIBRARY


class Measure(StrEnum):
    WIND = "wind"
    WAVE = "wave"

    @property
    def label(self) -> str:
        return {"wind": "平均風速", "wave": "有義波高"}[self]

    @property
    def units(self) -> tuple[str, ...]:
        return {"wind": METRES_A_SECOND, "wave": METRES}[self]

    def read(self, written: str) -> Decimal:
        return read_measure(written, of=self.label, units=self.units, field=self.value)


class Scale(Model):
    measure: Measure
    where: str
    thresholds: dict[str, Decimal]


class ForecastArea(Model):
    """`name` is the 市町村等をまとめた地域, and `region` the 一次細分区域."""

    name: str
    region: str
    municipalities: tuple[str, ...]
    scales: tuple[Scale, ...] = ()
    note: str | None = None

    @property
    def has_coast(self) -> bool:
        return any(scale.measure is Measure.WAVE for scale in self.scales)


class ForecastOffice(Model):
    prefecture: str
    source: str | None = None
    areas: tuple[ForecastArea, ...]
    announced: dict[str, str] = Field(default_factory=dict)  # when, by warning
    others: dict[str, str] = Field(default_factory=dict)
    not_included: tuple[str, ...] = ()


@dataclass(frozen=True)
class Forecast:
    office: ForecastOffice
    area: ForecastArea

    @property
    def announced(self) -> dict[str, str]:
        return {
            name: when
            for name, when in self.office.announced.items()
            if self.area.has_coast or find_warnings(name)[0].warning.hazard is not Hazard.SURGE
        }


def forecast_for(municipality: Municipality) -> Forecast | None:
    office = _office(municipality.code[:2])
    if office is None:
        return None
    for area in office.areas:
        if normalise_name(municipality.name) in map(normalise_name, area.municipalities):
            return Forecast(office, area)
    return None


def office_of(prefecture: str) -> ForecastOffice | None:
    """Only one whose criteria are built in."""
    offices = (_office(path.stem) for path in (LIBRARY / "weather").glob("[0-9]*.yaml"))
    name = normalise_name(prefecture)
    return next((e for e in offices if e and e.announced and e.prefecture == name), None)


def reached(thresholds: Mapping[str, Decimal], value: Decimal) -> str | None:
    """The highest warning whose threshold the value reaches. `thresholds` come mildest first."""
    return next((name for name in reversed([*thresholds]) if value >= thresholds[name]), None)


def read_thresholds(written: Mapping[str, str]) -> dict[str, Decimal]:
    """A user's own thresholds for one kind of warning, under current names and mildest first."""
    found = []
    for name, text in written.items():
        warning, *others = (each.warning for each in find_warnings(name))
        if others:
            raise texts.ambiguous_warning(name, warning.name, others[0].name)
        value = read_measure(text, of=f"{name}の基準", units=METRES, field="thresholds")
        found.append((warning, value))
    if len({warning.kind for warning, _ in found if warning.level}) > 1:
        raise texts.mixed_warnings()
    found.sort(key=lambda each: (each[0].level, each[1]))
    for (lower, low), (higher, high) in pairwise(found):
        if low > high:
            raise texts.thresholds_out_of_order(lower.name, higher.name)
    return {warning.name: value for warning, value in found}


@cache
def _office(prefecture_code: str) -> ForecastOffice | None:
    path = LIBRARY / "weather" / f"{prefecture_code}.yaml"
    return read_yaml(path).validate(ForecastOffice) if path.is_file() else None
