"""A file that lists one thing a row, such as people or shelters.

It is read in three steps, by the words in a `ListKind`: `layout` finds the headers, `columns`
settles what each column is, and `records` tells the rows of the list from those about it.
"""

from scenarios.readers.tables.listing.columns import Columns
from scenarios.readers.tables.listing.records import Listing, Record, Skipped, lacking, read_listing
from scenarios.readers.tables.listing.vocabulary import ListKind, Use

__all__ = ["Columns", "ListKind", "Listing", "Record", "Skipped", "Use", "lacking", "read_listing"]
