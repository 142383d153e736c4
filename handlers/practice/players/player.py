"""A simulated participant. It acts only through Slack, from its screen or an answer key."""

from collections.abc import Mapping
from itertools import groupby
from operator import attrgetter
from random import Random

from handlers.practice.players.detours import Detour
from handlers.practice.players.mistakes import Kind, Mistakes
from handlers.practice.players.ticker import Ticker
from handlers.practice.room import Errors, Input, Interaction, Message, Modal, Person, Value
from messages.cli import practice
from messages.slack.kit.refs import Action
from scenarios.situation.kinds.damage import HOUSING_ITEMS, ITEMS, PEOPLE_ITEMS

_DAMAGE = {item.key for item in ITEMS}
_PATIENCE = 60.0
_UNKNOWN = 0.1  # the share of damage figures that are left blank


class Player:
    def __init__(
        self,
        person: Person,
        random: Random,
        mistake_rate: float = 0.0,
        ticker: Ticker | None = None,
    ) -> None:
        self.person = person
        self.seeded: dict[int, Kind] = {}  # the mistakes that it made, by step
        self.refused: set[int] = set()  # those of them that the form turned down
        self.damage: dict[str, int] = {}  # as it last typed it
        self.detour: Detour | None = None  # while it is putting a step off
        self.mistakes = Mistakes(random, mistake_rate)
        self._random = random
        self._ticker = ticker

    async def report(
        self,
        card: Message,
        step: int,
        *,
        has_form: bool,
        answer_key: Mapping[str, Input] | None = None,
    ) -> None:
        pressed = await self.person.press(card, f"step-{step}")
        if not has_form:
            return
        form = await pressed.modal(_PATIENCE)
        answers = await (self._copy(form, answer_key) if answer_key else self._fill(form))
        inputs = dict(answer_key or form.inputs)
        self.mistakes.see(inputs, card.ts)
        if self.detour:  # one departure at a time, so that it knows what to expect
            self._follow_detour(step, self.detour)
        elif mistake := self.mistakes.make(inputs, card.ts):
            self.seeded[step] = mistake.kind
            right = {name: answers.get(name, inputs[name].initial) for name in mistake.values}
            if await self._send(form, answers | mistake.values):
                if mistake.kind is Kind.AMENDED or self.mistakes.notices():
                    await self._amend(card, step, right, inputs)
                return
            self.refused.add(step)
        if not await self._send(form, answers):
            # An earlier slip can leave nothing to lift or to close.
            await self.close_forms()
            await self._give_up(card, f"step-{step}")

    async def put_off(
        self, card: Message, detour: Detour, answer_key: Mapping[str, Input] | None
    ) -> None:
        """It looks at the form first, since only something left running makes an end early."""
        form = await (await self.person.press(card, f"step-{detour.step}")).modal(_PATIENCE)
        if not detour.ends_early or self.mistakes.would_end_something(answer_key or form.inputs):
            self.detour = detour
        await self.close_forms()

    async def answer(self, message: Message, block: str, action: str | None = None) -> None:
        """Press a button, and send its form with whatever it lacks filled in."""
        await self._complete(await self.person.press(message, block, action))

    async def enter_request(self, request: Message, step: int) -> None:
        """The prefecture types what was decided, and changes none of it."""
        form = await (await self.person.press(request, f"step-{step}")).modal(_PATIENCE)
        if isinstance(await form.submit(), Errors):
            await self.close_forms()
            await self.answer(request, f"step-{step}", Action.RETURN_REQUEST)
        await self.close_forms()

    async def close_forms(self) -> None:
        if modal := self.person.modal:
            await modal.close(everything=True)

    async def _give_up(self, card: Message, block: str) -> None:
        try:
            pressed = await self.person.press(card, block, Action.UNABLE)
        except LookupError:  # a crowded card leaves the button to the panel
            opening = await self.person.press(card, action_id=Action.PARTICIPANT_PANEL)
            pressed = await (await opening.modal(_PATIENCE)).press(block, Action.UNABLE)
        await self._complete(pressed)

    async def _complete(self, pressed: Interaction) -> None:
        form = await pressed.modal(_PATIENCE)
        await self._send(form, await self._fill(form))
        await self.close_forms()

    def _follow_detour(self, step: int, detour: Detour) -> None:
        if step == detour.until and detour.ends_early:
            self.seeded[step] = Kind.ENDED_EARLY
        elif step == detour.step:
            self.seeded[step], self.detour = Kind.OUT_OF_ORDER, None

    async def _amend(
        self, card: Message, step: int, right: dict[str, Value], inputs: Mapping[str, Input]
    ) -> None:
        self.seeded[step] = Kind.AMENDED
        receipt = await (await self.person.press(card, f"step-{step}")).modal(_PATIENCE)
        form = await (await receipt.press(action_id=Action.AMEND)).modal(_PATIENCE)
        await self._look_up(form, [inputs[name] for name in right])
        await self._send(form, right)

    async def _send(self, form: Modal, answers: dict[str, Value]) -> bool:
        typed = {name: answers.get(name, each.initial) for name, each in form.inputs.items()}
        if isinstance(await form.submit(answers), Errors):
            return False
        if self.person.modal and form.inputs:  # it came back, since things have changed
            return await self._send(form, await self._fill(form))
        if typed.keys() >= _DAMAGE:
            self.damage = {key: int(str(typed[key])) for key in _DAMAGE if typed[key] is not None}
        if self._ticker and (receipt := self.person.modal):
            await self._ticker.now_and_then(receipt, _PATIENCE)
        await self.close_forms()
        return True

    async def _fill(self, form: Modal) -> dict[str, Value]:
        if "received" in form.inputs and "external" in form.inputs["received"].type:
            await form.suggest("received", "")
        empty = [each for each in form.inputs.values() if not each.initial]
        return {name: value for name, value in self._values(empty).items() if value is not None}

    async def _copy(self, form: Modal, answer_key: Mapping[str, Input]) -> dict[str, Value]:
        shared = [field for name, field in answer_key.items() if name in form.inputs]
        await self._look_up(form, shared)
        made_up = self._values([field for field in shared if not field.initial])
        return {field.name: field.initial for field in shared} | made_up

    async def _look_up(self, form: Modal, fields: list[Input]) -> None:
        """A long list offers only what has been searched for."""
        for field in fields:
            for option in field.options if "external" in field.type else ():
                await form.suggest(field.name, option.label)

    def _values(self, fields: list[Input]) -> dict[str, Value]:
        damage = _damage(self._random) if any(each.name in _DAMAGE for each in fields) else {}
        return {c.name: damage[c.name] if c.name in damage else self._value(c) for c in fields}

    def _value(self, field: Input) -> Value:
        random = self._random
        if field.name == "received":
            return field.options
        if field.type == "number_input":
            return (
                random.randint(21, 60) if field.name.startswith("people") else random.randint(5, 20)
            )
        if field.optional:
            return None
        if field.type == "plain_text_input":
            return practice.sample_text(field.label)
        # A survey lists its best rating first.
        return random.choice(field.options[:3]) if field.options and not field.several else None


def _damage(random: Random) -> dict[str, int | None]:
    """Figures that a prefecture would believe: graver harm is rarer, and households have people."""
    figures: dict[str, int | None] = {}

    def count(rank: int) -> int | None:
        if random.random() < _UNKNOWN:
            return None
        return random.randint(1, 2 * rank - 1) if random.random() < rank**2 / 30 else 0

    for rank, item in enumerate(PEOPLE_ITEMS, 1):
        figures[item.key] = count(rank)
    for rank, (_, items) in enumerate(groupby(HOUSING_ITEMS, attrgetter("name")), 1):
        buildings, households, people = (item.key for item in items)
        homes = figures[buildings] = figures[households] = count(rank)
        figures[people] = homes and random.randint(homes, 3 * homes)
    return figures
