"""A workbook that is to be filled in and saved again, which costs far more than reading it."""

from scenarios.readers.tables import limits, texts
from scenarios.readers.tables.formats import read_tables
from scenarios.readers.tables.workers import run_worker

_PROBLEMS = {
    "unreadable": texts.not_a_form,
    "cells": texts.too_many_form_cells,
    "ranges": texts.too_many_ranges,
    "mergeCell": texts.merge_too_large,
    "hyperlink": texts.link_too_large,
}


def check_form(data: bytes, name: str) -> None:
    """Refuses what openpyxl cannot open within the limits."""
    read_tables(data, name)
    bounds = {
        "cells": limits.MAX_FORM_CELLS,
        "ranges": limits.MAX_FORM_RANGES,
        "cells_in_ranges": limits.MAX_FORM_CELLS_IN_RANGES,
    }
    run_worker("form_worker.py", bounds, data, name, _PROBLEMS)
