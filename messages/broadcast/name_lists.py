"""Several names typed as one text."""

import re
from collections.abc import Iterable

from scenarios.japan.municipalities import normalise_name

# A comma inside brackets belongs to the name: 町全域（東町、西町を除く）.
_NAME = re.compile(r"(?:[（(][^（()）\n]*[）)]|[^、,，\n])+")
_COMMA = re.compile("[、,，]")


def names_in(text: str, known: Iterable[str] = ()) -> tuple[str, ...]:
    """The names in a list. A known one stays whole, though it holds a comma."""
    pieces = [each for each in _NAME.finditer(text) if each[0].strip()]
    joined = {_folded(each) for each in known if _COMMA.search(each)} if pieces[1:] else ()
    longest = max((each.count("、") + 1 for each in joined), default=1)
    found = []
    while pieces:
        runs = [text[pieces[0].start() : last.end()].strip() for last in pieces[:longest]]
        taken = max((n for n, run in enumerate(runs) if _folded(run) in joined), default=0)
        found.append(runs[taken])
        del pieces[: taken + 1]
    return tuple(found)


def _folded(name: str) -> str:
    return _COMMA.sub("、", normalise_name(name))
