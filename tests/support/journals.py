"""Journals built from events, as the bot writes them, for tests and benchmarks of the results."""

import random
from datetime import datetime, timedelta

from messages.drill.survey import QUESTIONS
from scenarios.base.times import TOKYO
from scenarios.drill import events as e
from scenarios.drill import fold, grading, media_receipts, standing
from scenarios.drill.state import Drill
from scenarios.japan.municipalities import municipalities
from scenarios.plan.binding import bind_places
from scenarios.plan.model import Role
from scenarios.plan.participants import resolve_members
from scenarios.situation.kinds.confirmations import MediaCheck
from scenarios.situation.kinds.corrections import Correction
from scenarios.situation.kinds.damage import ITEMS, DamageReported
from scenarios.situation.kinds.lifts import OrderLifted
from scenarios.situation.kinds.orders import OrderIssued
from scenarios.situation.kinds.shelters import EvacueesCounted, Headcount, SheltersOpened
from tests.support.plans import built_in_plan

START = datetime(2026, 5, 21, 13, 15, tzinfo=TOKYO)
COORDINATOR = "U0COORD"
DISTRICTS = ("本町", "栄町", "旭町", "川原", "山手", "浜田")


def replay(journal):
    created, *rest = journal
    drill = Drill(1, created)
    for event in rest:
        fold.apply(drill, event)
    return drill


def plan_for(count, group_size=36):
    """高知県's script for the first `count` of Japan's municipalities."""
    plan = built_in_plan("kochi-2026")
    prefecture, group = plan.tracks[:2]
    steps = tuple(step.model_copy(update={"proxy": ()}) for step in group.steps)
    codes = [each.code for each in municipalities()[:count]]
    groups = [
        group.model_copy(
            update={"name": f"第{n}班", "members": codes[at : at + group_size], "steps": steps}
        )
        for n, at in enumerate(range(0, count, group_size), 1)
    ]
    prefecture = prefecture.model_copy(update={"name": "北海道", "members": ("北海道",)})
    changes = {"title": "合同訓練", "prefecture": "北海道", "tracks": (prefecture, *groups)}
    return plan.model_copy(update=changes)


