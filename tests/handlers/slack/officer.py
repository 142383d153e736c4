"""What the tests of the command, the Home tab and the tools do again and again."""

import asyncio
from datetime import timedelta

from bot.drills.access import OPERATOR
from bot.drills.create import NewDrill, create
from handlers.practice.room import Updated
from scenarios.readers.scenario import Reading
from tests.support.harness import small_kochi
from tests.support.screens import loaded


async def opens(person, text, channel=None):
    return await (await person.command("/kunren", text, channel)).modal()


async def says(person, text, channel=None):
    return (await (await person.command("/kunren", text, channel)).ephemeral()).shown


async def sent(form, values=None):
    result = await form.submit(values)
    assert isinstance(result, Updated), result
    return await loaded(result.modal)


async def found(form, name, *queries):
    """The first suggestion for each query."""
    return [(await form.suggest(name, query))[0] for query in queries]


async def another_drill(harness, people=()):
    new = NewDrill(
        scenario="another",
        reading=Reading(small_kochi(), []),
        start=harness.clock() + timedelta(days=1),
        people=people,
    )
    return await asyncio.to_thread(create, harness.store.drills, OPERATOR, new)
