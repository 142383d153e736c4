"""A player's habit of ticking who was told, so that sample results show some."""

from dataclasses import dataclass
from random import Random

from handlers.practice.room import Modal
from handlers.practice.room.blocks import elements_of
from messages.slack.kit.refs import Action

_HOW_OFTEN = 0.25


@dataclass(frozen=True)
class Ticker:
    random: Random  # its own, so that a seed's other choices do not depend on it
    mistake_rate: float

    async def now_and_then(self, receipt: Modal, patience: float) -> None:
        actions = (each["action_id"] for block in receipt.blocks for each in elements_of(block))
        if Action.TICK not in actions or self.random.random() >= _HOW_OFTEN:
            return
        form = await (await receipt.press(action_id=Action.TICK)).modal(patience)
        everyone = [option for each in form.inputs.values() for option in each.options]
        if everyone and self.random.random() < self.mistake_rate:
            everyone.remove(self.random.choice(everyone))
        await form.submit(
            {name: [o for o in each.options if o in everyone] for name, each in form.inputs.items()}
        )
