"""A link's page without a browser: the same requests that its script makes."""

import asyncio
import json
import re
import secrets
from html import unescape

import aiohttp

from scenarios.drill.standing import Standing

PATIENCE = 60  # seconds; only a failure waits this long


class Page:
    """`session` is an aiohttp.ClientSession. An act returns the server's answer."""

    def __init__(self, session, url, name=""):
        self.session, self.url, self.name = session, url, name
        self.me, self.parts, self.version = {}, {}, ""

    async def open(self):
        async with self.session.get(self.url, raise_for_status=True) as response:
            self.me = json.loads(unescape(re.search("data-me='(.*)'", await response.text())[1]))
        return await self.poll()

    async def poll(self, *, wait=False):
        query = {"seen": self.version} | ({"wait": ""} if wait else {})
        address = f"{self.url}/changes"
        async with self.session.get(address, params=query, raise_for_status=True) as response:
            answer = await response.json()
        parts = ({} if answer["whole"] else self.parts) | answer["parts"]
        self.parts = {key: part for key, part in parts.items() if part is not None}
        self.version = answer["version"]
        return self

    async def until(self, holds):
        """Follow the drill until `holds()` gives something, and return that."""
        async with asyncio.timeout(PATIENCE):
            while not (found := holds()):
                await self.poll(wait=True)
        return found

    def of_kind(self, kind):
        return [part for part in self.parts.values() if part.get("kind") == kind]

    def step(self, number):
        steps = (step for card in self.of_kind("card") for step in card["steps"])
        return next((step for step in steps if step["number"] == number), None)

    def standing(self, number):
        """None until the card has come, and where the step is not for this participant."""
        step = self.step(number) or {}
        digit = int(step["standings"][self.me["place"]]) if "standings" in step else 0
        return Standing(digit) if digit else None

    def cell(self, participant, number):
        """The verdict in the coordinator's matrix."""
        (group,) = (each for each in self.of_kind("group") if participant in each["members"])
        own = (each for each in self.of_kind("columns") if each["track"] == group["track"])
        (column,) = (c for each in own for c in each["columns"] if c["number"] == number)
        look = column["cells"][group["members"].index(participant)]
        return None if look is None else column["looks"][look][2]

    async def act(self, act, **details):
        body = {"act": act, "name": self.name, **details}
        async with self.session.post(f"{self.url}/act", json=body) as response:
            if response.content_type != "application/json":
                response.raise_for_status()
            return await response.json()

    async def press(self, holder, label=None):
        """The first button of a part or a view, or the one with this label."""
        found = button(holder, label)
        pressed = {"action_id": found["action_id"], "value": found["value"]}
        return await self.act(
            "press", **pressed, id=secrets.token_hex(8), ticket=holder.get("ticket")
        )

    async def form(self, holder, label=None):
        answer = await self.press(holder, label)
        assert "view" in answer, answer
        return answer["view"]

    async def submit(self, view, values=None):
        """With what the form offers, `values`, and something in each other required input."""
        return await self.act("submit", ticket=view["ticket"], values=filled(view) | (values or {}))

    async def report(self, number, values=None):
        answer = await self.press(await self.until(lambda: self.step(number)))
        return await self.submit(answer["view"], values) if "view" in answer else answer


def buttons(holder):
    for block in holder["blocks"]:
        elements = block["elements"] if block["type"] == "actions" else [block.get("accessory")]
        yield from filter(None, elements)


def button(holder, label=None):
    found = [each for each in buttons(holder) if label in (None, each["text"]["text"])]
    assert found, f"no {label} among {[each['text']['text'] for each in buttons(holder)]}"
    return found[0]


def filled(view):
    inputs = (block for block in view["blocks"] if block["type"] == "input")
    return {block["block_id"]: _value(block["element"], block["optional"]) for block in inputs}


def _value(element, optional):
    if "initial_options" in element:
        return [option["value"] for option in element["initial_options"]]
    if "initial_option" in element:
        return element["initial_option"]["value"]
    initial = element.get("initial_value") or element.get("initial_time")
    if initial or optional:
        return initial
    if "options" in element:
        return element["options"][0]["value"]
    return "3" if element["type"] == "number_input" else "テスト"


def words(holder):
    """All the text of a part or a view."""
    if isinstance(holder, dict):
        own = holder.get("text")
        return own if isinstance(own, str) else words(list(holder.values()))
    return "\n".join(filter(None, map(words, holder))) if isinstance(holder, list) else ""


async def visit(harness, holder, name=""):
    """A holder's page, open until the test ends."""
    session = await harness.stack.enter_async_context(aiohttp.ClientSession())
    return await Page(session, (await harness.links())[holder], name).open()


def any_button(action, ref):
    """A part with one button, which need not be on anyone's page."""
    return {"blocks": [{"type": "actions", "elements": [ref.button("押す", action)]}]}


def menu(page):
    return {"blocks": page.me["menu"]}


async def fetch(page, path="", method="GET", **options):
    """The response, whatever its status, with its body read."""
    response = await page.session.request(method, page.url + path, **options)
    await response.read()
    return response


async def cut_off(page):
    """Follow the drill as an open page does, until the server will have no more of it."""
    async with asyncio.timeout(PATIENCE):
        while (await fetch(page, "/changes", params={"seen": page.version, "wait": ""})).ok:
            pass