class Journal:
    """A drill that is driven by hand. `now` moves only when it is told to."""

    def __init__(self, plan="kochi-2026", *, start=START, speed=1.0, seed=0):
        """`plan` is a built-in scenario's name, or a plan."""
        scenario = plan if isinstance(plan, str) else "plan.yaml"
        plan, participants = resolve_members(built_in_plan(plan) if isinstance(plan, str) else plan)
        self.now = start - timedelta(days=30)
        self.random = random.Random(seed)
        created = e.DrillCreated(
            at=self.now,
            by=e.COMMAND_LINE,
            scenario=scenario,
            plan=plan,
            participants=participants,
            start=start,
            token="t",
            speed=speed,
        )
        self.drill = Drill(1, created)
        self.users = {each.name: f"U{n:04}" for n, each in enumerate(participants)}
        people = [e.Person(participant=name, slack_id=user) for name, user in self.users.items()]
        self.add(e.RosterAdded, people=(*people, e.Person(coordinator=True, slack_id=COORDINATOR)))
        for each in self.drill.municipalities():
            places = bind_places(
                self.drill.tracks[each.track].part_of(each.name), districts=DISTRICTS
            )
            self.add(e.PlacesSet, participant=each.name, places=places)

    def add(self, kind, **values):
        event = kind(at=self.now, **values)
        fold.apply(self.drill, event)
        return event

    def wait(self, **duration):
        self.now += timedelta(**duration)

    def post(self, card):
        self.now = max(self.now, self.drill.schedule.due_at(card))
        self.add(e.CardReleased, card=card.key)
        self.add(e.MessagePosted, key=card.key, channel="C1", ts="1.0")

    def post_until(self, hhmm):
        for card in self.drill.schedule.waiting():
            if f"{card.start:%H:%M}" <= hhmm:
                self.post(card)

    def expected(self, name, number):
        member, _, step = self._find(name, number)
        at = grading.entry_time(self.drill, member.track, self.now)
        return step.task.expected(member.situation, at)

    def report(self, name, number, entry=None, **values):
        """Record `entry`, or else the right answer, graded as the bot grades it."""
        member, card, step = self._find(name, number)
        entry = entry or self.expected(name, number)
        judged = {
            "by": self.users[name],
            "late": standing.is_late(self.drill, member, card, step, self.now),
            "differences": grading.grade(self.drill, member, card, step, entry),
        }
        return self.add(e.Reported, participant=name, step=number, entry=entry, **judged | values)

    def request(self, name, number, entry=None):
        member, card, step = self._find(name, number)
        return self.add(
            e.ProxyRequested,
            by=self.users[name],
            request=len(self.drill.requests),
            participant=name,
            step=number,
            entry=entry or self.expected(name, number),
            late=standing.is_late(self.drill, member, card, step, self.now),
        )

    def enter(self, filed):
        proxy = e.Proxy(decided_by=filed.by, request=filed.request)
        values = {"by": COORDINATOR, "proxy": proxy, "late": filed.late}
        return self.report(filed.participant, filed.step, filed.entry, **values)

    def play(self, *, mistakes=0.0, silent=()):
        """Run every card and report. `mistakes` is the chance of a slip, and of dawdling."""
        cards = self.drill.schedule.waiting()
        agenda = [(self.drill.schedule.due_at(card), self.post, (card,)) for card in cards]
        for name, member in self.drill.participants.items():
            if name not in silent:
                agenda += self._agenda(member, mistakes)
        for at, act, arguments in sorted(agenda, key=lambda each: each[0]):
            self.now = max(self.now, at)
            act(*arguments)
        return self

    def close(self):
        self.add(e.Closed, by=COORDINATOR)
        return self

    def look_back(self):
        """The survey's answers and an improvement item."""
        for name in list(self.users)[1:]:
            ratings = {key: self.random.choice((2, 3, 4, 4, 5, 5)) for key in QUESTIONS}
            self.add(e.SurveyAnswered, by=self.users[name], participant=name, ratings=ratings)
        text = "訂正の手順を操作研修で練習する"
        due = (self.now + timedelta(days=103)).date()
        self.add(e.ImprovementAdded, by=COORDINATOR, text=text, owner="危機管理課", due=due)
        return self

    def _find(self, name, number):
        member = self.drill.participants[name]
        return member, *self.drill.schedule.find(member.track, number)

    def _agenda(self, member, mistakes):
        schedule, at = self.drill.schedule, self.now
        for card in schedule.of_track(member.track):
            for step in (each for each in card.live_steps if each.is_for(member.name)):
                window = (step.deadline.minute - step.start.minute) % 60 if step.deadline else 2
                pace = 0.7 if self.random.random() < mistakes else self.random.uniform(0.05, 0.22)
                thinking = timedelta(minutes=window * pace / schedule.clock.speed)
                at = max(at, schedule.due_at(card)) + thinking
                wrong = member.participant.role is Role.MUNICIPALITY
                wrong = wrong and self.random.random() < mistakes
                yield at, self._answer, (member.name, step, wrong)

    def _answer(self, name, step, wrong):
        entry = self._typed(name, self.expected(name, step.number))
        entry = _spoiled(entry) if wrong else entry
        if name in step.proxy:
            filed = self.request(name, step.number, entry)
            self.wait(seconds=20 / self.drill.schedule.clock.speed)
            self.enter(filed)
        elif isinstance(entry, OrderIssued):
            shown = e.Broadcast(body=f"【訓練】こちらは{name}です。\n避難してください。")
            self.report(name, step.number, entry, broadcasts=(shown,))
        else:
            self.report(name, step.number, entry)

    def _typed(self, name, entry):
        """With the numbers and free text that the script leaves to the participant."""
        number = self.random.randrange
        match entry:
            case DamageReported():
                figures = {item.key: number(4) for item in ITEMS if number(10)}
                return entry.model_copy(update={"figures": figures, "remarks": "裏山が崩れた"})
            case EvacueesCounted():
                counts = tuple(
                    Headcount(shelter=each.shelter, households=number(1, 9), people=number(9, 30))
                    for each in entry.counts
                )
                return entry.model_copy(update={"counts": counts})
            case MediaCheck():
                waiting = media_receipts.unconfirmed(self.drill, self.drill.participants[name])
                return entry.model_copy(update={"received": tuple(waiting)})
            case Correction():
                return entry.model_copy(
                    update={"text": "、".join([*entry.wrong, *entry.right]) + "を訂正します"}
                )
        return entry


def _spoiled(entry):
    match entry:
        case OrderIssued(reason=reason) if reason:
            return entry.model_copy(update={"reason": "大雨のため"})
        case OrderLifted(districts=(first, _, *_)):
            return entry.model_copy(update={"districts": (first,)})
        case SheltersOpened(shelters=(_, *rest)) if rest:
            return entry.model_copy(update={"shelters": tuple(rest)})
    return entry
