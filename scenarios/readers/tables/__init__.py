"""The one table reader: any workbook or delimited text, as rows of text."""

from scenarios.readers.tables.formats import read_tables
from scenarios.readers.tables.header import Header, fold_label, match_header
from scenarios.readers.tables.listing import Skipped
from scenarios.readers.tables.table import Merge, Row, Table

__all__ = [
    "Header",
    "Merge",
    "Row",
    "Skipped",
    "Table",
    "fold_label",
    "match_header",
    "read_tables",
]
