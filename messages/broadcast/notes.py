"""Where a 伝達文 is not all that its sender would expect."""

from collections.abc import Iterator, Sequence

from messages.broadcast import texts
from messages.broadcast.drafts import Draft
from messages.broadcast.fitting import DETAILS
from messages.broadcast.media import Language, Medium
from messages.broadcast.typed import without_contacts

# What the sender expects residents to hear, whatever the wording.
_TOLD = ("districts", "shelters", "reason")
_PROSE = ("correction", "reason", "guidance", "supplement")
_SINGLE_NAMES = ("river", "place", "mayor")


def notes(draft: Draft, medium: Medium, bodies: Sequence[str]) -> Iterator[str]:
    given, rules = draft.content, draft.rules
    if own := draft.own:
        unsaid = [each for each in _TOLD if getattr(given, each) and each not in own.fields]
        if unsaid:
            yield texts.not_in_template(own.name, unsaid)
    yield texts.left_out([each for each in DETAILS if each in draft.left_out], medium)
    if not all(map(rules.holds, bodies)):
        yield texts.overlong(medium)
    typed = {
        field: text
        for field in (*_PROSE, *_SINGLE_NAMES)
        if (text := getattr(given, field)) and field not in draft.left_out
    }
    if reworded := [each for each, text in typed.items() if without_contacts(text, rules) != text]:
        yield texts.contacts_replaced(reworded, medium)
    if draft.language is not Language.JA:
        if japanese := [each for each in _PROSE if draft.prose(each).japanese]:
            yield texts.untranslated(japanese, draft.language)
        said = "\n".join(bodies)
        unread = (each for name in _names(draft) for each in draft.naming.unread(name))
        if names := [each for each in dict.fromkeys(unread) if each in said]:
            yield texts.unread(names)


def _names(draft: Draft) -> Iterator[str]:
    given = draft.content
    listed = (*given.districts, *given.shelters)
    yield from (given.municipality, *listed)
    yield from (name for order in given.continuing for name in order.districts)
    yield from filter(None, (getattr(given, field) for field in _SINGLE_NAMES))
    yield from filter(None, map(given.areas.get, listed))
