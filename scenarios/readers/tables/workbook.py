"""Workbooks, opened in a process of their own."""

from scenarios.base.files import MAX_CHARACTERS
from scenarios.readers.tables import limits, texts
from scenarios.readers.tables.table import Merge, Table, tidy_row
from scenarios.readers.tables.workers import run_worker

_PROBLEMS = {
    "encrypted": texts.encrypted,
    "rows": texts.too_many_rows,
    "cells": texts.too_many_cells,
    "overlaps": texts.overlapping_merges,
    "characters": texts.too_much_text,
    "cell_characters": texts.cell_too_long,
}


def read_workbook(data: bytes, name: str) -> list[Table]:
    bounds = {
        "rows": limits.MAX_ROWS,
        "cells": limits.MAX_CELLS,
        "overlaps": limits.MAX_CELLS,
        "characters": MAX_CHARACTERS,
        "cell_characters": limits.MAX_CELL_CHARACTERS,
    }
    sheets = run_worker("workbook_worker.py", bounds, data, name, _PROBLEMS)
    return [
        Table(
            sheet,
            tuple(row for each in rows if any((row := tidy_row(*each)).cells)),
            tuple(Merge(*each) for each in merges),
            hidden,
        ).as_shown()
        for sheet, hidden, rows, merges in sheets
    ]
