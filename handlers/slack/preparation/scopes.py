"""From what a button or a form carries to what its user may work on."""

import asyncio
from collections.abc import Callable
from typing import TypeVar

from pydantic import TypeAdapter, ValidationError

from bot.drills.access import Actor
from bot.drills.materials.base import Remit, remit_for, remit_in
from bot.store.async_store import AsyncStore
from bot.store.drills import DrillStore
from handlers.router import Router
from messages.drill import refusals
from messages.drill.materials import Material
from messages.slack.preparation.scope import PrefectureRef, Scope

T = TypeVar("T")

_SCOPE: TypeAdapter[Scope] = TypeAdapter(Scope)


def scope_of(value: str) -> Scope:
    try:
        return _SCOPE.validate_json(value)
    except ValidationError:
        raise refusals.stale() from None


async def remit_of(
    router: Router, actor: Actor, scope: Scope, changing: Material | None = None
) -> Remit:
    if isinstance(scope, PrefectureRef):
        return remit_for(scope.prefecture, actor)
    return await router.within(actor, scope, lambda tx: remit_in(tx.drill, actor, changing))


async def aside(store: AsyncStore, work: Callable[[DrillStore], T]) -> T:
    """As a command would do it: with drills of its own, so that no press waits behind it."""
    try:
        return await asyncio.to_thread(work, DrillStore(store.drills.database, store.now))
    finally:
        store.changed.set()
        store.committed.set()
