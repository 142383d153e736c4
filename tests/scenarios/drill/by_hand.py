"""A drill driven by hand, one event at a time."""

from datetime import datetime, timedelta

from pydantic import TypeAdapter

from scenarios.base.times import TOKYO
from scenarios.drill import events
from scenarios.drill.fold import apply
from scenarios.drill.grading import draft, entry_time, grade
from scenarios.drill.standing import standing
from scenarios.plan.binding import bind_places
from scenarios.plan.participants import resolve_members
from scenarios.situation.kinds.corrections import Correction
from scenarios.situation.kinds.damage import DamageReported
from tests.support.journals import replay

START = datetime(2027, 5, 21, 13, 15, tzinfo=TOKYO)
JOURNAL = TypeAdapter(list[events.AnyEvent])


class DrillByHand:
    """`who` is the participant that acts. Its districts are 甲 to 己, for A to F."""

    def __init__(self, plan, who, *, speed=1.0, blind=False, now=START):
        plan, participants = resolve_members(plan)
        self.who, self.now = who, now
        created = events.DrillCreated(
            at=now,
            scenario="test",
            plan=plan,
            participants=participants,
            start=START,
            token="t",
            speed=speed,
            blind=blind,
        )
        self.drill = replay([created])
        for each in self.drill.participants.values():
            part = self.drill.tracks[each.track].part_of(each.name)
            places = bind_places(part, districts=list("甲乙丙丁戊己"))
            self.record(events.PlacesSet, participant=each.name, places=places)

    @property
    def member(self):
        return self.drill.participants[self.who]

    def record(self, kind, **fields):
        apply(self.drill, kind(at=self.now, **fields))

    def restart(self):
        self.drill = replay(JOURNAL.validate_json(JOURNAL.dump_json(self.drill.journal)))

    def wait(self, minutes=0, seconds=0):
        self.now += timedelta(minutes=minutes, seconds=seconds)

    def deliver(self, key):
        self.record(events.MessagePosted, key=key, channel="C1", ts="1")

    def find(self, number):
        return self.drill.schedule.find(self.member.track, number)

    def reach(self, number):
        """Wait for a step's card, and post it."""
        card, _ = self.find(number)
        if not card.released_at:
            self.now = max(self.now, self.drill.schedule.due_at(card))
            self.record(events.CardReleased, card=card.key)
            self.deliver(card.key)

    def form(self, number, **changes):
        self.reach(number)
        _, step = self.find(number)
        at = entry_time(self.drill, self.member.track, self.now)
        entry = draft(self.drill, self.member, step, at)
        typed = (
            {"figures": entry.figures or {"dead": 0}} if isinstance(entry, DamageReported) else {}
        )
        if isinstance(entry, Correction):
            typed = {"text": "".join([*entry.wrong, *entry.right, "甲乙丙丁戊己の訂正"])}
        return type(entry)(**dict(entry) | typed | changes)

    def submit(self, number, entry=None, **changes):
        """Check, grade and record a step's form, and return what differed."""
        entry = entry or self.form(number, **changes)
        offered = entry_time(self.drill, self.member.track, self.now)
        entry.verify(self.member.situation, offered=offered, now=max(offered, entry.at))
        found = grade(self.drill, self.member, *self.find(number), entry)
        self.record(
            events.Reported, participant=self.who, step=number, entry=entry, differences=found
        )
        return found

    def play(self, *, before=None):
        """Submit each unanswered step as its form opens, and return what differed."""
        return [
            difference
            for step in self.drill.tracks[self.member.track].steps
            if step.number not in self.member.reports and (not before or step.number < before)
            for difference in self.submit(step.number)
        ]

    def standing(self, number):
        return standing(self.drill, self.member, *self.find(number), self.now)
