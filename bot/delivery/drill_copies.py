"""The copies of drills from which `serve` writes files. None holds an address from the roster."""

import gc
from collections.abc import Sequence
from functools import cache

from bot.store import rows
from bot.store.drills import DrillStore
from scenarios.drill.addresses import without_addresses
from scenarios.drill.anonymise import anonymise
from scenarios.drill.events import AnyEvent, OutlineFilled, Reported
from scenarios.drill.fold import lighten, replayed
from scenarios.drill.state import Drill


class DrillCopies:
    """Keeps the last copy for the next group's sheets, and never two, since one is large.

    Without `names`, a copy is as after `anonymise`.
    """

    def __init__(self, drills: DrillStore) -> None:
        self.drills = drills
        self.prefecture_track = cache(self._prefecture_track)
        self._kept: dict[tuple[int, bool, bool], Drill] = {}

    def of(self, drill_id: int, *, names: bool, events: int, broadcasts: bool = True) -> Drill:
        """With at least so many `events`. Its `broadcasts` are most of the text to anonymise."""
        key = drill_id, names, broadcasts
        if key not in self._kept or len(self._kept[key].journal) < events:
            self._kept[key] = self._copy(drill_id, names=names, broadcasts=broadcasts)
        return self._kept[key]

    def earlier(self, drill_id: int, *, names: bool) -> Drill | None:
        """Of the drill to compare with. Let go of it before asking for another."""
        found = self.drills.earlier_id(drill_id)
        return None if found is None else self._copy(found, names=names, broadcasts=False)

    def _copy(self, drill_id: int, *, names: bool, broadcasts: bool) -> Drill:
        if self._kept:
            self._kept.clear()
            gc.collect()  # templates and Word documents refer to it from cycles
        with self.drills.database.reading() as connection:
            journal = rows.events(connection, drill_id)
        if not broadcasts:
            for number, event in enumerate(journal):
                if type(event) is Reported and event.broadcasts:
                    journal[number] = lighten(event.model_copy(update={"broadcasts": ()}))
        journal = _to_hand_out(journal, names=names)
        return replayed(drill_id, journal)

    def _prefecture_track(self, drill_id: int) -> str:
        with self.drills.database.reading() as connection:
            return rows.as_created(connection, drill_id).prefecture_track


def _to_hand_out(journal: Sequence[AnyEvent], *, names: bool) -> list[AnyEvent]:
    """The 実施要領's contacts stay, since they were typed to be published."""
    cleaned = without_addresses(journal) if names else anonymise(journal)
    return [
        typed.model_copy(update={"by": event.by}) if type(typed) is OutlineFilled else event
        for typed, event in zip(journal, cleaned, strict=True)
    ]
