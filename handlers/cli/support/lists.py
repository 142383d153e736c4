"""What follows the import of a list of shelters or districts."""

from collections.abc import Callable, Collection, Mapping

from bot.drills.places import KnownPlaces, known_places
from bot.store.drills import DrillStore
from bot.store.transaction import Transaction
from scenarios.japan.municipalities import Municipality

Update = Callable[[Transaction, Mapping[Municipality, KnownPlaces]], None]


def update_drills(drills: DrillStore, listed: Collection[Municipality], update: Update) -> None:
    """The places are read first, so that no drill is locked meanwhile."""
    if unfinished := drills.unfinished():
        known = known_places(drills.database, listed)
        for drill in unfinished:
            drills.transact(drill.id, lambda tx: update(tx, known))
