"""How a table's columns were understood, as lines of text and as JSON."""

from collections.abc import Iterator, Sequence
from itertools import groupby

from rich.cells import cell_len

from messages.text import clip, group_by, listing
from scenarios.readers.scenario import USES as SCENARIO_USES
from scenarios.readers.scenario.columns.vocabulary import Column
from scenarios.readers.tables.columns import UNUSED, ColumnReading

Columns = Sequence[ColumnReading]

_FOR_COORDINATORS = (Column.EXPECTED.label, Column.NOTES.label)
_SHORTEST_RUN = 5


def describe_columns(
    columns: Columns, uses: Sequence[str], *, option: str = "--column"
) -> list[str]:
    """Tables that were read alike are given once, and so is a run of columns with one use."""
    if not columns:
        return []
    lines, layouts = [], group_by(tables(columns), _layout).values()
    for nth, alike in enumerate(layouts, 1):
        names = {f"「{table[0].sheet}」": None for table in alike if table[0].sheet}
        sheets = f"（シート{listing(names, 60, separator='')}）" if names else ""
        ordinal = f" その{nth}" if len(layouts) > 1 else ""
        lines += [
            f"列の読み方{ordinal}{sheets}:",
            *_aligned([_row(run, uses) for run in runs(alike[0])]),
        ]
    example = f"{option} {columns[-1].letter}列={UNUSED}"
    how = f"違っていれば、{example} のように、見出しか列の記号で指定してください"
    return [*lines, f"{how}（{'、'.join(uses)}）。"]


def columns_json(columns: Columns) -> list[dict[str, object]]:
    return [
        {
            "sheet": each.sheet,
            "column": each.letter,
            "heading": each.heading,
            "sample": each.sample,
            "use": each.use,
            "chosen": each.chosen,
        }
        for each in dict.fromkeys(columns)
    ]


def tables(columns: Columns) -> list[list[ColumnReading]]:
    """A reader gives each table's columns from the left, one table after another."""
    found: list[list[ColumnReading]] = []
    for each in columns:
        if not found or each.sheet != found[-1][-1].sheet or each.index <= found[-1][-1].index:
            found.append([])
        found[-1].append(each)
    return found


def runs(table: Columns) -> Iterator[Columns]:
    """Each column alone, but many neighbours of one use together, as one for each town."""
    for _, alike in groupby(table, lambda each: (each.use, each.chosen)):
        run = list(alike)
        yield from [run] if len(run) >= _SHORTEST_RUN else ([each] for each in run)


def label(run: Columns) -> str:
    first, last = run[0], run[-1]
    if len(run) == 1:
        return f"{first.letter}列 {_short(first.heading) or '（見出しなし）'}"
    headings = listing([_short(each.heading) for each in run if each.heading], 24)
    return f"{first.letter}〜{last.letter}列 {headings}".strip()


def sample(run: Columns) -> str:
    return next((f"例: {_short(each.sample)}" for each in run if each.sample), "")


def audience(use: str, uses: Sequence[str]) -> str:
    """Who will see a scenario's column. A list's columns are shown to nobody as they stand."""
    if tuple(uses) != tuple(SCENARIO_USES) or use == UNUSED:
        return ""
    return "進行役のみ" if use in _FOR_COORDINATORS else "参加者に見える"


def _layout(table: Columns) -> tuple[object, ...]:
    return tuple((each.index, each.heading, each.use, each.chosen) for each in table)


def _row(run: Columns, uses: Sequence[str]) -> list[str]:
    use = run[0].use
    return [label(run), f"→ {use}{'（指定）' * run[0].chosen}", audience(use, uses), sample(run)]


def _aligned(rows: Sequence[Sequence[str]]) -> Iterator[str]:
    widths = [max(map(cell_len, cells)) for cells in zip(*rows, strict=True)]
    for row in rows:
        cells = zip(row, widths, strict=True)
        padded = (cell + " " * (width - cell_len(cell)) for cell, width in cells if width)
        yield f"  {'  '.join(padded)}".rstrip()


def _short(text: str) -> str:
    return clip(" ".join(text.split()), 20)
