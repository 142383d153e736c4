"""Several people press anything in any order, and the record stays true after every act."""

import os
from collections import Counter
from copy import deepcopy
from dataclasses import dataclass
from datetime import timedelta
from random import Random

import pytest

from bot.drills import roster
from handlers.practice.room import Errors, Modal
from scenarios.base.times import hhmm
from scenarios.drill import events as e
from scenarios.drill.grading import damage_totals
from scenarios.plan.model import Step
from tests.support.harness import needed, small_kochi
from tests.support.screens import came_back

pytestmark = pytest.mark.slow

SEEDS = range(int(os.environ.get("SEEDS", "6")))
ACTS = 160
TANGLED, LOWERING = "もつれた訓練", 7  # a script, and its one step that lowers a level
TOWNS = ("大月町", "三原村")
# A form shows these as a warning, since no value in it is at fault.
WARNED = {
    "no-figures": "数が1つもないと",
    "still-in-force": "解除や閉鎖がまだ",
    "still-open": "解除や閉鎖がまだ",
}


def tangled():
    """A script whose steps all get in each other's way, on one card."""

    def order(level, districts):
        return {"kind": "order", "level": level, "districts": list(districts)}

    def about(kind, districts):
        return {"kind": kind, "districts": list(districts)}

    tasks = [
        *({"kind": "headquarters-open"}, order(3, "ABC"), order(4, "AB")),
        {"kind": "correction", "wrong": ["C"], "right": ["D"]},
        *(order(4, "BD"), order(5, "A"), order(3, "BD"), about("lift", "D"), order(3, "CDE")),
        *(order(4, "CE"), about("lift", "AB"), about("lift", "CDE")),
        *(about("shelter-open", "AB"), about("shelter-open", "C")),
        *[{"kind": "evacuees"}, {"kind": "damage"}] * 4,
        *(
            about("shelter-close", "A"),
            about("shelter-close", "BC"),
            {"kind": "headquarters-close"},
        ),
    ]
    steps = tuple(Step(number=n, start="13:40", task=task) for n, task in enumerate(tasks, 1))
    plan = small_kochi()
    group = plan.tracks[1].model_copy(update={"steps": steps})
    return plan.model_copy(update={"title": TANGLED, "tracks": (plan.tracks[0], group)})


@dataclass
class Held:
    """A form that someone has left open."""

    person: object
    view: dict
    amends: bool = False
    edited: bool = False

    def open(self, room):
        workspace = room._workspace
        user = workspace.user(self.person.id)
        return Modal(workspace, workspace.stack_view(user, deepcopy(self.view), push=False))


def as_inputs(entry):
    """An entry's values under the names of the inputs that they came from."""
    values = {**entry.model_dump(mode="json"), "at": hhmm(entry.at)}
    values |= values.pop("figures", {})
    for index, target in enumerate(values.pop("targets", ())):
        values |= {f"{key}-{index}": value for key, value in target.items()}
    for count in values.pop("counts", ()):
        values |= {f"{key}:{count['shelter']}": value for key, value in count.items()}
    return {name: as_text(value) for name, value in values.items()}


def as_text(value):
    if isinstance(value, list):
        return sorted(value) or None
    return (
        ["yes"] if value is True else None if value is False or value in ("", None) else str(value)
    )


def state_of(drill):
    members = {
        name: (each.situation, each.reports, each.unscripted, list(each.requests))
        for name, each in drill.participants.items()
    }
    return deepcopy((members, drill.by_number, list(drill.wrong), drill.revisions))


