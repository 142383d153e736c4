"""Rows of a table of population that sum up other rows, though their names do not settle it."""

import re
from collections.abc import Iterator, Mapping, Sequence
from itertools import accumulate, groupby, pairwise
from operator import add, sub

from scenarios.japan.municipalities import Municipality, normalise_name
from scenarios.readers.lists.district_words import AREA, LEVEL
from scenarios.readers.tables.listing import Record
from scenarios.situation.place_names import is_reserved

_COUNTED = re.compile("世帯|人口|人数|戸数|総数|^[男女]")
_WIDER = ("地区", "地域", "校区", "学区", "支所", "管内", "ブロック", "全域", "計")


def totals(
    located: Sequence[tuple[Record, Municipality]], names: Mapping[Record, str]
) -> Iterator[Record]:
    for (record, _), (following, _) in pairwise(located):
        # In e-Stat's 小地域, a 大字 of level 3 is the sum of the 丁目 of level 4 below it.
        if (record[LEVEL], following[LEVEL]) == ("3", "4"):
            yield record
    for columns, rows in groupby(located, key=lambda each: each[0].columns):
        counted = [i for i, each in enumerate(columns.headings) if _COUNTED.search(each.whole)]
        if counted:
            yield from _sums(list(rows), names, counted[:3])


def _sums(
    rows: Sequence[tuple[Record, Municipality]], names: Mapping[Record, str], counted: Sequence[int]
) -> Iterator[Record]:
    """Small hamlets add up by chance, so a sum counts only under the name of something wider."""
    figures = [tuple(_figure(record.cell(index)) for index in counted) for record, _ in rows]
    zero = (0,) * len(counted)
    before = list(accumulate(figures, lambda a, b: tuple(map(add, a, b)), initial=zero))
    position = {total: index for index, total in enumerate(before)}
    for index, (record, municipality) in enumerate(rows):
        name, own = normalise_name(names[record]), figures[index]
        if not any(own):
            continue
        start = position.get(tuple(map(sub, before[index], own)), index)
        end = position.get(tuple(map(add, before[index + 1], own)), index)
        adds_up = index - start > 1 or end - index > 2
        beside = {names[each] for each, _ in rows[max(index - 1, 0) : index + 2]} - {names[record]}
        divided = any(each.startswith(names[record]) and each.endswith("丁目") for each in beside)
        wider = divided or name.endswith(_WIDER) or names[record] == record[AREA]
        whole = name in (municipality.name, municipality.full_name)
        subtotal = name.endswith("計") and (start < index or name[:-1] == record[AREA])
        if is_reserved(name, municipality) or whole or subtotal or (adds_up and wider):
            yield record


def _figure(cell: str) -> int:
    digits = re.sub(r",|\.0+$", "", normalise_name(cell))
    return int(digits) if digits.isdecimal() and len(digits) < 10 else 0
