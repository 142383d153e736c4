"""The copies of drills from which `serve` writes files, without the roster's addresses."""

from collections.abc import Callable, Sequence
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

    def __init__(self, drills: DrillStore, on_copy: Callable[[], None] = lambda: None) -> None:
        self.drills = drills
        self._on_copy = on_copy
        self.prefecture_track = cache(self._prefecture_track)
        self._kept: dict[tuple[int, bool, bool], Drill] = {}

    def of(self, drill_id: int, *, names: bool, events: int, broadcasts: bool = True) -> Drill:
        """With at least so many `events`. Its `broadcasts` are most of the text to anonymise."""
        key = drill_id, names, broadcasts
        if key not in self._kept or len(self._kept[key].journal) < events:
            journal = self._journal(drill_id, events)
            self._kept[key] = _copy(drill_id, journal, names=names, broadcasts=broadcasts)
            self._on_copy()
        return self._kept[key]

    def earlier(self, drill_id: int, *, names: bool) -> Drill | None:
        """Of the drill to compare with. Let go of it before asking for another."""
        found = self.drills.earlier_id(drill_id)
        if found is None:
            return None
        names = names and not self.drills.is_anonymised(drill_id)
        return _copy(found, self._read(found), names=names, broadcasts=False)

    def _journal(self, drill_id: int, events: int) -> list[AnyEvent]:
        """A copy with names and broadcasts has all that any other may, and spares a reading."""
        fullest = drill_id, True, True
        if fullest in self._kept and len(self._kept[fullest].journal) >= events:
            return list(self._kept.pop(fullest).journal)
        return self._read(drill_id)

    def _read(self, drill_id: int) -> list[AnyEvent]:
        self._kept.clear()
        with self.drills.database.reading() as connection:
            return rows.events(connection, drill_id)

    def _prefecture_track(self, drill_id: int) -> str:
        with self.drills.database.reading() as connection:
            return rows.as_created(connection, drill_id).prefecture_track


def _copy(drill_id: int, journal: list[AnyEvent], *, names: bool, broadcasts: bool) -> Drill:
    """Changes `journal` in place, so that what is left out is let go of at once."""
    if not broadcasts:
        for number, event in enumerate(journal):
            if type(event) is Reported and event.broadcasts:
                journal[number] = lighten(event.model_copy(update={"broadcasts": ()}))
    journal[:] = _to_hand_out(journal, names=names)
    return replayed(drill_id, journal)


def _to_hand_out(journal: Sequence[AnyEvent], *, names: bool) -> list[AnyEvent]:
    """The 実施要領's answers were typed to be published, but not those that were since replaced."""
    cleaned = without_addresses(journal) if names else anonymise(journal)
    if outlines := [n for n, event in enumerate(journal) if type(event) is OutlineFilled]:
        last = outlines[-1]
        cleaned[last] = journal[last].model_copy(update={"by": cleaned[last].by})
    return cleaned
