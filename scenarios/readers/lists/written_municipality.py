"""The municipality that a code, an address or an office's name begins with."""

import re
from collections import defaultdict
from functools import cache

from scenarios.japan.municipalities import Municipality, municipalities, normalise_name, prefectures

Found = frozenset[Municipality]

_COUNTY = re.compile(r".{1,5}?郡")


def named_exactly(name: str) -> Found:
    return _index().get(name, frozenset())


def split_municipality(text: str) -> tuple[Found, str, str]:
    """The municipalities that a normalised text may begin with, that beginning, and the rest."""
    prefecture = next((text[:end] for end in (3, 4) if text[:end] in prefectures()), "")
    county = _COUNTY.match(text, len(prefecture))
    # 大和郡山市 has no county, so the text is tried whole first.
    for start in (len(prefecture), *([county.end()] if county else [])):
        for end in range(min(len(text), start + longest_name()), start + 1, -1):
            name = text[start:end]
            if not name.isdigit() and (found := _index().get(prefecture + name)):
                return found, text[:end], text[end:]
    return frozenset(), "", text


@cache
def longest_name() -> int:
    return max(len(each.name) for each in municipalities())


@cache
def _index() -> dict[str, Found]:
    index = defaultdict(set)
    for each in municipalities():
        # Codes come with or without their check digit, and a spreadsheet drops a leading zero.
        codes = (each.code, each.code[:5], each.code.lstrip("0"), each.code[:5].lstrip("0"))
        for key in (*codes, normalise_name(each.name), normalise_name(each.full_name)):
            index[key].add(each)
    return {key: frozenset(found) for key, found in index.items()}
