"""One drill's parts as JSON. Each is drawn once, and again only when an event has touched it."""

import json
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from datetime import datetime
from functools import partial
from typing import NamedTuple

from messages.drill.overview import GroupProgress, group_progress
from messages.slack.notices import Notice, notices
from messages.web.board import board_parts
from messages.web.matrix import column_parts, group_part
from messages.web.parts import Parts
from messages.web.track import card_parts, track_parts
from scenarios.drill import events as e
from scenarios.drill.schedule import Card
from scenarios.drill.state import Drill

Encoded = dict[str, bytes]  # parts by their keys

# These change no card and nothing of a track's own, unless by a notice.
_QUIET = (
    e.Announced,
    e.DelayRelayed,
    e.EntryRefused,
    e.HandoverAccepted,
    e.LinkMailed,
    e.LinkRenewed,
    e.ProxyChased,
    e.Rated,
    e.RecipientsListed,
    e.RecipientsTicked,
    e.Replied,
    e.Supplemented,
    e.SurveyAnswered,
    e.TroubleEnded,
    e.TroubleNoticed,
)
# These change no card that is out.
_ON_NO_CARD = (e.ChannelOpened, e.PersonJoined, e.PersonLookedUp, e.RollCalled, e.StepInjected)


class Audience(NamedTuple):
    """Those whose pages are sent the same."""

    track: str
    coordinates: bool


class Drawing:
    """For the store's thread only."""

    def __init__(self, drill: Drill) -> None:
        self.drill = drill
        self._position = 0
        self._time = drill.journal[-1].at  # up to which `let_time_pass` has looked
        self._notices: dict[str, list[tuple[int, Notice]]] = defaultdict(list)
        self._cards: dict[str, Encoded] = {}  # by the card's key
        self._columns: dict[str, Encoded] = {}
        self._tracks: dict[str, Encoded] = {}  # by the track's name
        self._groups: dict[str, Encoded] = {}
        self._progress: dict[str, GroupProgress] = {}

    def catch_up(self) -> None:
        drill = self.drill
        for number, event in enumerate(drill.journal[self._position :], self._position):
            for notice in notices(drill, event):
                self._notices[notice.track].append((number, notice))
                self._tracks.pop(notice.track, None)
            if self._position:  # or else nothing has been drawn yet
                self._forget_touched(event)
        self._position = len(drill.journal)

    def let_time_pass(self, now: datetime) -> None:
        """Forget what has changed without an event."""
        drill, since, self._time = self.drill, self._time, now
        if drill.state(since) is not drill.state(now):
            self._tracks.clear()
        for card in drill.schedule.released():
            # Until a card is delivered, its deadlines move on with the clock.
            if not card.delivered_at or any(since < at <= now for at in self._deadlines(card)):
                self._forget([card])

    def parts(self, audience: Audience, now: datetime) -> Encoded:
        drill, track = self.drill, audience.track
        draw = partial(track_parts, drill, track, self._notices[track], now)
        parts = dict(_kept(self._tracks, track, draw))
        for card in self._cards_of(track):
            parts |= _kept(self._cards, card.key, partial(card_parts, drill, card, now))
        return parts | self._board(now) if audience.coordinates else parts

    def _board(self, now: datetime) -> Encoded:
        drill = self.drill
        for track in drill.tracks.keys() - self._progress.keys():
            self._progress[track] = group_progress(drill, track, now)
        parts = _encoded(board_parts(drill, [self._progress[each] for each in drill.tracks], now))
        for track in drill.groups:
            parts |= _kept(self._groups, track, partial(self._group, track))
            for card in self._cards_of(track):
                parts |= _kept(self._columns, card.key, partial(column_parts, drill, card, now))
        return parts

    def _group(self, track: str) -> Parts:
        return {f"group-{track}": group_part(self.drill, self._progress[track])}

    def _cards_of(self, track: str) -> list[Card]:
        return self.drill.schedule.of_track(track) if track in self.drill.tracks else []

    def _card_of(self, sent: e.Sent) -> list[Card]:
        track = self.drill.participants[sent.participant].track
        found = self.drill.schedule.find(track, sent.step or 0)
        return [found[0]] if found else []

    def _deadlines(self, card: Card) -> Iterator[datetime]:
        """With the later ones of those who have been excused time."""
        excused = [each.excused for each in self.drill.members(card.track) if each.excused]
        for step in card.steps:
            if step.deadline:
                for extra in {0.0, *(each.get(step.number, 0.0) for each in excused)}:
                    yield self.drill.schedule.clock.moment(card.deadlines[step.deadline] + extra)

    def _forget_touched(self, event: e.AnyEvent) -> None:
        """An event that is not named here touches everything."""
        drill, cards = self.drill, self.drill.schedule.cards
        match event:
            case e.Reported(proxy=None) if event.participant not in drill.planned_absences:
                self._forget(self._card_of(event))
            case e.Reported() | e.ProxyRequested():  # other steps wait behind a request
                self._forget(self._cards_of(drill.participants[event.participant].track))
            case e.ProxyReturned():
                self._forget_touched(drill.requests[event.request].filed)
            case e.Amended() | e.SetAside():
                self._forget(self._card_of(drill.first_version(event.number)))
                self._tracks.clear()  # a notice may quote the report
            case e.CardReleased():
                self._forget([cards[event.card]])
                self._tracks.clear()  # the first card begins the drill for every track
            case e.CardShown() | e.DeadlinePassed():
                self._forget([cards[event.card]])
            case e.MessagePosted():
                self._forget([cards[event.key]] if event.key in cards else [])
            case e.OutageExcused():
                self._forget(each for each in cards.values() if each.deadlines.keys() - each.passed)
            case e.Paused(outage_since=None) | e.Resumed() | e.Shifted():  # the matrix has no times
                self._cards.clear()
            case e.PlacesSet() | e.RollAnswered():
                self._tracks.pop(drill.participants[event.participant].track, None)
            case _ if isinstance(event, _ON_NO_CARD):
                self._tracks.clear()
            case _ if not isinstance(event, _QUIET):
                self._forget(cards.values())
                self._tracks.clear()

    def _forget(self, cards: Iterable[Card]) -> None:
        for card in cards:
            self._cards.pop(card.key, None)
            self._columns.pop(card.key, None)
            self._groups.pop(card.track, None)
            self._progress.pop(card.track, None)


def _kept(kept: dict[str, Encoded], key: str, draw: Callable[[], Parts]) -> Encoded:
    if key not in kept:
        kept[key] = _encoded(draw())
    return kept[key]


def _encoded(parts: Parts) -> Encoded:
    return {
        key: json.dumps(part, ensure_ascii=False, separators=(",", ":")).encode(errors="replace")
        for key, part in parts.items()
    }
