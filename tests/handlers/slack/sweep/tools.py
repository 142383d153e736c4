"""The three tools for one municipality, each entered through the picker."""

from handlers.practice.room import Updated
from messages.text import MARK
from tests.handlers.slack.sweep.filling import examples, full_lists, search_lists, send
from tests.handlers.slack.sweep.walk import Walk

_PICKER = MARK + "市町村を選ぶ"
_TOOLS = ("伝達文", "判断", "レベル")


async def walk_tools(witness, officer, municipality, *, crossed=False):
    """Every page, and the titles of them."""
    walk = Walk(witness, crossed=crossed, skipping={_PICKER})
    async for form in _first_forms(witness, officer, municipality):
        await walk.through(form)
    return walk.titles


async def skim_tools(witness, officer, municipality):
    """Each form, its lists and one answer, which is quick enough for the whole country."""
    async for form in _first_forms(witness, officer, municipality):
        await search_lists(witness, form, queries=1)
        lists = full_lists(form)
        # レベル5大雨特別警報 is among the warnings, and brings every district into the advice.
        wanted = {"warnings": lists["warnings"]} if "warnings" in lists else lists
        result = await send(witness, form, wanted or examples(form))
        assert isinstance(result, Updated), f"{witness.case}: {result}"


async def _first_forms(witness, officer, municipality):
    witness.case = municipality.full_name
    for tool in _TOOLS:
        picker = await witness.command(officer, tool)
        if picker.title != _PICKER:  # the levels need no municipality until their second page
            picker = await witness.press(picker.press())
        await witness.suggest(picker, "municipality", municipality.full_name)
        result = await witness.submit(picker, {"municipality": municipality.code})
        assert isinstance(result, Updated), f"{witness.case}: {result}"
        yield result.modal
