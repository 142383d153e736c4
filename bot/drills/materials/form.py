"""A prefecture's own result form, which is filled whenever its drills' results are written."""

from collections.abc import Collection, Mapping

from bot.drills.materials.base import HandedIn, Keeper
from bot.store.own_files import Files, files_of, store_files
from messages.drill import materials as texts
from messages.drill.checked_material import CheckedMaterial
from messages.drill.materials import Material
from scenarios.drill.events import DrillCreated
from scenarios.drill.results.figures import Results
from scenarios.drill.state import Drill
from scenarios.plan.participants import resolve_members
from scenarios.plan.standard import even_groups, standard_plan


class FormKeeper(Keeper):
    """The spreadsheet libraries are imported late, since they would delay every restart."""

    def held(self) -> dict[str, str]:
        return {Material.FORM: next(iter(kept))} if (kept := self._kept()) else {}

    def example(self) -> Mapping[str, bytes]:
        from messages.results.own_form.example import example_form

        return self._kept() or example_form(Results(self._drill(), self.drills.now()))

    def check(self, file: HandedIn) -> CheckedMaterial:
        from messages.results.files import result_files
        from messages.results.own_form.fill import Template

        template = Template(file.data, file.name)
        result_files(self._drill(), now=self.drills.now(), template=template, kinds=())

        def keep() -> list[str]:
            self._store({file.name: file.data})
            return [texts.form_kept(file.name, self.remit.prefecture)]

        return CheckedMaterial(
            [texts.form_read(file.name)], texts.replaced(self._kept()), keep=keep
        )

    def remove(self, keys: Collection[str]) -> list[str]:
        self._store({})
        return []

    def _kept(self) -> Files:
        prefecture = self.remit.prefecture
        return files_of(self.drills.database, Material.FORM, [prefecture]).get(prefecture, {})

    def _store(self, files: Files) -> None:
        store_files(self.drills.database, Material.FORM, {self.remit.prefecture: files})

    def _drill(self) -> Drill:
        """Without a drill, the standard one tells which placeholders there are."""
        if self.remit.drill is not None:
            return self.drills.read(self.remit.drill)
        prefecture, now = self.remit.prefecture, self.drills.now()
        plan, participants = resolve_members(standard_plan(prefecture, even_groups(prefecture, 1)))
        created = DrillCreated(
            at=now, scenario="", plan=plan, participants=participants, start=now, token=""
        )
        return Drill(0, created)
