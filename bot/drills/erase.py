"""Erasing the names from a drill that is over."""

from bot.drills.access import Actor, require_admitted
from bot.drills.review import without_names
from bot.store.drills import DrillStore
from bot.store.texts import OldRowsRemain
from bot.store.transaction import Transaction
from messages.drill import refusals
from messages.drill.fixes import ASK_INSTALLER
from scenarios.base.refusal import Refusal
from scenarios.drill.events import AnyEvent
from scenarios.drill.state import State


def erase_names(drills: DrillStore, actor: Actor, drill_id: int) -> None:
    """For a button. It locks the database for a while, so it waits until no drill is running."""
    for other in map(drills.read, drills.unfinished_ids()):
        if other.id != drill_id and other.state(drills.now()) is State.RUNNING:
            raise refusals.another_is_running(other.id)

    def work(tx: Transaction) -> list[AnyEvent]:
        require_admitted(tx.drill, actor, tx.now)
        return without_names(tx, actor)

    try:
        drills.rewrite(drill_id, work)
    except OldRowsRemain as remain:  # the button and the page have gone with the names
        raise Refusal(remain.message + ASK_INSTALLER) from None
