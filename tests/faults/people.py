"""People in Slack, who report each step as its card arrives, and try again until it is in."""

import asyncio
import secrets
from contextlib import suppress

from handlers.practice.room import Errors, NoAnswer
from tests.faults.script import DAMAGE_STEP, PREFECTURE, PROXY_STEP, TRACKS
from tests.support.harness import needed

_AGAIN_SECONDS = 0.3


class People:
    """`assured` holds each (participant, step) that was acknowledged or shown as stored.

    Its value is the text that was typed into the accepted form, where that is known.
    """

    def __init__(self, team, names):
        self.assured = {}
        self._room = team.room
        self._persons = {name: team.players[name].person for name in names}

    async def report_everything(self):
        async with asyncio.TaskGroup() as group:
            for name in self._persons:
                group.create_task(self._take_part(name, TRACKS[name]))

    async def _take_part(self, name, track):
        for step in track.part_of(name).steps:
            card = await self._message("kunren_card", track=track.name, start=f"{step.start:%H:%M}")
            while (name, step.number) not in self.assured:
                with suppress(NoAnswer):
                    await self._report(name, card, step)
                await asyncio.sleep(_AGAIN_SECONDS)
        if name == PREFECTURE:
            await self._enter(await self._message("kunren_request"))

    async def _report(self, name, card, step):
        pressed = await self._persons[name].press(card, f"step-{step.number}")
        typed = None
        if step.task.has_form:
            form = await pressed.modal(3)
            if "submit" in form.view.sent:  # or else it is the receipt for an earlier try
                typed = secrets.token_hex(4) if step.number == DAMAGE_STEP else None
                if not await _submit(form, {"remarks": typed} if typed else {}):
                    return
        self.assured[name, step.number] = typed

    async def _enter(self, request):
        block = f"step-{PROXY_STEP}"
        while any(each["block_id"] == block for each in request.blocks):
            with suppress(NoAnswer):
                form = await (await self._persons[PREFECTURE].press(request, block)).modal(3)
                if "submit" in form.view.sent and await _submit(form, {}):
                    return
            await asyncio.sleep(_AGAIN_SECONDS)

    async def _message(self, event_type, **payload):
        room = self._room
        found = await room.until(lambda: room.messages(event_type=event_type, **payload), None)
        return found[0]


async def _submit(form, values):
    try:
        return not isinstance(await form.submit(needed(form) | values), Errors)
    except LookupError:
        if form.view.user.modals[-1:] == [form.view]:
            raise
        return False  # the answer to an earlier press has taken its place
