"""伝達文, 発令の判断 and 警戒レベル. They record nothing, and need no drill."""

import asyncio
from collections.abc import Sequence
from functools import partial

from bot.drills.access import Actor
from bot.store.drills import Drills
from handlers.router import App
from handlers.slack.replies import Body, user_of
from handlers.slack.towns import own_seat, town_of
from messages.drill import refusals
from messages.slack.kit.blocks import View
from messages.slack.kit.fields import Item, read
from messages.slack.kit.refs import Action, Dialog, Ref
from messages.slack.tools import pages
from messages.slack.tools.state import Page, Sheet
from scenarios.situation.kinds.decisions import DecisionTask

_FIRST_PAGES = {
    Action.BROADCAST: Page.ORDER,
    Action.ADVISE: Page.READINGS,
    Action.LEVELS: Page.LEVELS,
}


def register(app: App) -> None:
    for action, page in _FIRST_PAGES.items():
        app.presses[action] = partial(_opened, app, page)
    app.presses[Action.TURN] = partial(_turned, app)
    app.submissions[Dialog.TOOL] = partial(_submitted, app)
    app.searches[Dialog.TOOL] = partial(_searched, app)


async def open_tool(app: App, actor: Actor, sheet: Sheet) -> View:
    """A participant starts at its own municipality, with its drill's places and wording."""
    if sheet.municipality is None:
        sheet = sheet.but(origin=await app.ledger.ask(partial(own_seat, actor=actor)))
    return await _view(app, actor, sheet)


async def _opened(app: App, page: Page, body: Body) -> View:
    actor, value = app.actor(user_of(body)), body["actions"][0].get("value")
    if value == pages.NO_DRILL:
        return await open_tool(app, actor, Sheet(page=page))
    try:
        ref = Ref.model_validate_json(value or "")
    except ValueError:
        raise refusals.stale() from None
    sheet = Sheet(page=page, origin=ref)
    return await _view(
        app, actor, sheet if ref.step is None else sheet.but(page=Page.TEXT, order=0)
    )


async def _turned(app: App, body: Body) -> View:
    sheet = _sheet(body, body["actions"][0].get("value", ""))
    return await _view(app, app.actor(user_of(body)), sheet)


async def _submitted(app: App, body: Body) -> View:
    actor, sheet = app.actor(user_of(body)), _sheet(body)
    town = await town_of(app, actor, sheet)
    answers = read(pages.items(sheet, town, app.ledger.now()), body["view"])
    return await _view(app, actor, await asyncio.to_thread(pages.submitted, sheet, town, answers))


async def _searched(app: App, body: Body) -> Sequence[Item]:
    sheet = _sheet(body)
    town = await town_of(app, app.actor(user_of(body)), sheet)
    return await asyncio.to_thread(pages.items, sheet, town, app.ledger.now())


async def _view(app: App, actor: Actor, sheet: Sheet) -> View:
    if sheet.page in (Page.READINGS, Page.ADVICE):
        await app.ledger.ask(partial(_keep_the_answer, actor=actor))
    town = await town_of(app, actor, sheet)
    # Splitting a long order takes long enough to hold up other people's acknowledgements.
    return await asyncio.to_thread(pages.view, sheet, town, app.ledger.now())


def _keep_the_answer(drills: Drills, actor: Actor) -> None:
    """A blind drill grades a decision by this same evaluator, so it waits for the report."""
    for drill in (each for each in drills.unfinished() if each.created.blind):
        for progress in (drill.progress[name] for name in drill.people.acts_for(actor.id)):
            for _, step in drill.schedule.open_steps(progress.track):
                if isinstance(step.task, DecisionTask) and step.number not in progress.reports:
                    raise pages.withheld(step.number)


def _sheet(body: Body, changes: str = "{}") -> Sheet:
    try:
        return Sheet.turned(body["view"]["private_metadata"], changes)
    except (KeyError, TypeError, ValueError):
        raise refusals.stale() from None
