"""Several people who open, edit, hold back and send forms at random."""

from collections import Counter
from copy import deepcopy
from dataclasses import dataclass
from datetime import timedelta
from random import Random

from bot.drills import roster
from handlers.practice.room import Errors, Modal
from scenarios.base.times import hhmm
from scenarios.drill import events as e
from tests.handlers.slack.any_order.script import TOWNS
from tests.handlers.slack.any_order.witness import as_text
from tests.support.harness import needed
from tests.support.screens import came_back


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


class Crowd:
    def __init__(self, harness, witness, seed):
        self.harness, self.random = harness, Random(seed)
        self.people = [harness.room.add_person(f"職員{n}") for n in range(4)]
        self.held = []
        self.information = None  # of the step that was opened last
        self.tally = Counter()
        self.witness = witness

    @property
    def drill(self):
        return self.witness.drill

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
        await self.random.choices(list(acts), list(acts.values()))[0]()
        await self.harness.simulation.look()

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
            self.witness.note(number, event, inputs, seen, shown, edited=edited)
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
