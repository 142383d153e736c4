"""The 別表: a table of groups and their members."""

from contextlib import suppress
from dataclasses import replace
from datetime import time

from scenarios.base.refusal import Refusal
from scenarios.japan.municipalities import normalise_name
from scenarios.plan.checks import Place
from scenarios.readers.scenario import texts
from scenarios.readers.scenario.cells import is_dash, is_ditto, is_tick, municipal_names, times_in
from scenarios.readers.scenario.columns.vocabulary import Column, use_named
from scenarios.readers.scenario.drafts import DraftPlan, Section, Written
from scenarios.readers.scenario.labels import Label
from scenarios.readers.scenario.names import names_a_municipality
from scenarios.readers.tables import Header, Row, match_header

_LABELS = {label: label.value for label in (Label.GROUP, Label.MEMBERS)}


def members_header(row: Row) -> Header[Label] | None:
    header = match_header(row, _LABELS, required=_LABELS)
    # In 「グループ名 | 東部 | 市町村名 | …」 the labels have their values beside them.
    if header is None or (sum(map(bool, row.cells)) > 3 and _has_values(header)):
        return None
    return header


def _has_values(header: Header[Label]) -> bool:
    return header.row.cell(header.columns[Label.MEMBERS] + 1).endswith(tuple("市町村区"))


class Annex:
    def __init__(
        self, header: Header[Label], place: Place, draft: DraftPlan, listed: dict[str, Section]
    ) -> None:
        self._header, self._draft, self._listed = header, draft, listed
        # Members may run on into the cells to the right, which have no heading of their own.
        self._first = header.columns[Label.MEMBERS]
        headed = (i for i, cell in enumerate(header.row.cells) if cell and i > self._first)
        self._last = next(headed, None)
        self._unused = {
            index
            for index, heading in enumerate(header.row.cells)
            if heading and index not in header.columns.values()
            if use_named(heading) is not Column.START and not heading.startswith(Column.PROXY.value)
        }
        for index in sorted(self._unused):
            unused = texts.annex_column_unused(header.row.cell(index))
            draft.findings.append(unused.at(replace(place, column=index)))

    def take(self, row: Row, place: Place) -> bool:
        """False for a row that is past its end."""
        name, groups = self._header.get(row, Label.GROUP), self._draft.groups
        members = "、".join(filter(None, row.cells[self._first : self._last]))
        if (
            not members
            or name in (*Label.GROUP.value, *Label.MEMBERS.value)
            or not (name or groups)
            or (row.cell(0) == members == "".join(row.cells) and not names_a_municipality(members))
        ):
            return False
        group = groups[-1] if groups and (not name or is_ditto(name)) else None
        group = group or self._listed.get(normalise_name(name))
        if group is None:
            groups.append(group := Section(place, name))
            self._listed[normalise_name(name)] = group
        group.members.append(Written(members, place))
        read = {
            self._header.columns[Label.GROUP],
            *range(self._first, self._last or len(row.cells)),
        }
        for index, cell in enumerate(row.cells):
            if cell and index not in read and not is_dash(cell):
                self._further(group, members, cell, Place(place.sheet, place.row, index))
        return True

    def _further(self, group: Section, members: str, cell: str, place: Place) -> None:
        index = place.column or 0
        heading = self._header.row.cell(index)
        if heading.startswith(Column.PROXY.value) and (is_tick(cell) or names_a_municipality(cell)):
            self._draft.proxied += municipal_names(members if is_tick(cell) else cell)
        elif use_named(heading) is Column.START and (start := _time_in(cell)):
            group.start = group.start or start
        elif index not in self._unused:
            self._draft.findings.append(texts.skipped(cell).at(place))


def _time_in(cell: str) -> time | None:
    with suppress(Refusal):
        return times_in(cell)[0]
    return None
