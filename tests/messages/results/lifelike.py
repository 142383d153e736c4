"""A whole drill with as much text in it as a real one has."""

from itertools import cycle, product

from messages.broadcast.from_entry import broadcasts
from messages.broadcast.from_event import contents_of
from scenarios.drill import events as e
from tests.support.journals import Journal

SURNAMES = ("佐藤", "鈴木", "高橋", "田中", "小林", "山本", "中村", "大川", "林", "水野")
GIVEN_NAMES = ("太郎", "花子", "健一", "美咲", "誠", "直子", "大輔", "由美")


class Lifelike(Journal):
    """With names and addresses on the roster, and the 伝達文 that the forms would have shown."""

    def __init__(self, plan):
        self._shown = {}  # by step: to whom first, and what
        super().__init__(plan)
        self.play(mistakes=0.1).close().look_back()

    def add(self, kind, **values):
        if kind is e.RosterAdded:
            names = cycle(map(" ".join, product(SURNAMES, GIVEN_NAMES)))
            values["people"] = [
                each.model_copy(update={"name": name, "email": f"{each.slack_id}@town.example"})
                for each, name in zip(values["people"], names, strict=False)
            ]
        elif kind is e.Reported:
            values["broadcasts"] = self._broadcasts(e.Reported(at=self.now, **values))
        return super().add(kind, **values)

    def _broadcasts(self, report):
        """Composed once for each step, since that takes longer than the rest of the drill."""
        key = report.step, report.entry.kind
        if key not in self._shown:
            said = contents_of(self.drill, report, len(self.drill.journal))
            self._shown[key] = report.participant, broadcasts(said, {})
        first, parts = self._shown[key]
        return [
            e.Broadcast(title=each.title, body=each.body.replace(first, report.participant))
            for each in parts
        ]
