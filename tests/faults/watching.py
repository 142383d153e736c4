"""Ways to bring on a card, and to see what became of it, while the outbox may be stuck."""

import asyncio

import aiohttp

from bot.drills.access import OPERATOR
from messages.drill.status import status_json
from tests.support.harness import at

POST = "chat.postMessage"
PATIENCE = 30


def tick(harness, hhmm):
    harness.clock.jump_to(at(hhmm))


async def control(harness, use_case, *arguments):
    await harness.store.transact(harness.id, lambda tx: use_case(tx, OPERATOR, *arguments))


def starts(harness, track):
    return [card.payload["start"] for card in harness.cards(track)]


def is_a(event_type, track=None):
    """For a fault's `when`."""

    def matches(call):
        metadata = call.structure("metadata") or {"event_payload": {}}
        of_track = track in (None, metadata["event_payload"].get("track"))
        return metadata.get("event_type") == event_type and of_track

    return matches


def calls(room, method, outcome=None):
    return [c for c in room.calls if c.method == method and outcome in (None, c.outcome)]


def complaints(harness):
    """The troubles that the prefecture's channel has been told of."""
    return [m for m in harness.channel("高知県").messages if "対応が必要です" in m.text]


def recoveries(harness):
    return [m for m in harness.channel("高知県").messages if "解消しました" in m.text]


def standing(harness):
    """The codes of the troubles in `drill status`."""
    return [each["code"] for each in status_json(harness.drill, harness.clock())["troubles"]]


async def until(harness, predicate):
    return await harness.room.until(predicate, PATIENCE)


async def eventually(predicate):
    """For what the room does not see."""
    async with asyncio.timeout(PATIENCE):
        while not (value := predicate()):  # noqa: ASYNC110
            await asyncio.sleep(0.05)
    return value


async def health_becomes(port, status, **body):
    async with asyncio.timeout(PATIENCE), aiohttp.ClientSession() as session:
        while True:
            async with session.get(f"http://127.0.0.1:{port}/health") as answer:
                if (answer.status, await answer.json()) == (status, body):
                    return
            await asyncio.sleep(0.1)
