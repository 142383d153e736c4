import asyncio
import json
import random
from contextlib import suppress
from datetime import time, timedelta
from typing import get_args

import pytest

from handlers.web.drawing import Audience, Drawing
from handlers.web.feed import VERSIONS_KEPT, Feed
from scenarios.base.refusal import Refusal
from scenarios.drill import events as e
from scenarios.drill.fold import apply
from scenarios.drill.standing import held_up_by
from scenarios.plan.binding import bind_places
from scenarios.plan.model import Step
from scenarios.situation.kinds.confirmations import Unable
from scenarios.situation.kinds.staffing import DelayAnnounced, HandedOver
from tests.support.journals import COORDINATOR, DISTRICTS, START, Journal, plan_for

EVENTS = set(get_args(get_args(e.AnyEvent)[0]))
ENDINGS = {e.Closed, e.Aborted, e.Silenced, e.Anonymised}
# How much more often than the others, for the drill to get anywhere.
WEIGHTS = {e.Reported: 14, e.CardReleased: 4, e.CardShown: 4, e.DeadlinePassed: 3, e.Resumed: 6}
WEIGHTS |= {e.ProxyRequested: 4, e.ProxyReturned: 2, e.Amended: 4, e.SetAside: 2}
WAITS = (0, 0, 5, 30, 120)  # seconds
SEEDS = range(4)


class NothingToPick(Exception):
    """An event cannot happen yet."""


