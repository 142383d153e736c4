"""Telling a drill how people can take part, which only the `serve` that runs it knows."""

from bot import troubles
from bot.store.transaction import Transaction
from scenarios.drill.events import Doors, DoorsChanged


def open_doors(tx: Transaction, doors: Doors) -> None:
    if tx.drill.ended or tx.drill.doors == doors:
        return
    tx.record(DoorsChanged(at=tx.now, doors=doors))
    if not doors.slack:  # nothing is sent there any more, so nothing would end these
        for number, trouble in list(tx.drill.troubles.standing.items()):
            if trouble.errand not in (None, "mail"):
                troubles.end(tx, number)
