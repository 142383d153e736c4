"""Making a 伝達文 fit its medium, by leaving details out and by dividing it into parts."""

from contextlib import suppress
from dataclasses import replace
from itertools import chain

from messages.broadcast.drafts import Draft
from messages.broadcast.phrasing import by_area
from messages.broadcast.splitting import Names, NoRoom, PartNames, paginate
from scenarios.japan.hazards import Hazard

# What a part can do without, most wanted first. Nothing is ever cut short: it is whole or absent.
DETAILS = (
    *("correction", "continuing", "readings", "river", "reason", "place"),
    *("shelters", "guidance", "supplement", "mayor", "areas"),
)
_UNBOUNDED = ("correction", "continuing", "reason", "guidance", "supplement")

# How many times as long a text may grow for a vital detail, or for any where parts are long.
_WORTH = 3


def fit(full: Draft) -> tuple[Draft, list[PartNames]]:
    """Start from the barest text, and put back each detail that is worth what it adds."""
    if full.fits(page := _one_page(full)):
        return full, [page]
    optional = [each for each in (DETAILS if full.rules.short else _UNBOUNDED) if _has(full, each)]
    optional.sort(key=lambda each: -_worth(full, each))
    draft = replace(full, left_out=frozenset(optional))
    pages = [_one_page(draft)] if full.rules.spoken else paginate(*_lists(draft), draft.fits)
    for detail in optional:
        richer = replace(draft, left_out=draft.left_out - {detail})
        with suppress(NoRoom):
            draft, pages = richer, _pages(richer, draft, pages, _worth(full, detail))
    return draft, pages


def _worth(draft: Draft, detail: str) -> int:
    vital = {
        "correction": True,
        "continuing": draft.content.eases or bool(draft.content.graver) or draft.rules.spoken,
        "readings": draft.rules.spoken,
        "reason": draft.content.hazard is Hazard.OTHER,  # Nothing else says what is happening.
    }
    return _WORTH if vital.get(detail) or not draft.rules.short else 1


def _pages(richer: Draft, barer: Draft, pages: list[PartNames], worth: int) -> list[PartNames]:
    """A broadcast is never divided: who heard one part might think that their district was safe."""
    rules = richer.rules
    if not rules.spoken:
        return paginate(*_lists(richer), richer.fits, at_most=len(pages) * worth)
    page, room = _one_page(richer), max(rules.limit or 0, rules.count(barer.body(pages[0])))
    if rules.count(richer.body(page)) > room * worth:
        raise NoRoom
    return [page]


def _has(draft: Draft, detail: str) -> bool:
    """Whether leaving the detail out would change the text."""
    without = replace(draft, left_out=frozenset({detail}))
    return without.body(_one_page(without)) != draft.body(_one_page(draft))


def _one_page(draft: Draft) -> PartNames:
    return PartNames(*_lists(draft))


def _lists(draft: Draft) -> tuple[Names, Names]:
    """Districts and shelters, with those of one area together so that they share a part."""
    given = draft.content

    def gathered(names: Names) -> Names:
        return tuple(chain.from_iterable(by_area(names, given.areas).values()))

    shelters = () if "shelters" in draft.left_out else given.shelters
    return gathered(given.districts), gathered(shelters)
