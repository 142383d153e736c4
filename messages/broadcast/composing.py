"""From a 伝達文's content to parts that each fit the medium and stand alone."""

from dataclasses import dataclass

from messages.broadcast import texts
from messages.broadcast.content import BroadcastContent
from messages.broadcast.drafts import Draft
from messages.broadcast.fitting import fit
from messages.broadcast.media import RULES, Language, Medium
from messages.broadcast.notes import notes
from messages.broadcast.own_wording import Wording
from messages.broadcast.speech import Speech, speech
from messages.broadcast.splitting import NoRoom
from messages.broadcast.typed import without_contacts
from scenarios.base.refusal import Refusal


@dataclass(frozen=True)
class Part:
    title: str | None
    body: str
    measure: str
    note: str | None = None  # For the sender: where the text is not all that was given.
    speech: Speech | None = None  # For a broadcast in Japanese.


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
    if not rules.spoken:
        _refuse_contacts_in_names(content, medium)
    try:
        draft, pages = fit(draft)
    except NoRoom:
        raise _no_room(draft, medium) from None
    titles, bodies = map(draft.title, pages), [draft.body(page) for page in pages]
    note = "".join(notes(draft, medium, bodies)) or None
    read_out = rules.spoken and language is not Language.EN
    return [
        Part(
            title,
            body,
            rules.measure(title, body),
            note,
            speech(body, content) if read_out else None,
        )
        for title, body in zip(titles, bodies, strict=True)
    ]


def _no_room(draft: Draft, medium: Medium) -> Refusal:
    given = draft.content
    needed = given.districts if draft.rules.short else given.districts + given.shelters
    longest = max(needed, key=draft.rules.count)
    field = "districts" if longest in given.districts else "shelters"
    return texts.no_room(longest, field, medium, draft.own.name if draft.own else None)


def _refuse_contacts_in_names(content: BroadcastContent, medium: Medium) -> None:
    """The carriers reject them. One in free text is reworded, but a name is never altered."""
    lists = [("districts", content.districts), ("shelters", content.shelters)]
    for field, names in lists + [("continuing", each.districts) for each in content.continuing]:
        for name in names:
            if without_contacts(name, RULES[medium]) != name:
                raise texts.link_in_name(name, field, medium)
