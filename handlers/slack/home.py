"""The app's Home tab. Register it after the controls, which it follows."""

import asyncio
from collections import defaultdict
from functools import lru_cache

from bot.drills.access import Actor, is_coordinator
from bot.store.drills import DrillStore
from handlers.router import Handler, Router
from handlers.slack.replies import Body, user_of
from messages.slack.home import drill_blocks, home
from messages.slack.kit.blocks import Block, View
from messages.slack.kit.refs import Action, Dialog
from scenarios.drill.state import Drill

_ENDED_LOOKED_AT = 3  # each costs a reading of its whole journal


def register(router: Router) -> None:
    tab = _Tab(router)

    async def opened(event: Body) -> None:
        if event.get("tab") == "home":
            router.replies.later(tab.publish(event["user"]))

    router.bolt.event("app_home_opened")(opened)
    router.presses[Action.CONTROL] = tab.after(router.presses[Action.CONTROL])
    router.submissions[Dialog.CONTROL] = tab.after(router.submissions[Dialog.CONTROL])


def concerns(drill: Drill, actor: Actor) -> bool:
    return is_coordinator(drill, actor) or bool(drill.people.acts_for(actor.id))


async def publish_home(router: Router, user: str) -> None:
    actor, drills, now = router.actor(user), router.store.drills, router.store.now()

    def shown(drill: Drill) -> list[Block]:
        return list(drill_blocks(drill, user, now, coordinates=is_coordinator(drill, actor)))

    def look(drills: DrillStore) -> tuple[list[list[Block]], bool, list[int]]:
        ids = drills.ids()  # first, so that a drill created meanwhile is not taken for ended
        unfinished = {drill.id: drill for drill in drills.unfinished()}
        own = [drill for drill in unfinished.values() if concerns(drill, actor)]
        own.sort(key=lambda drill: drill.created.start)
        ended = [each for each in ids if each not in unfinished]
        return list(map(shown, own)), any(is_coordinator(d, actor) for d in own), ended

    def last_of(ended: list[int]) -> list[list[Block]]:
        latest = (_ended(drills, each) for each in reversed(ended[-_ENDED_LOOKED_AT:]))
        return next(([shown(d)] for d in latest if concerns(d, actor)), [])

    running, coordinates, ended = await router.store.ask(look)
    listed = running + await asyncio.to_thread(last_of, ended)
    view = home(listed, now, creates=actor.coordinates_all, checks=coordinates)
    await router.replies.slack.views_publish(user_id=user, view=view)


class _Tab:
    def __init__(self, router: Router) -> None:
        self._router = router
        self._locks: dict[str, asyncio.Lock] = defaultdict(asyncio.Lock)

    async def publish(self, user: str) -> None:
        async with self._locks[user]:  # or an older state could arrive last
            await publish_home(self._router, user)

    def after(self, handler: Handler[View | None]) -> Handler[View | None]:
        """Also after a refusal, which often means that the tab was out of date."""

        async def followed(body: Body) -> View | None:
            try:
                return await handler(body)
            finally:
                if body.get("view"):  # the tab, or a modal that may lie over it
                    self._router.replies.later(self.publish(user_of(body)))

        return followed


@lru_cache(maxsize=_ENDED_LOOKED_AT)
def _ended(drills: DrillStore, drill_id: int) -> Drill:
    return drills.read(drill_id)