class Chance:
    """A drill in which anything that can happen next may."""

    def __init__(self, seed):
        self.journal = Journal(plan_for(4, group_size=2), speed=1 + seed // 3)
        self.journal.now = START - timedelta(minutes=2)
        self.drill = self.journal.drill
        self.random = random.Random(seed)
        if seed % 2:  # in the thick of it, where the deadlines are
            self.journal.post_until("13:40")

    def play(self, rounds=400):
        """Yields after each event."""
        kinds = sorted(EVENTS - ENDINGS - {e.DrillCreated}, key=lambda kind: kind.__name__)
        chosen = self.random.choices(kinds, [WEIGHTS.get(kind, 1) for kind in kinds], k=rounds)
        end = self.pick((e.Closed, e.Aborted))
        ahead = e.StartReminded, e.Postponed, e.StartReminded  # which the first card rules out
        for kind in (*ahead, *chosen, end, e.Amended, e.SetAside, e.Silenced, e.Anonymised):
            with suppress(NothingToPick, Refusal):
                apply(self.drill, kind(at=self.journal.now, **self._values(kind)))
                yield

    def pick(self, items):
        if not (items := list(items)):
            raise NothingToPick
        return self.random.choice(items)

    def _values(self, kind):
        member, track = self.pick(self.drill.municipalities()), self.pick(self.drill.tracks)
        every = self._setup, self._delivery, self._reports, self._controls, self._dates
        for makers in (*every, self._papers, self._others):
            if make := makers(member, track).get(kind):
                return make()
        raise AssertionError(f"say how a {kind.__name__} comes about")

    def _setup(self, member, track):
        name, pick = {"participant": member.name}, self.pick
        person = e.Person(participant=member.name, name="山田", email="yamada@example.jp")
        part = self.drill.tracks[member.track].part_of(member.name)
        districts = self.random.sample(DISTRICTS, len(DISTRICTS))
        return {
            e.RosterAdded: lambda: {"people": (person,)},
            e.PlacesSet: lambda: name | {"places": bind_places(part, districts=districts)},
            e.PersonLookedUp: lambda: {"email": person.email, "user": pick(("UNEW", None))},
            e.PersonJoined: lambda: name | {"by": pick(("UNEW", "U0001"))},
            e.RollAnswered: lambda: name,
            e.DoorsChanged: lambda: {"doors": e.Doors(slack=pick((True, False)), links=True)},
            e.LinkRenewed: lambda: name,
            e.LinkMailed: lambda: name | {"renewals": 0, "people": ()},
            e.ChannelOpened: lambda: {"track": track, "channel": "C1", "private": True},
        }

    def _delivery(self, member, track):
        drill, now, pick = self.drill, self.journal.now, self.pick
        schedule, released = drill.schedule, drill.schedule.released()
        undelivered = [card.key for card in released if not card.delivered_at]
        passed = [
            {"card": card.key, "deadline": key}
            for card in released
            for key, deadline in card.deadlines.items()
            if card.delivered_at and key not in card.passed
            if deadline <= schedule.clock.elapsed(now)
        ]
        injected = [card for card in schedule.waiting() if card.injected]
        upcoming = injected or schedule.next_cards().values()
        since = now - timedelta(minutes=3)
        return {
            e.CardReleased: lambda: {"card": pick(upcoming).key},
            e.CardShown: lambda: {"card": pick(undelivered)},
            e.MessagePosted: lambda: {"key": pick(undelivered), "channel": "C1", "ts": "1.0"},
            e.DeadlinePassed: lambda: pick(passed),
            e.TroubleNoticed: lambda: {"key": "k", "code": "socket-down", "ends": e.Ends.BY_HAND},
            e.TroubleEnded: lambda: {"number": pick(drill.troubles.standing)},
            e.MessageDeleted: lambda: {"key": pick(released).key, "track": track, "kind": "card"},
            e.OutageExcused: lambda: {"since": since, "reopens": pick((True, False))},
            e.ClockSetBack: lambda: {"reached": now + timedelta(minutes=1)},
            e.ClockRecovered: dict,
        }

    def _reports(self, member, track):
        drill, pick, requests = self.drill, self.pick, self.drill.open_requests()
        name, reason = {"participant": member.name}, {"reason": "誤り"}

        def number():
            return {"number": pick(n for n, each in drill.by_number.items() if each.step)}

        def contact(kind):
            found = enumerate(drill.contacts)
            return {"contact": pick(n for n, c in found if isinstance(c.report.entry, kind))}

        return {
            e.Reported: lambda: pick((self._own,) * 4 + (self._by_proxy, self._contact))(member),
            e.ProxyRequested: lambda: self._own(member) | {"request": len(drill.requests)},
            e.Amended: self._amendment,
            e.SetAside: lambda: number() | reason,
            e.EntryRefused: lambda: name | reason | {"step": 1},
            e.ProxyReturned: lambda: reason | {"request": pick(requests).filed.request},
            e.ProxyChased: lambda: {"request": pick(requests).filed.request},
            e.HandoverAccepted: lambda: contact(HandedOver),
            e.DelayRelayed: lambda: contact(DelayAnnounced),
            e.Replied: lambda: number() | {"text": "了解"},
            e.Supplemented: lambda: number() | {"text": "追記"},
            e.Rated: lambda: number() | {"rating": e.Rating.MET},
            e.RecipientsListed: lambda: name | {"recipients": ()},
            e.RecipientsTicked: lambda: number() | {"listed": 0, "told": ()},
        }

    def _own(self, member):
        step = self.pick(
            step
            for _, step in self.drill.open_steps(member)
            if step.number not in member.reports.keys() | member.requests.keys()
            if not held_up_by(self.drill, member, step)
        )
        entry = self.journal.expected(member.name, step.number)
        return {"participant": member.name, "step": step.number, "entry": entry}

    def _by_proxy(self, _):
        filed = self.pick(self.drill.open_requests()).filed
        sent = {"participant": filed.participant, "step": filed.step, "entry": filed.entry}
        return sent | {"proxy": e.Proxy(decided_by="U0001", request=filed.request)}

    def _contact(self, member):
        entry = self.pick((HandedOver, DelayAnnounced))(at=self.journal.now)
        return {"participant": member.name, "step": None, "entry": entry}

    def _amendment(self):
        number, report = self.pick(self.drill.by_number.items())
        entry = Unable(at=self.journal.now, reason="停電")
        if isinstance(report.entry, DelayAnnounced | HandedOver):
            entry = report.entry.model_copy(update={"reason": f"停電{len(self.drill.journal)}"})
        return {"number": number, "entry": entry, "by": COORDINATOR}

    def _controls(self, member, track):
        drill, pick, tracks = self.drill, self.pick, {"tracks": (track,)}
        paused, earlier = drill.schedule.clock.paused, self.journal.now - timedelta(minutes=6)
        number = 100 + len(drill.journal)
        extra = {"start": time(14), "deadline": time(14, 2), "task": {"kind": "confirm"}}
        return {
            e.Paused: lambda: {"outage_since": pick([] if paused else [None, None, earlier])},
            e.Resumed: lambda: pick([{}] if paused else []),
            e.Shifted: lambda: {"minutes": pick((-2, 1))},
            e.StepSkipped: lambda: tracks | {"step": pick(drill.tracks[track].steps).number},
            e.StepInjected: lambda: tracks | {"step": Step(number=number, event="停電", **extra)},
            e.Announced: lambda: tracks | {"text": "連絡"},
            e.RollCalled: dict,
            e.Closed: dict,
            e.Aborted: lambda: {"reason": "地震"},
        }

    def _dates(self, member, track):
        moved = {"start": self.journal.now + timedelta(minutes=1), "was": self.drill.start}
        return {
            e.Postponed: lambda: self.pick([] if self.drill.schedule.released() else [moved]),
            e.StartReminded: lambda: {"kind": self.pick(e.Reminder)},
            e.MakeUpCreated: lambda: {"drill": 2, "start": START, "members": (member.name,)},
        }

    def _papers(self, member, track):
        return {
            e.WordingSet: lambda: {"files": {}},
            e.OutlineFilled: lambda: {"abort_conditions": (f"警報{len(self.drill.journal)}",)},
            e.QuestionnaireFilled: lambda: {"column": self.pick(e.Column)},
            e.MediaDescribed: lambda: {"name": "放送局"},
            e.RemarksWritten: lambda: {"text": "所見"},
            e.AbsencePlanned: lambda: {"municipality": member.name, "reason": "議会"},
            e.AbsenceWithdrawn: lambda: {"municipality": member.name},
        }

    def _others(self, member, track):
        return {
            e.RealDisasterSeen: lambda: {"keys": (), "headline": "大雨警報"},
            e.SurveyAnswered: lambda: {"participant": member.name, "ratings": {}},
            e.ImprovementAdded: lambda: {"text": "研修", "owner": "課", "due": START.date()},
            e.AbsenceExplained: lambda: {"municipality": member.name, "reason": "議会"},
            e.FollowUpReminded: lambda: {"paper": "report"},
            e.Silenced: dict,
            e.Anonymised: dict,
        }


def drawn(drawing, now):
    """Every page's parts."""
    drill = drawing.drill
    drawing.catch_up()
    audiences = (Audience(track, track == drill.prefecture_track) for track in drill.tracks)
    return {
        (audience.track, key): part
        for audience in audiences
        for key, part in drawing.parts(audience, now).items()
    }


def stale(kept, now):
    ours, fresh = drawn(kept, now), drawn(Drawing(kept.drill), now)
    return sorted(key for key in ours.keys() | fresh.keys() if ours.get(key) != fresh.get(key))


@pytest.mark.slow
@pytest.mark.parametrize("seed", SEEDS)
def test_what_is_kept_always_equals_what_is_drawn_afresh(seed):
    chance = Chance(seed)
    journal, kept = chance.journal, Drawing(chance.drill)

    for _ in chance.play():
        if chance.random.random() < 0.15:  # several events may come between two drawings
            continue
        assert not stale(kept, journal.now), chance.drill.journal[-1]
        if seconds := chance.pick(WAITS):
            journal.wait(seconds=seconds)
            kept.let_time_pass(journal.now)
            assert not stale(kept, journal.now), f"{seconds} s later"


def test_those_drills_have_every_kind_of_event():
    chances = [Chance(seed) for seed in SEEDS]
    for chance in chances:
        list(chance.play())

    assert EVENTS - {type(each) for c in chances for each in c.drill.journal} == set()


def test_a_group_s_page_learns_that_the_drill_has_begun_before_its_first_card():
    journal = Journal(plan_for(2))
    drawing = Drawing(journal.drill)
    assert json.loads(drawn(drawing, journal.now)["第1班", "state"])["name"] == "scheduled"

    journal.post_until("13:15")

    assert json.loads(drawn(drawing, journal.now)["第1班", "state"])["name"] == "running"


def test_a_report_leaves_every_other_card_as_it_was_drawn():
    journal = Journal(plan_for(4, group_size=2))
    journal.post_until("13:35")
    drawing = Drawing(journal.drill)
    before = drawn(drawing, journal.now)

    journal.report(journal.drill.tracks["第1班"].members[0], 1)

    after = drawn(drawing, journal.now)
    redrawn = {key for (_, key), part in after.items() if part is not before[_, key]}
    assert {key for key in redrawn if "card" in key} == {"card-1-1325", "columns-card-1-1325"}


def publish(feed, **parts):
    feed.publish({key: json.dumps(part).encode() for key, part in parts.items()})
    return feed.version


def sent(feed, seen):
    answer = json.loads(feed.since(seen))
    assert answer["version"] == feed.version
    return answer["whole"], answer["parts"]


def test_a_page_is_sent_what_has_changed_come_and_gone_since_its_own_version():
    feed = Feed()
    first = publish(feed, same=1, changed=1, gone=1)
    second = publish(feed, same=1, changed=2, gone=1)
    assert sent(feed, first) == (False, {"changed": 2})

    third = publish(feed, same=1, changed=2, new=3)

    assert sent(feed, first) == (False, {"changed": 2, "new": 3, "gone": None})
    assert sent(feed, second) == (False, {"new": 3, "gone": None})
    assert sent(feed, third) == (False, {})


def test_a_page_with_no_version_or_a_forgotten_one_is_sent_the_whole():
    feed = Feed()
    oldest, old, *_ = (publish(feed, same=0, count=n) for n in range(VERSIONS_KEPT + 1))

    whole = True, {"same": 0, "count": VERSIONS_KEPT}
    assert sent(feed, "") == sent(feed, "unknown") == sent(feed, oldest) == whole
    assert sent(feed, old) == (False, {"count": VERSIONS_KEPT})


def test_a_version_that_comes_back_is_kept_as_the_newest():
    feed = Feed()
    first, *_ = (publish(feed, count=n) for n in range(VERSIONS_KEPT))
    assert publish(feed, count=0) == first

    publish(feed, count=-1)

    assert sent(feed, first) == (False, {"count": -1})


def test_a_version_from_one_process_means_the_same_to_another():
    ours, theirs = Feed(), Feed()
    publish(theirs, card=0)
    seen = publish(ours, card=1, state=1)

    publish(theirs, card=1, state=1)
    publish(theirs, card=2, state=1)

    assert sent(theirs, seen) == (False, {"card": 2})


async def test_a_waiting_page_is_woken_by_a_change_and_not_by_the_same_parts_again():
    feed = Feed()
    publish(feed, card=1)
    waiting = asyncio.create_task(feed.wait(3600))
    await asyncio.sleep(0)

    publish(feed, card=1)
    assert not (await asyncio.wait([waiting], timeout=0.01))[0]

    publish(feed, card=2)
    await asyncio.wait_for(waiting, 60)
