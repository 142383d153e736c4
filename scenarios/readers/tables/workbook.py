"""Workbooks, opened in a process of their own.

On a damaged file calamine may panic, loop, or ask for more memory than there is, and the last
aborts the interpreter. None of that may reach a process that is running a drill.
"""

import json
import subprocess
import sys
from pathlib import Path

from scenarios.base.refusal import Refusal
from scenarios.readers.tables import limits, texts
from scenarios.readers.tables.table import Merge, Table, tidy_row

_WORKER = Path(__file__).with_name("workbook_worker.py")

# How calamine, Rust and Python each say that a grid is too large.
_EXHAUSTED = (b"limit exceeded", b"memory allocation", b"MemoryError")

_PROBLEMS = {
    "encrypted": texts.encrypted,
    "rows": texts.too_many_rows,
    "cells": texts.too_many_cells,
}


def read_workbook(data: bytes, name: str) -> list[Table]:
    bounds = (limits.MAX_ROWS, limits.MAX_CELLS, limits.MAX_MEMORY_BYTES)
    try:
        done = subprocess.run(
            [sys.executable, "-P", str(_WORKER), *map(str, bounds)],
            input=data,
            capture_output=True,
            timeout=limits.MAX_SECONDS,
            check=False,
        )
    except subprocess.TimeoutExpired:
        raise Refusal(texts.damaged(name)) from None
    if done.returncode:
        exhausted = any(sign in done.stderr for sign in _EXHAUSTED)
        raise Refusal(texts.exhausting(name) if exhausted else texts.damaged(name))
    answer = json.loads(done.stdout)
    if isinstance(answer, str):
        raise Refusal(_PROBLEMS[answer](name))
    return [
        Table(
            sheet,
            tuple(row for each in rows if any((row := tidy_row(*each)).cells)),
            tuple(Merge(*each) for each in merges),
            hidden,
        ).as_shown()
        for sheet, hidden, rows, merges in answer
    ]
