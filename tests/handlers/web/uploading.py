"""A coordinator's page that holds files, and sends them again as its script does."""

import base64
import json
import secrets

import aiohttp

from bot.drills.start_page import start_link
from tests.support.links import Page, button, filled


class UploadingPage(Page):
    def __init__(self, session, url, name=""):
        super().__init__(session, url, name)
        self.held = {}

    def file(self, name, data):
        """The value of a file input."""
        self.held[key := secrets.token_hex(8)] = name, data
        return {"id": key, "name": name}

    async def act(self, act, **details):
        body = json.dumps({"act": act, "name": self.name, **details})
        named = {key: file for key, file in self.held.items() if key in body}
        if not named:
            return await super().act(act, **details)
        form = aiohttp.FormData({"act": body}, quote_fields=False)
        for key, (name, data) in named.items():
            form.add_field(key, data, filename=name)
        async with self.session.post(f"{self.url}/act", data=form) as response:
            return await response.json()

    async def submit(self, view, values=None):
        return await super().submit(view, _days(view) | (values or {}))

    async def sent(self, view, values=None):
        """The view that follows a form."""
        answer = await self.submit(view, values)
        assert "view" in answer, answer
        return answer["view"]

    async def press_in(self, view, label, values=None):
        """A button of a modal, with what its inputs hold."""
        pressed = {key: button(view, label)[key] for key in ("action_id", "value")}
        values = filled(view) | _days(view) | (values or {})
        return await self.act("press", **pressed, ticket=view["ticket"], values=values)

    async def listing(self):
        """All the blocks of the start page."""
        async with self.session.get(f"{self.url}/changes", raise_for_status=True) as response:
            sections = (await response.json())["sections"]
        return {"blocks": [block for s in sections for card in s["cards"] for block in card]}


def _days(view):
    elements = {b["block_id"]: b["element"] for b in view["blocks"] if b["type"] == "input"}
    return {name: each["initial_date"] for name, each in elements.items() if "initial_date" in each}


def downloads(answer):
    return {each["name"]: base64.b64decode(each["content"]) for each in answer["files"]}


def offering(*elements):
    """A part with these buttons."""
    return {"blocks": [{"type": "actions", "elements": list(elements)}]}


async def page_at(harness, url, name=""):
    session = await harness.stack.enter_async_context(aiohttp.ClientSession())
    return UploadingPage(session, url, name)


async def start_page(harness, name=""):
    link = start_link(harness.store.drills.database, harness.settings.base_url)
    return await page_at(harness, link.url, name)


async def holders_page(harness, holder):
    return await page_at(harness, (await harness.links())[holder])
