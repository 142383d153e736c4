"""伝達文, 発令の判断 and 警戒レベル. They record nothing, and need no drill."""

import asyncio
from collections.abc import Sequence
from functools import partial

from bot.drills.access import Actor, require_advice_allowed
from handlers.router import Press, Router, Submission
from handlers.slack.towns import own_municipality, town_of
from messages.drill import refusals
from messages.slack.kit.blocks import View
from messages.slack.kit.fields import FormItem, read
from messages.slack.kit.refs import Action, Dialog
from messages.slack.tools import pages
from messages.slack.tools.state import Page, ToolState

_FIRST_PAGES = {
    Action.BROADCAST: Page.ORDER,
    Action.ADVISE: Page.READINGS,
    Action.LEVELS: Page.LEVELS,
}


def register(router: Router) -> None:
    for action, page in _FIRST_PAGES.items():
        router.on_press(action, partial(_opened, router, page))
    router.on_press(Action.CHANGE_PAGE, partial(_page_changed, router))
    router.on_form(Dialog.TOOL, partial(_submitted, router), partial(_items, router))


async def open_tool(router: Router, actor: Actor, state: ToolState) -> View:
    """A participant starts at its own municipality, with its drill's places and wording."""
    if state.municipality is None:
        state = state.but(origin=await router.store.ask(partial(own_municipality, actor=actor)))
    return await _view(router, actor, state)


async def _opened(router: Router, page: Page, press: Press) -> View:
    if press.value == pages.NO_DRILL:
        return await open_tool(router, press.actor, ToolState(page=page))
    state = ToolState(page=page, origin=press.ref)
    if press.ref.step is not None:
        state = state.but(page=Page.TEXT, order=0)
    return await _view(router, press.actor, state)


async def _page_changed(router: Router, press: Press) -> View:
    return await _view(router, press.actor, _tool_state(press.modal or {}, press.value))


async def _submitted(router: Router, submission: Submission) -> View:
    actor, state = submission.actor, _tool_state(submission.view)
    town = await town_of(router, actor, state)
    answers = read(pages.items(state, town, router.store.now()), submission.view)
    following = await asyncio.to_thread(pages.submitted, state, town, answers)
    return await _view(router, actor, following)


async def _items(router: Router, submission: Submission) -> Sequence[FormItem]:
    state = _tool_state(submission.view)
    town = await town_of(router, submission.actor, state)
    return await asyncio.to_thread(pages.items, state, town, router.store.now())


async def _view(router: Router, actor: Actor, state: ToolState) -> View:
    if state.page in (Page.READINGS, Page.ADVICE):
        await router.store.ask(lambda drills: require_advice_allowed(drills.unfinished(), actor))
    town = await town_of(router, actor, state)
    # Splitting a long order takes long enough to hold up other people's acknowledgements.
    return await asyncio.to_thread(pages.view, state, town, router.store.now())


def _tool_state(modal: View, changes: str = "{}") -> ToolState:
    try:
        return ToolState.changed(modal["private_metadata"], changes)
    except (KeyError, TypeError, ValueError):
        raise refusals.stale() from None
