"""The national guideline's example criteria, for a municipality whose own are not built in."""

from collections.abc import Sequence
from functools import cache
from typing import Any

from scenarios.base.model import Model
from scenarios.base.yaml_file import parse_yaml
from scenarios.criteria.rules import Criteria
from scenarios.criteria.terms import WaterMark
from scenarios.japan.municipalities import Municipality
from scenarios.library import LIBRARY

RIVER_KIND = "水位周知河川"


class DescribedRiver(Model):
    """A river as an officer describes it. It is judged as `RIVER_KIND`, and is its own gauge."""

    name: str
    evacuation: str
    danger: str
    districts: tuple[str, ...]


def starter() -> str:
    """As a file for a municipality to fill in."""
    return (LIBRARY / "criteria" / "starter.yaml").read_text("utf-8")


def national_criteria(
    municipality: Municipality, districts: Sequence[str], river: DescribedRiver | None = None
) -> Criteria:
    """The starter, filled in with districts whose households are not known."""
    filled: dict[str, Any] = {
        "municipality": municipality.full_name,
        "areas": {municipality.name: dict.fromkeys(districts)},
        "gauges": {},
        "rivers": {},
    }
    if river:
        filled["gauges"][river.name] = {
            WaterMark.EVACUATION: river.evacuation,
            WaterMark.DANGER: river.danger,
        }
        filled["rivers"][river.name] = {
            "kind": RIVER_KIND,
            "gauges": [river.name],
            "districts": river.districts,
        }
    return Criteria.model_validate(_example() | filled)


@cache
def _example() -> dict[str, Any]:
    data = parse_yaml(starter().encode(), "starter.yaml").data
    assert isinstance(data, dict)
    return data
