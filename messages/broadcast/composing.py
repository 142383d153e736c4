"""From a 伝達文's content to parts that each fit the medium and stand alone."""

from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import chain

from messages.broadcast import texts
from messages.broadcast.content import BroadcastContent
from messages.broadcast.drafts import Draft
from messages.broadcast.media import RULES, Language, Medium
from messages.broadcast.own_wording import Wording
from messages.broadcast.phrasing import by_area, without_links
from messages.broadcast.splitting import Names, NoRoom, PartNames, paginate
from scenarios.base.refusal import Refusal

# What a part can do without, most wanted first. Nothing is ever cut short: it is whole or absent.
_DETAILS = ("correction", "river", "reason", "place", "shelters", "areas")
_PROSE = ("correction", "reason")
# What the sender expects residents to hear, whatever the wording.
_TOLD = ("districts", "shelters", "reason")

# How many times as many parts a correction is worth, or any text where parts are long.
_WORTH = 3


@dataclass(frozen=True)
class Part:
    title: str | None
    body: str
    measure: str
    note: str | None = None  # For the sender: what was given but is not in the text.


def compose(
    content: BroadcastContent,
    *,
    medium: Medium = Medium.RADIO,
    language: Language = Language.JA,
    wording: Wording | None = None,
    live: bool = False,
) -> list[Part]:
    """The 伝達文, marked 訓練 unless `live`."""
    rules = RULES[medium]
    own = wording.template_for(content, medium, language) if wording else None
    draft = Draft(content, rules, language, own, live)
    if not rules.links and not rules.spoken:
        _refuse_links(content, medium)
    pages = [PartNames(*_lists(draft))]
    if not draft.fits(pages[0]):
        try:
            draft, pages = _fit(draft)
        except NoRoom:
            raise _no_room(draft, medium) from None
    note = _note(draft, medium)
    written = ((draft.title(page), draft.body(page)) for page in pages)
    return [Part(title, body, rules.measure(title, body), note) for title, body in written]


def _note(draft: Draft, medium: Medium) -> str | None:
    note = texts.left_out([each for each in _DETAILS if each in draft.left_out], medium)
    if own := draft.own:
        given = [each for each in _TOLD if getattr(draft.content, each)]
        if unsaid := [each for each in given if each not in own.fields]:
            return texts.not_in_template(own.name, unsaid) + (note or "")
    return note


def _fit(full: Draft) -> tuple[Draft, list[PartNames]]:
    """Start from the barest text, and put back each detail that is worth the parts it adds."""
    short = full.rules.short
    optional = [each for each in (_DETAILS if short else _PROSE) if _has(full, each)]
    draft = replace(full, left_out=frozenset(optional))
    pages = _pages(draft)
    for detail in optional:
        richer = replace(draft, left_out=draft.left_out - {detail})
        worth = 1 if short and detail != "correction" else _WORTH
        with suppress(NoRoom):
            draft, pages = richer, _pages(richer, at_most=len(pages) * worth)
    return draft, pages


def _has(draft: Draft, detail: str) -> bool:
    """Whether leaving the detail out would change the text."""
    without = replace(draft, left_out=frozenset({detail}))
    return without.body(PartNames(*_lists(without))) != draft.body(PartNames(*_lists(draft)))


def _pages(draft: Draft, *, at_most: int | None = None) -> list[PartNames]:
    return paginate(*_lists(draft), draft.fits, at_most=at_most)


def _lists(draft: Draft) -> tuple[Names, Names]:
    """Districts and shelters, with those of one area together so that they share a part."""
    given = draft.content

    def gathered(names: Names) -> Names:
        return tuple(chain.from_iterable(by_area(names, given.areas).values()))

    shelters = () if "shelters" in draft.left_out else given.shelters
    return gathered(given.districts), gathered(shelters)


def _no_room(draft: Draft, medium: Medium) -> Refusal:
    given = draft.content
    needed = given.districts if draft.rules.short else given.districts + given.shelters
    longest = max(needed, key=draft.rules.count)
    field = "districts" if longest in given.districts else "shelters"
    return texts.no_room(longest, field, medium, draft.own.name if draft.own else None)


def _refuse_links(content: BroadcastContent, medium: Medium) -> None:
    """The carriers reject a link. One in free text is reworded, but a name is never altered."""
    for field, names in ("districts", content.districts), ("shelters", content.shelters):
        for name in names:
            if without_links(name) != name:
                raise texts.link_in_name(name, field, medium)
