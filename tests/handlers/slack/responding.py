"""A town's drill with no prefecture in it, and the moves of answering and rating there."""

from handlers.practice.room import Closed
from tests.messages.results.reading import Page
from tests.support.plans import TABLETOP, built_in_plan
from tests.support.screens import follow

TOWN, NEIGHBOUR = "御船町", "益城町"


def tabletop(**track):
    plan = built_in_plan(str(TABLETOP))
    return plan.model_copy(update={"tracks": (plan.tracks[0].model_copy(update=track),)})


async def answered(harness, *steps, plan=None, **options):
    await harness.start(plan or tabletop(), **options)
    await harness.go_to("13:10")
    for step in steps:
        assert await harness.report(TOWN, step, {"text": f"対応{step}"}) == Closed()


async def command(harness, text, person=None):
    return await (await (person or harness.admin).command("/kunren", text)).answer()


async def rating(harness, person=None):
    """The form of the response at the top of the list."""
    return await follow(await command(harness, "対応", person), "開く")


async def assess(harness, **values):
    result = await (await rating(harness)).submit(values)
    await harness.admin.modal.close(everything=True)
    await harness.quiet()
    return result


async def add(harness, text, step=1):
    form = await follow(await harness.form(TOWN, step), "追記する")
    return await form.submit({"text": text})


async def board(harness):
    await harness.quiet()
    return harness.message("kunren_board")


def recorded(harness, kind):
    return [each for each in harness.drill.journal if isinstance(each, kind)]


def sheets(harness):
    files = (file for message in harness.channel(TOWN).messages for file in message.files)
    return [Page(file.content).text for file in files]
