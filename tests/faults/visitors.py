"""People on links, who report each step as it shows, and send the same again until it is in."""

import asyncio
import secrets
from contextlib import asynccontextmanager
from functools import partial
from http import HTTPStatus

import aiohttp

from messages.drill import refusals
from tests.faults.script import DAMAGE_STEP, PREFECTURE, TRACKS
from tests.support.links import Page

_AGAIN_SECONDS = 0.3
_NOT_STORED = refusals.not_stored().message


class Visitors:
    """`assured` is as that of `People`."""

    def __init__(self, session):
        self.assured = {}
        self.pages = {}
        self._session = session
        self._redrawn = asyncio.Condition()

    @property
    def secrets(self):
        return [secret_of(page.url) for page in self.pages.values()]

    @asynccontextmanager
    async def following(self, links):
        """Each page is opened once, and never reloaded."""
        self.pages = {name: Page(self._session, url) for name, url in links.items()}
        async with asyncio.TaskGroup() as group:
            tasks = [group.create_task(self._follow(page)) for page in self.pages.values()]
            yield
            for task in tasks:
                task.cancel()

    async def report_everything(self):
        async with asyncio.TaskGroup() as group:
            for name, page in self.pages.items():
                group.create_task(self._take_part(name, page))

    async def _follow(self, page):
        await _answered(page.open)
        while True:
            async with self._redrawn:
                self._redrawn.notify_all()
            await asyncio.sleep(0.15)  # as the page's script does
            await _answered(partial(page.poll, wait=True))

    async def _shown(self, find):
        async with self._redrawn:
            return await self._redrawn.wait_for(find)

    async def _take_part(self, name, page):
        for step in TRACKS[name].part_of(name).steps:
            number = step.number
            answer = await _taken(page.press, await self._shown(partial(page.step, number)))
            typed = secrets.token_hex(4) if number == DAMAGE_STEP else None
            if step.task.has_form:
                await _send(page, answer["view"], {"remarks": typed} if typed else {})
            else:  # a press whose answer was lost is in already
                assert answer in ({}, {"refused": refusals.already_reported(name, number).message})
            self.assured[name, number] = typed
        if name == PREFECTURE:
            request = await self._shown(lambda: page.parts.get("request-0"))
            await _send(page, (await _taken(page.press, request))["view"], {})


def secret_of(url):
    return url.rpartition("-")[2]


async def _send(page, form, values):
    """A form that was in already is taken too, so no refusal is right."""
    answer = await _taken(page.submit, form, values)
    assert answer.keys() <= {"view"}, answer
    assert "submit" not in answer.get("view", {}), answer


async def _taken(act, *arguments):
    """The first answer that does not ask to try again."""
    while True:
        answer = await _answered(partial(act, *arguments))
        if _NOT_STORED not in (answer.get("refused"), *answer.get("errors", {}).values()):
            return answer
        await asyncio.sleep(_AGAIN_SECONDS)


async def _answered(request):
    """Any status but 503 fails the run, since a 404 would end a real page for good."""
    while True:
        try:
            return await request()
        except aiohttp.ClientResponseError as error:
            if error.status != HTTPStatus.SERVICE_UNAVAILABLE:
                raise
        except (aiohttp.ClientConnectionError, aiohttp.ClientPayloadError):
            pass
        await asyncio.sleep(_AGAIN_SECONDS)
