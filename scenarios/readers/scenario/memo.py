"""The hidden cell that lets an exported step come back exactly, and its visible cells be edited.

Words cannot carry every detail of a task. So the cell keeps the task together with the words as
they were exported, and an edit changes just what the new words say differently from the old.
"""

from typing import Self

from pydantic import ValidationError

from scenarios.model import Model
from scenarios.plan import Role, Step
from scenarios.readers.scenario.classify import classify
from scenarios.readers.scenario.wording import Words
from scenarios.situation.kinds import AnyTask


class Memo(Model):
    event: str = ""
    title: str = ""
    instruction: str = ""
    form: str = ""  # the task as the sheet showed it
    task: AnyTask

    @classmethod
    def of(cls, step: Step, form: str) -> Self:
        return cls(**step.model_dump(include={"event", "title", "instruction", "task"}), form=form)

    @classmethod
    def read(cls, cell: str) -> Self | None:
        """None for a row that was added, or whose cell was overwritten: its words then decide."""
        try:
            return cls.model_validate_json(cell) if cell else None
        except ValidationError:
            return None

    @property
    def words(self) -> Words:
        return Words(self.event, self.title, self.instruction)


def edited(task: AnyTask, old: Words, new: Words, role: Role) -> AnyTask | None:
    """The task after its words were changed. None if they no longer say what it is."""
    if old == new:
        return task
    before, after = classify(old, role), classify(new, role)
    if before == after:
        return task
    if before is None or after is None or before.kind != after.kind:
        return task if old.title == new.title != "" and before is None else after
    if after.kind != task.kind:
        return task  # the words never told the whole task, as with a decision
    was = dict(before)
    return task.model_copy(update={key: value for key, value in after if value != was[key]})
