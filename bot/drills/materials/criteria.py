"""A municipality's own 発令基準. They give advice, and never grade a drill."""

from collections.abc import Collection, Mapping

from bot.drills.materials.base import HandedIn, Keeper, by_code
from bot.store.own_files import Files, files_of, store_files
from messages.drill import materials as texts
from messages.drill.checked_material import CheckedMaterial
from messages.drill.materials import Material
from scenarios.base.refusal import Refusal
from scenarios.criteria import built_in_criteria, parse_criteria, starter
from scenarios.japan.municipalities import find_municipality


class CriteriaKeeper(Keeper):
    def held(self) -> dict[str, str]:
        kept = self._kept()
        return by_code([each for each in self.remit.municipalities if each.code in kept])

    def example(self) -> Mapping[str, bytes]:
        blank = {texts.STARTER_NAME: starter().replace("\n", "\r\n").encode("utf-8-sig")}
        return blank | {n: data for files in self._kept().values() for n, data in files.items()}

    def check(self, file: HandedIn) -> CheckedMaterial:
        criteria, database = parse_criteria(file.data, file.name), self.drills.database
        try:
            town = find_municipality(criteria.municipality, within=[self.remit.prefecture])
        except Refusal as refusal:
            raise texts.in_criteria(file.name, refusal) from None
        if not self.remit.covers(town):
            raise texts.not_your_municipality(town)

        def keep() -> list[str]:
            files = {texts.criteria_name(town): file.data}
            store_files(database, Material.CRITERIA, {town.code: files})
            return texts.criteria_kept(town)

        has_some = files_of(database, Material.CRITERIA, [town.code]) or built_in_criteria(town)
        warnings = [texts.criteria_replaced(town)] if has_some else []
        return CheckedMaterial(texts.criteria_read(town, criteria), warnings, keep=keep)

    def remove(self, keys: Collection[str]) -> list[str]:
        chosen = (code for code in self._kept() if code in keys)
        store_files(self.drills.database, Material.CRITERIA, {code: {} for code in chosen})
        return []

    def _kept(self) -> dict[str, Files]:
        codes = [each.code for each in self.remit.municipalities]
        return files_of(self.drills.database, Material.CRITERIA, codes)