class Crowd:
    def __init__(self, harness, seed):
        self.harness, self.random = harness, Random(seed)
        self.people = [harness.room.add_person(f"職員{n}") for n in range(4)]
        self.held = []
        self.information = None  # of the step that was opened last
        self.tally = Counter()
        self.acknowledged = {}  # what was typed and when it was counted, by the report's number
        self.chosen = set()  # the districts that this act may bring down
        self.drill = harness.drill

    async def act(self):
        begun = any(each.situation.orders for each in self.drill.municipalities())
        acts = {
            self.open_step: 30,
            self.send: 8 * len(self.held),  # so that several forms are open at any time
            self.open_record: 8,
            self.open_request: 15 * bool(self.drill.open_requests()),
            self.open_renaming: 1 if begun else 20,
            self.wait: 10,
            self.change_roster: 3,
        }
        before, self.chosen = self.drill, set()
        await self.random.choices(list(acts), list(acts.values()))[0]()
        await self.harness.simulation.look()
        self.drill = self.harness.drill
        self.no_order_fell_by_itself(before)
        self.all_that_was_acknowledged_stands()
        self.totals_are_the_latest_figures()
        live = await self.harness.store.transact(self.harness.id, lambda tx: state_of(tx.drill))
        assert state_of(self.drill) == live

    # The acts

    async def wait(self):
        await self.harness.go_to(
            hhmm(self.harness.clock() + timedelta(minutes=self.random.randint(1, 5)))
        )

    async def change_roster(self, people=None):
        rows = [
            e.Person(participant=self.random.choices(TOWNS, [3, 1])[0], slack_id=each.id)
            for each in people or self.random.sample(self.people, 1)
        ]
        await self.harness.control(roster.add_people, rows)

    async def open_step(self):
        person = self.random.choice(self.people)
        steps = [step for _, step in self.drill.schedule.open_steps("グループ1")]
        (town,) = self.drill.people.acts_for(person.id)
        left = [s for s in steps if s.number not in self.drill.participants[town].reports]
        alike = [s for s in left if s.task.information == self.information]  # which get in its way
        step = self.random.choice(self.random.choice([alike, alike, left]) or left or steps)
        self.information = step.task.information
        card = self.harness.card(town, step.number)
        label = self.random.choices([None, "実施できず", "代行依頼"], [12, 1, 1])[0]
        label = label if "代行依頼\n" in card.shown else None  # a full card has no side buttons
        pressed = await person.press(card, f"step-{step.number}", label=label)
        if step.task.has_form or label:
            await self.hold(person, await pressed.modal())
        elif step not in left:
            await pressed.answer()

    async def open_record(self):
        person = self.random.choice(
            [*self.people, self.harness.prefecture, self.harness.prefecture]
        )
        typed = await person.command("/kunren", f"状況 {self.random.choice(TOWNS)}")
        view = await typed.modal()
        if rows := [
            each
            for each in view.blocks
            if each.get("accessory", {}).get("action_id") == "show-report"
        ]:
            view = await (await view.press(self.random.choice(rows)["block_id"])).modal()
            offered = [
                each
                for each in ("amend", "amend", "amend:unable", "set-aside")
                if f"'{each}'" in str(view.blocks)
            ]
            view = await (await view.press(action_id=self.random.choice(offered))).modal()
        await self.hold(person, view, amends=True)

    async def open_request(self):
        for request in self.drill.open_requests()[:1]:
            await self.harness.quiet()
            message = self.harness.message(
                "kunren_request", participant=request.filed.participant, step=request.filed.step
            )
            label = self.random.choices(["代行入力する", "差し戻す"], [4, 1])[0]
            pressed = await self.harness.prefecture.press(message, label=label)
            await self.hold(self.harness.prefecture, await pressed.modal())

    async def open_renaming(self):
        person = self.random.choice(self.people)
        pressed = await person.press(self.harness.card(TOWNS[0], 1), label="いまの状況・その他")
        await self.hold(
            person, await (await (await pressed.modal()).press(label="地区名を変える")).modal()
        )

    async def hold(self, person, modal, **about):
        if "submit" in modal.view.sent:
            self.held.append(Held(person, deepcopy(modal.view.sent), **about))
        await modal.close(everything=True)

    async def send(self):
        held = self.held.pop(self.random.randrange(len(self.held)))
        form = held.open(self.harness.room)
        edits = (
            self.edits(form)
            if held.amends or "A" in form.inputs or self.random.random() < 0.5
            else {}
        )
        figures = (name for name in form.inputs if name.startswith(("dead", "people:")))
        counted = {name: self.random.randrange(1, 200) for name in figures}
        typed, edited = (
            needed(form) | counted | edits,
            held.edited or bool(edits) or "text" in needed(form),
        )
        inputs, shown, title = dict(form.inputs), form.shown, form.title
        seen = {
            name: as_text(each.read(typed.get(name, each.initial))) for name, each in inputs.items()
        }
        result = await form.submit(typed)
        recorded = [
            (number, event)
            for number, event in list(enumerate(self.harness.drill.journal))[
                len(self.drill.journal) :
            ]
            if event.by and not isinstance(event, e.EntryRefused)
        ]
        if isinstance(result, Errors) or (
            not inputs and form.title != title and "お知らせ" in form.title
        ):
            assert "処理できませんでした" not in f"{result}{form.shown}"
            assert recorded == []
            self.tally["refused"] += 1
        elif came_back(result):
            assert recorded == []
            for name in (
                n for n in typed if not inputs[n].options and seen[n] != inputs[n].initial
            ):
                assert (
                    seen[name] == as_text(form.inputs[name].initial)
                    if name in form.inputs
                    else str(seen[name]) in form.shown
                )
            self.tally["came back"] += 1
            await self.hold(held.person, form, amends=held.amends, edited=edited)
        elif recorded or "A" not in inputs:  # a renaming may leave every name as it is
            ((number, event),) = recorded
            self.note(number, event, inputs, seen, shown, edited=edited)
            self.tally[event.type] += 1
        if held.person.modal:
            await held.person.modal.close(everything=True)

    def edits(self, form):
        random, found = self.random, {}
        fields = [each for each in form.inputs.values() if each.name != "amendment"]
        fields += [each for each in fields if each.name in ("at", "districts-0", "level-0")] * 3
        for field in random.sample(fields, min(len(fields), random.randint(1, 3))):
            if field.type == "number_input":
                found[field.name] = random.randrange(200)
            elif field.type == "timepicker":
                found["at"] = hhmm(
                    self.harness.clock() + timedelta(minutes=random.randint(-40, 25))
                )
            elif field.several:
                flipped = {random.choice(field.options).value} ^ set(field.initial)
                found[field.name] = sorted(flipped)
            else:
                found[field.name] = (
                    random.choice(field.options)
                    if field.options
                    else f"語{random.randrange(10**6)}"
                )
        return found

    # What must hold

    def note(self, number, event, inputs, seen, shown, *, edited):
        after = self.harness.drill
        if isinstance(event, e.PlacesSet):
            was = self.drill.participants[event.participant].situation.places.labels
            own = {name: value for name, value in seen.items() if value != inputs[name].initial}
            assert (event.places.labels, event.participant in shown) == (was | own, True)
        if isinstance(event, e.ProxyReturned):
            del self.acknowledged[after.requests[event.request].number]
        if isinstance(event, e.Revision):
            number = event.number
            self.chosen = {(after.first_version(number).participant, None)}
        if isinstance(event, e.SetAside):
            self.acknowledged.pop(number, None)  # one press has no values
        if not isinstance(event, e.Sent | e.Amended):
            return
        sent = after.first_version(number)
        assert f"*{sent.participant}*" in shown
        if isinstance(event, e.Reported) and event.proxy:
            del self.acknowledged[after.requests[event.proxy.request].number]
            sent = after.requests[event.proxy.request].filed
        for name in inputs:  # the form's own words follow the choices, as their hint says
            if "そのままなら" in inputs[name].hint and seen[name] == inputs[name].initial:
                del seen[name]
        seen.pop("amendment", None)
        self.acknowledged[number] = seen
        scripted = (after.plan.title, sent.step) == (TANGLED, LOWERING)
        lowers = seen.get("lowers") and (scripted or edited or getattr(event, "proxy", None))
        for name in ("districts", "wrong", *(["districts-0"] if lowers else [])):
            labels = (
                {each.value: each.label for each in inputs[name].options} if name in inputs else {}
            )
            current = self.drill.participants[sent.participant].situation.levels()
            self.chosen |= {
                (sent.participant, district)
                for district, level in current.items()
                if {district, "全域"} & set(seen.get(name) or ())
                and (district not in labels or f"レベル{level} 発令中" in labels[district])
            }
        if isinstance(event, e.Reported) and not (edited or event.proxy):
            assert all(WARNED.get(each.slip, "\0") in shown for each in event.differences), (
                event.differences
            )

    def all_that_was_acknowledged_stands(self):
        for number, seen in self.acknowledged.items():
            stored = as_inputs(self.drill.sent(number).entry)
            assert {name: stored.get(name) for name in seen} == seen

    def no_order_fell_by_itself(self, before):
        for town in TOWNS:
            now = self.drill.participants[town].situation.levels()
            for district, level in before.participants[town].situation.levels().items():
                if now.get(district, 0) < level:
                    assert {(town, district), (town, None)} & self.chosen, (town, district)
                    self.tally["fell"] += 1

    def totals_are_the_latest_figures(self):
        """The latest by the time that was typed, or by the time of sending if that came first."""
        damage, counts = {}, {}
        slots = {}  # a step that is answered again keeps its place
        for number, event in enumerate(self.drill.journal):
            if isinstance(event, e.Reported):
                slots.setdefault((event.participant, event.step), number)
        for number, report in sorted(
            self.drill.by_number.items(), key=lambda each: slots[each[1].participant, each[1].step]
        ):
            seen, town = self.acknowledged.get(number, {}), report.participant
            asked = self.drill.requests[report.proxy.request].filed if report.proxy else report
            when = min(seen.get("at", ""), hhmm(asked.at)), slots[town, report.step]
            if "dead" in seen:
                damage.setdefault(town, []).append((when, int(seen["dead"] or 0)))
            for shelter in seen.get("shelters") or ():
                counts[town, shelter] = []
            for (owner, shelter), found in counts.items():
                if owner == town and seen.get(f"people:{shelter}"):
                    found.append((when, int(seen[f"people:{shelter}"])))
        dead = sum(max(found)[1] for found in damage.values())
        assert (damage_totals(self.drill)["dead"].known or 0) == dead
        for (town, shelter), found in counts.items():
            state = self.drill.participants[town].situation.shelters[shelter]
            assert state.people == (max(found)[1] if found else None)


@pytest.mark.parametrize("seed", SEEDS)
async def test_whatever_people_do_the_record_stays_true(harness, seed):
    await harness.start(tangled() if seed % 3 else small_kochi())
    await harness.go_to("13:40" if seed % 3 else "14:30")
    crowd = Crowd(harness, seed)
    await crowd.change_roster(crowd.people)
    crowd.drill = harness.drill

    for _ in range(ACTS):
        if not crowd.drill.ended:  # it closes itself an hour after its last card
            await crowd.act()

    assert crowd.tally.total() > 20, crowd.tally
