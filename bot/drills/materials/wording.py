"""Own wording. A drill has its own, and begins with what is kept for its prefecture."""

from collections.abc import Callable, Collection, Mapping

from bot.drills.access import require_unfinished
from bot.drills.materials.base import HandedIn, Keeper
from bot.store.database import Database
from bot.store.own_files import files_of, store_files
from bot.store.transaction import Transaction
from messages.broadcast import Wording
from messages.broadcast import wording_guide as guide
from messages.broadcast.own_wording import ORDERS, order_named
from messages.drill import materials as texts
from messages.drill.checked_material import CheckedMaterial
from messages.drill.materials import Material
from scenarios.drill.events import WordingSet

_Texts = dict[str, str]  # by the file's name


def kept_wording(database: Database, prefecture: str) -> _Texts:
    files = files_of(database, Material.WORDING, [prefecture]).get(prefecture, {})
    return {name: content.decode() for name, content in files.items()}


class WordingKeeper(Keeper):
    def held(self) -> dict[str, str]:
        return {name: guide.LABELS[name] for name in self._current()}

    def subjects(self) -> dict[str, str]:
        return guide.LABELS

    def example(self) -> Mapping[str, bytes]:
        files = {guide.GUIDE_NAME: guide.GUIDE} | (self._current() or guide.EXAMPLES)
        return {n: text.replace("\n", "\r\n").encode("utf-8-sig") for n, text in files.items()}

    def check(self, file: HandedIn) -> CheckedMaterial:
        wording, others = _read(file)
        files = dict(wording.files)

        def keep() -> list[str]:
            self._change(lambda current: current | files)
            return [guide.kept(len(files), self.remit.drill, self.remit.prefecture)]

        replaced = [label for name, label in self.held().items() if name in files]
        return CheckedMaterial(
            [guide.preview(name, files) for name in files],
            [*guide.doubts(files), *texts.replaced(replaced), *guide.passed_over(others)],
            keep=keep,
        )

    def remove(self, keys: Collection[str]) -> list[str]:
        self._change(lambda current: {n: text for n, text in current.items() if n not in keys})
        return []

    def _current(self) -> _Texts:
        if self.remit.drill is None:
            return kept_wording(self.drills.database, self.remit.prefecture)
        return _lowered(self.remit.wording)

    def _change(self, change: Callable[[_Texts], _Texts]) -> None:
        def in_drill(tx: Transaction) -> None:
            require_unfinished(tx.drill)
            if (files := change(_lowered(tx.drill.wording))) != tx.drill.wording:
                tx.record(WordingSet(at=tx.now, by=self.remit.actor.id, files=files))

        if self.remit.drill is not None:
            self.drills.transact(self.remit.drill, in_drill)
            return
        files = {name: text.encode() for name, text in change(self._current()).items()}
        store_files(self.drills.database, Material.WORDING, {self.remit.prefecture: files})


def _read(file: HandedIn) -> tuple[Wording, list[str]]:
    if file.data.startswith(b"PK"):
        return Wording.from_zip(file.name, file.data)
    if (order := file.about or order_named(file.name)) not in ORDERS:
        raise guide.which_order(file.name)
    return Wording.from_file(file.name, file.data, order), []


def _lowered(files: Mapping[str, str]) -> _Texts:
    return {name.lower(): text for name, text in files.items()}
