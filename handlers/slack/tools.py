"""伝達文, 発令の判断 and 警戒レベル. They record nothing, and need no drill."""

import asyncio
from collections.abc import Sequence
from functools import partial

from bot.drills.access import Actor
from bot.store.drills import DrillStore
from handlers.router import Router
from handlers.slack.replies import Body, user_of
from handlers.slack.towns import own_municipality, town_of
from messages.drill import refusals
from messages.slack.kit.blocks import View
from messages.slack.kit.fields import FormItem, read
from messages.slack.kit.refs import Action, Dialog, Ref
from messages.slack.tools import pages
from messages.slack.tools.state import Page, ToolState
from scenarios.situation.kinds.decisions import DecisionTask

_FIRST_PAGES = {
    Action.BROADCAST: Page.ORDER,
    Action.ADVISE: Page.READINGS,
    Action.LEVELS: Page.LEVELS,
}


def register(router: Router) -> None:
    for action, page in _FIRST_PAGES.items():
        router.presses[action] = partial(_opened, router, page)
    router.presses[Action.CHANGE_PAGE] = partial(_page_changed, router)
    router.submissions[Dialog.TOOL] = partial(_submitted, router)
    router.searches[Dialog.TOOL] = partial(_searched, router)


async def open_tool(router: Router, actor: Actor, state: ToolState) -> View:
    """A participant starts at its own municipality, with its drill's places and wording."""
    if state.municipality is None:
        state = state.but(origin=await router.store.ask(partial(own_municipality, actor=actor)))
    return await _view(router, actor, state)


async def _opened(router: Router, page: Page, body: Body) -> View:
    actor, value = router.actor(user_of(body)), body["actions"][0].get("value")
    if value == pages.NO_DRILL:
        return await open_tool(router, actor, ToolState(page=page))
    try:
        ref = Ref.model_validate_json(value or "")
    except ValueError:
        raise refusals.stale() from None
    state = ToolState(page=page, origin=ref)
    return await _view(
        router, actor, state if ref.step is None else state.but(page=Page.TEXT, order=0)
    )


async def _page_changed(router: Router, body: Body) -> View:
    state = _tool_state(body, body["actions"][0].get("value", ""))
    return await _view(router, router.actor(user_of(body)), state)


async def _submitted(router: Router, body: Body) -> View:
    actor, state = router.actor(user_of(body)), _tool_state(body)
    town = await town_of(router, actor, state)
    answers = read(pages.items(state, town, router.store.now()), body["view"])
    return await _view(
        router, actor, await asyncio.to_thread(pages.submitted, state, town, answers)
    )


async def _searched(router: Router, body: Body) -> Sequence[FormItem]:
    state = _tool_state(body)
    town = await town_of(router, router.actor(user_of(body)), state)
    return await asyncio.to_thread(pages.items, state, town, router.store.now())


async def _view(router: Router, actor: Actor, state: ToolState) -> View:
    if state.page in (Page.READINGS, Page.ADVICE):
        await router.store.ask(partial(_keep_the_answer, actor=actor))
    town = await town_of(router, actor, state)
    # Splitting a long order takes long enough to hold up other people's acknowledgements.
    return await asyncio.to_thread(pages.view, state, town, router.store.now())


def _keep_the_answer(drills: DrillStore, actor: Actor) -> None:
    """A blind drill grades a decision by this same evaluator, so it waits for the report."""
    for drill in (each for each in drills.unfinished() if each.created.blind):
        for member in (drill.participants[name] for name in drill.people.acts_for(actor.id)):
            for _, step in drill.schedule.open_steps(member.track):
                if isinstance(step.task, DecisionTask) and step.number not in member.reports:
                    raise pages.withheld(step.number)


def _tool_state(body: Body, changes: str = "{}") -> ToolState:
    try:
        return ToolState.changed(body["view"]["private_metadata"], changes)
    except (KeyError, TypeError, ValueError):
        raise refusals.stale() from None
