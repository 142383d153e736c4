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
from scenarios.readers.scenario.assembly import assemble
from scenarios.readers.scenario.layout import lay_out
from scenarios.readers.scenario.origins import Origins, yaml_origins
from scenarios.readers.tables import read_tables
from scenarios.readers.tables.columns import ColumnReading, Overrides

USES = (
    "項番",
    "開始時間",
    "入力期限",
    "想定時刻",
    "付与先",
    "付与元",
    "付与方法",
    "想定事象",
    "入力する内容",
    "備考",
    "期待される対応",
    "進行役メモ",
    "読まない",
)
_YAML_KEY = re.compile(r"^(?:tracks|prefecture):", re.MULTILINE)


@dataclass(frozen=True)
class Reading:
    plan: Plan
    findings: list[Finding]  # errors first, each with its sheet and row where it has one
    columns: tuple[ColumnReading, ...] = ()  # none for YAML


def read_scenario(data: bytes, name: str, columns: Mapping[str, str] | None = None) -> Reading:
    """Refuses a file that gives no plan at all. A plan with mistakes comes back with them."""
    if _is_yaml(data, name):
        document = parse_yaml(data, name)
        plan = plan_from(document)
        return _checked(plan, yaml_origins(document, plan), [])
    overrides, tables = Overrides(columns or {}, USES), read_tables(data, name)
    header = max(tables[0].rows, key=lambda row: sum(map(bool, row.cells)))
    seen = tuple(
        ColumnReading(
            tables[0].sheet, i, cell, "", (use := overrides.use_of(i, cell)) or "備考", bool(use)
        )
        for i, cell in enumerate(header.cells)
    )
    overrides.require_found(name, seen)
    return replace(_checked(*assemble(lay_out(tables, name))), columns=seen)


def open_scenario(scenario: str, columns: Mapping[str, str] | None = None) -> Reading:
    """Read a built-in scenario, or the file at a path."""
    path = scenario_path(scenario)
    return read_scenario(read_bytes(path), str(path), columns)


def _checked(plan: Plan, origins: Origins, findings: list[Finding]) -> Reading:
    return Reading(plan, in_order([*map(origins.locate, check_plan(plan)), *findings]))


def _is_yaml(data: bytes, name: str) -> bool:
    try:
        text = decode(data, name)
    except Refusal:
        return False
    return Path(name).suffix.lower() in (".yaml", ".yml") or bool(_YAML_KEY.search(text))
