"""A coordinator's scenario, from YAML or from any table, with its findings."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, replace
from pathlib import Path

from scenarios.base.files import decode, read_bytes
from scenarios.base.refusal import Refusal
from scenarios.base.yaml_file import parse_yaml
from scenarios.plan.checks import Finding, check_plan
from scenarios.plan.checks.finding import in_order
from scenarios.plan.from_yaml import plan_from, scenario_path
from scenarios.plan.model import Plan
from scenarios.readers.scenario import texts
from scenarios.readers.scenario.assembly import assemble
from scenarios.readers.scenario.columns import vocabulary
from scenarios.readers.scenario.layout import lay_out
from scenarios.readers.scenario.origins import Origins, yaml_origins
from scenarios.readers.tables import read_tables
from scenarios.readers.tables.columns import ColumnReading, Overrides

USES = tuple(vocabulary.USES)

_YAML_KEY = re.compile(r"^(?:tracks|prefecture):", re.MULTILINE)


@dataclass(frozen=True)
class Reading:
    plan: Plan
    findings: list[Finding]  # errors first, each with its sheet and row where it has one
    columns: tuple[ColumnReading, ...] = ()  # none for YAML


def read_scenario(data: bytes, name: str, columns: Mapping[str, str] | None = None) -> Reading:
    """Refuses a file that gives no plan at all. A plan with mistakes comes back with them."""
    if _is_yaml(data, name):
        if columns:
            raise texts.no_columns(name)
        document = parse_yaml(data, name)
        plan = plan_from(document)
        return _checked(plan, yaml_origins(document, plan), [], for_yaml=True)
    draft = lay_out(read_tables(data, name), name, Overrides(columns or {}, USES))
    return replace(_checked(*assemble(draft)), columns=tuple(draft.columns))


def open_scenario(scenario: str, columns: Mapping[str, str] | None = None) -> Reading:
    """Read a built-in scenario, or the file at a path."""
    path = scenario_path(scenario)
    return read_scenario(read_bytes(path), str(path), columns)


def _checked(
    plan: Plan, origins: Origins, findings: list[Finding], *, for_yaml: bool = False
) -> Reading:
    checked = check_plan(plan, for_yaml=for_yaml)
    return Reading(plan, in_order([*map(origins.locate, checked), *findings]))


def _is_yaml(data: bytes, name: str) -> bool:
    try:
        text = decode(data, name)
    except Refusal:
        return False
    return Path(name).suffix.lower() in (".yaml", ".yml") or bool(_YAML_KEY.search(text))
