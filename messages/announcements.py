"""The 伝達文 that an entry calls for."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import lru_cache, partial

from messages.broadcast import Announcement, Language, Medium, Part, Wording, compose
from messages.entries import area
from scenarios.events import Broadcast
from scenarios.levels import Hazard, Level
from scenarios.participants import Participant
from scenarios.refusal import Refusal
from scenarios.situation.base import Entry
from scenarios.situation.corrections import OrderCorrected
from scenarios.situation.lifts import OrderLifted
from scenarios.situation.orders import OrderIssued
from scenarios.situation.places import WHOLE
from scenarios.situation.state import Situation
from scenarios.times import TOKYO

_NOT_GIVEN = "〇〇"


def broadcasts(
    entry: Entry, participant: Participant, before: Situation, own: Mapping[str, str]
) -> tuple[Broadcast, ...]:
    """The spoken text of each, in the drill's `own` wording where it has one."""
    return tuple(
        Broadcast(title=_title(each), body=part.body)
        for each in announcements(entry, participant, before)
        for part in _spoken(each, own)
    )


def announcements(entry: Entry, participant: Participant, before: Situation) -> list[Announcement]:
    """One for each level that the entry touches. Most entries call for none."""
    if not isinstance(entry, OrderIssued | OrderLifted | OrderCorrected):
        return []
    municipality = participant.municipality
    common = partial(
        Announcement,
        municipality=municipality.name if municipality else participant.name,
        at=entry.at.astimezone(TOKYO).time(),
        areas=before.places.areas,
    )
    match entry:
        case OrderIssued():
            return list(_issued(entry, participant, before, common))
        case OrderLifted():
            return list(_lifted(entry, before, common))
        case OrderCorrected():
            return list(_corrected(entry, before, common))


def _issued(
    entry: OrderIssued, participant: Participant, before: Situation, make: partial[Announcement]
) -> Iterator[Announcement]:
    for target in entry.targets:
        if target.level:
            whole = WHOLE in target.districts
            named = (area(participant, target.districts, target.excepted),)
            yield make(
                hazard=entry.hazard,
                level=target.level,
                districts=named if whole else target.districts,
                shelters=_shelters(before, target.districts),
                occurred=entry.occurred and target.level is Level.FIVE,
                unchanged=entry.unchanged,
                river=entry.river,
                place=entry.place,
                reason=entry.reason,
            )


def _lifted(
    entry: OrderLifted, before: Situation, make: partial[Announcement]
) -> Iterator[Announcement]:
    alike: dict[tuple[Level, Hazard, str | None], list[str]] = defaultdict(list)
    for district, order in entry.lifted(before).items():
        alike[order.level, order.hazard, order.river].append(district)
    for (level, hazard, river), districts in alike.items():
        yield make(
            hazard=hazard,
            level=level,
            river=river,
            districts=tuple(districts),
            lift=True,
            reason=entry.reason,
        )


def _corrected(
    entry: OrderCorrected, before: Situation, make: partial[Announcement]
) -> Iterator[Announcement]:
    if order := entry.corrected(before):
        after = entry.applied_to(before).in_force
        districts = tuple(name for name, each in after.items() if each.level == order.level)
        yield make(
            hazard=order.hazard,
            level=order.level,
            river=order.river,
            districts=districts or entry.wrong,
            lift=not districts,
            shelters=_shelters(before, districts),
            correction=entry.text if any(map(str.isalnum, entry.text)) else None,
            at=(order.at if districts else entry.at).astimezone(TOKYO).time(),
        )


def _shelters(situation: Situation, districts: Sequence[str]) -> tuple[str, ...]:
    """Those that are open or, before any is, one real shelter of each district."""
    real = (each for each in reversed(situation.places.shelters) if not each.provisional)
    first = {each.district: each.name for each in real}
    return tuple(situation.open_shelters or (first[name] for name in districts if name in first))


def _title(announcement: Announcement) -> str:
    act = "　解除" if announcement.lift else "　訂正" if announcement.correction else ""
    return f"伝達文： {announcement.level.label}{act}"


def _spoken(announcement: Announcement, own: Mapping[str, str]) -> list[Part]:
    """A report is never refused for the sake of its text: ours stands in for one that fails."""
    if own:
        filled = replace(
            announcement,
            river=announcement.river or f"{_NOT_GIVEN}川",
            place=announcement.place or _NOT_GIVEN,
            shelters=announcement.shelters or (f"{_NOT_GIVEN}避難所",),
        )
        wording = _wording(tuple(own.items()))
        if wording.template_for(filled, Medium.RADIO, Language.JA):
            with suppress(Refusal):
                return compose(filled, wording=wording)
    return compose(announcement)


@lru_cache(maxsize=8)
def _wording(files: tuple[tuple[str, str], ...]) -> Wording:
    return Wording(dict(files))
