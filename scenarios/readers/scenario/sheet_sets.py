"""Sheets that are no tracks of their own: one town's departments, and reference tables."""

import re
from collections import defaultdict
from dataclasses import replace

from scenarios.plan.checks import Finding
from scenarios.plan.model import Role
from scenarios.readers.scenario import texts
from scenarios.readers.scenario.columns.vocabulary import Column
from scenarios.readers.scenario.rows.clock import in_order
from scenarios.readers.scenario.tracks import DraftTrack

_DEPARTMENT = re.compile("[^東西南北央\\dA-Z][部]$|[^\\dA-Z][班課係室局]$")


def without_references(parts: list[DraftTrack], findings: list[Finding]) -> list[DraftTrack]:
    """Beside a timed script, a table with neither times nor members is for reference."""

    def is_timed(part: DraftTrack) -> bool:
        return any(row[Column.START] or Column.MEMO in row.cells for row in part.rows)

    if not any(map(is_timed, parts)):
        return parts
    references = [each for each in parts if each.rows and not (each.members or is_timed(each))]
    findings += [texts.REFERENCE_TABLE.at(each.place) for each in references]
    return [each for each in parts if not any(each is other for other in references)]


def with_departments_joined(parts: list[DraftTrack]) -> list[DraftTrack]:
    """A town has one channel, so the tables of its 班 become one, as if side by side."""
    alike: dict[str | int, list[DraftTrack]] = defaultdict(list)
    for nth, part in enumerate(parts):
        alone = part.role is Role.MUNICIPALITY and len(part.members) == 1
        alike[part.members[0].text if alone and _DEPARTMENT.search(part.name) else nth].append(part)
    return [_joined(each) if each[1:] else each[0] for each in alike.values()]


def _joined(parts: list[DraftTrack]) -> DraftTrack:
    rows = [
        replace(row if row.may_continue else row.with_line(texts.IN_CHARGE, part.name), block=block)
        for block, part in enumerate(parts)
        for row in part.rows
    ]
    return replace(parts[0], name=parts[0].members[0].text, rows=in_order(rows))
