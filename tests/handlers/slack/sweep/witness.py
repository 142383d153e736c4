"""Acting in the practice room, and checking that each answer comes as the bot drew it."""

import asyncio
import json
from contextlib import asynccontextmanager
from dataclasses import dataclass, replace
from unittest.mock import patch

from handlers import router
from handlers.practice.room import Errors, Modal, Updated
from handlers.practice.room.blocks import with_ids
from handlers.practice.room.sockets import ACK_BYTES
from tests.support.screens import loaded

_PATIENCE = 30


@dataclass
class Figures:
    acks: int = 0
    followed: int = 0  # views that came by views.update, after a small acknowledgement
    trimmed: int = 0  # lists
    faults: int = 0
    largest_ack: int = 0  # bytes
    largest_at: str = ""

    def __add__(self, other):
        largest = max(self, other, key=lambda each: each.largest_ack)
        return replace(
            largest,
            acks=self.acks + other.acks,
            followed=self.followed + other.followed,
            faults=self.faults + other.faults,
            trimmed=self.trimmed + other.trimmed,
        )

    def __str__(self):
        return (
            f"{self.acks:,} acknowledgements, the largest {self.largest_ack:,} bytes "
            f"({self.largest_at}); {self.followed:,} views followed; {self.trimmed:,} lists trimmed"
        )


class Witness:
    def __init__(self, room):
        self.room = room
        self.figures = Figures()
        self.case = ""
        self.drawn = None  # what the router last gave the door

    async def press(self, pressing):
        """The modal that a press leads to, if any."""
        interaction = await self._acknowledged(pressing, "a press")
        if self.drawn is None:
            return None
        shown = await interaction.answer(_PATIENCE)
        if isinstance(self.drawn, dict):
            self._require_whole(shown)
        return shown if isinstance(shown, Modal) else None

    async def command(self, person, text):
        sending = person.command("/kunren", text)
        return await (await self._acknowledged(sending, text)).modal(_PATIENCE)

    async def suggest(self, form, name, query):
        where = f"{form.title}, {name}, {query!r}"
        options = await self._acknowledged(form.suggest(name, query), where)
        assert [each.value for each in options] == [o["value"] for o in self.drawn][: len(options)]
        assert options or not self.drawn, f"{self.case}: nothing is left of {where}"
        self.figures.trimmed += len(options) < len(self.drawn)
        return options

    async def submit(self, form, values):
        result = await self._acknowledged(form.submit(values), f"after {form.title}")
        assert not isinstance(result, Errors) or result.sent, f"{self.case}: {result}"
        if isinstance(result, Updated):
            self._require_whole(await loaded(result.modal))
            self.figures.followed += "external_id" in result.modal.view.sent
        return result

    async def _acknowledged(self, action, where):
        sockets, figures = self.room.sockets, self.figures
        sockets.largest_ack, self.drawn = 0, None
        result = await action
        assert 0 < sockets.largest_ack < ACK_BYTES, f"{self.case}: {where}: {result}"
        figures.acks += 1
        if sockets.largest_ack > figures.largest_ack:
            figures.largest_ack, figures.largest_at = sockets.largest_ack, f"{self.case}: {where}"
        return result

    def _require_whole(self, modal):
        arrived = {key: value for key, value in modal.view.sent.items() if key != "external_id"}
        drawn = self.drawn | {"blocks": with_ids(json.loads(json.dumps(self.drawn["blocks"])))}
        assert arrived == drawn, f"{self.case}: {modal.title} did not arrive as it was drawn"


@asynccontextmanager
async def witnessing(room):
    """A violation ends the sweep at once, where a person would wait in vain."""
    witness, crashes, as_refusal = Witness(room), [], router.as_refusal

    def noting(method):
        async def noted(*arguments):
            try:
                witness.drawn = await method(*arguments)
            except router.Refusal as refusal:
                witness.drawn = refusal
                raise
            return witness.drawn

        return noted

    def refusal_for(error):  # a crash would otherwise pass for a form's ordinary no
        if not isinstance(error, router.Refusal):
            crashes.append(error)
            room.notify()
        return as_refusal(error)

    async def watch():
        faults = await room.until(lambda: room.violations or crashes, None)
        raise AssertionError(f"{witness.case}: {faults!r}")

    spies = {name: noting(getattr(router.Router, name)) for name in ("press", "submit", "search")}
    with patch.multiple(router.Router, **spies), patch.object(router, "as_refusal", refusal_for):
        try:
            async with asyncio.TaskGroup() as group:
                watcher = group.create_task(watch())
                yield witness
                watcher.cancel()
        except ExceptionGroup as failures:
            raise failures.exceptions[0] from None
    assert [*room.violations, *crashes] == []
