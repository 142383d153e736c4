"""Replacing the start page's link."""

import asyncio

from bot.drills.access import Actor
from bot.drills.start_page import start_link
from handlers.router import Press, Router, Submission
from messages.drill import refusals
from messages.slack import start_link as views
from messages.slack.kit.blocks import View
from messages.slack.kit.refs import Action, Dialog


def register(router: Router, base_url: str | None) -> None:
    async def ask_first(press: Press) -> View:
        _require_allowed(press.actor, base_url)
        return views.renewal_form()

    async def renew(submission: Submission) -> View:
        base, database = _require_allowed(submission.actor, base_url), router.store.drills.database
        return views.renewed((await asyncio.to_thread(start_link, database, base, renew=True)).url)

    router.on_plain_press(Action.RENEW_START_LINK, ask_first)
    router.on_form(Dialog.RENEW_START_LINK, renew)


def _require_allowed(actor: Actor, base_url: str | None) -> str:
    if not actor.coordinates_all:
        raise refusals.coordinators_only()
    if base_url is None:
        raise refusals.links_are_off()
    return base_url
