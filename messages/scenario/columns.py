"""How a table's columns were understood, as lines of text."""

from collections.abc import Sequence

from scenarios.readers.tables.columns import ColumnReading


def describe_columns(columns: Sequence[ColumnReading], uses: Sequence[str]) -> list[str]:
    if not columns:
        return []
    return [
        "列の読み方:",
        *dict.fromkeys(f"  {each.letter}列 {each.heading} → {each.use}" for each in columns),
        f"違っていれば、--column 見出し=読み方 で指定してください（{'、'.join(uses)}）。",
    ]
