"""Everything that can be reached from a modal: each button, each list and each form."""

from handlers.practice.room import Modal, Updated
from handlers.practice.room.blocks import elements_of
from messages.text import MARK
from tests.handlers.slack.sweep.filling import full_lists, long_texts, search_lists, send

_TICK = "✓ "
_READINGS = MARK + "発令の判断"
_MOST_READINGS = 8  # of each list; the advice on hundreds takes seconds


class Walk:
    """Where buttons are choices, as media and languages are, `crossed` takes every combination.

    A form is then sent under each, since only the answer to a form comes in an acknowledgement.
    Otherwise each kind of button is pressed once, so one row of a list stands for the others.
    """

    def __init__(self, witness, *, crossed=False, skipping=()):
        self.titles = set()
        self._witness = witness
        self._crossed = crossed
        self._skipping = skipping  # titles
        self._done = set()

    async def through(self, modal, choices=None):
        if modal is None or modal.title in self._skipping:
            return
        self.titles.add(modal.title)
        page, buttons = modal.view.sent, _buttons(modal)
        ticked = {block: _label(each) for block, each in buttons if _TICK in each["text"]["text"]}
        choices = ticked or choices or {}
        if "submit" in page:
            await self._send(modal, choices)
        for block, button in buttons:
            chosen = choices | {block: _label(button)} if block in ticked else choices
            # A combination is the same page, whichever of its choices was made last.
            what = None if self._crossed and block in ticked else button["action_id"]
            if self._is_new(page["title"]["text"], what, choices=chosen):
                pressing = _reopened(modal, page).press(block, button["action_id"])
                await self.through(await self._witness.press(pressing), chosen)

    async def _send(self, form, choices):
        page, what = form.view.sent, (form.title, *form.inputs)
        if not self._is_new(what, choices=choices):
            return
        if self._is_new("searched", what, choices={}):
            await search_lists(self._witness, form, queries=2)
            lists = full_lists(form, _MOST_READINGS if form.title == _READINGS else None)
            alone = [{name: options} for name, options in lists.items()] if len(lists) > 1 else []
            answers = [lists, *alone, lists | long_texts(form)]
        else:
            answers = [{}]  # it has come back filled in
        for wanted in answers:
            again = _reopened(form, page)
            for name, control in again.inputs.items():
                control.known |= form.inputs[name].known
            if isinstance(result := await send(self._witness, again, wanted), Updated):
                await self.through(result.modal, choices)

    def _is_new(self, *what, choices):
        key = what, frozenset(choices.items() if self._crossed else ())
        is_new = key not in self._done
        self._done.add(key)
        return is_new


def _buttons(modal):
    return [
        (block["block_id"], element)
        for block in modal.blocks
        for element in elements_of(block)
        if element["type"] == "button"
    ]


def _label(button):
    return button["text"]["text"].removeprefix(_TICK)


def _reopened(modal, page):
    """A page holds all of its state, so showing it again is as good as finding the way back."""
    return Modal(modal.workspace, modal.workspace.stack_view(modal.view.user, page, push=False))
