"""The hidden cell that lets an exported step come back exactly, and its visible cells be edited.

Words cannot carry every detail of a task. So the cell keeps the task together with the words as
they were exported, and an edit changes just what the new words say differently from the old.
"""

import re
from typing import Self

from pydantic import ValidationError

from scenarios.base.model import Model
from scenarios.japan.hazards import Hazard
from scenarios.plan.model import Role, Step
from scenarios.plan.named_places import LEVEL, marked, mentions
from scenarios.readers.scenario.answers import deciding_words
from scenarios.readers.scenario.words.classify import classify
from scenarios.readers.scenario.words.hazards import Cause, named_in
from scenarios.readers.scenario.words.step_text import Words
from scenarios.situation.kinds.union import AnyTask
from scenarios.situation.places import is_label

_AREAS: tuple[str, ...] = ("districts", "wrong", "right", "close")
_LISTS_DISTRICTS = re.compile(r"(?:発令|避難(?:情報|所|者)\S*)\s")
_ITEM = re.compile(r"(?<=[\s、→（(])[^\s、→（）()]+?(?=[\s、→（）()]|を除く|は閉鎖|$)")
_NOT_BARE = re.compile(
    f"地区|全域|レベル|変更なし|{LEVEL.pattern}|^(?:{'|'.join(each.label for each in Hazard)})$"
)


class Memo(Model):
    event: str = ""
    title: str = ""
    instruction: str = ""
    notes: str = ""
    form: str = ""  # the task as the sheet showed it
    task: AnyTask

    @classmethod
    def of(cls, step: Step, form: str) -> Self:
        return cls(
            **step.model_dump(include={"event", "title", "instruction", "notes", "task"}), form=form
        )

    @classmethod
    def read(cls, cell: str) -> Self | None:
        """None for a row that was added, or whose cell was overwritten: its words then decide."""
        try:
            return cls.model_validate_json(cell) if cell else None
        except ValidationError:
            return None

    @property
    def words(self) -> Words:
        return deciding_words(self.event, self.title, self.instruction, self.notes)


def edited(task: AnyTask, old: Words, new: Words, role: Role, cause: Cause) -> AnyTask | None:
    """The task after its words were changed. None if they no longer say what it is.

    `cause` is what an order is for where its words do not say.
    """
    if old == new:
        return task
    before, after = classify(old, role, cause), classify(new, role, cause)
    if before == after:
        return task
    if before is None or after is None or before.kind != after.kind:
        return task if old.title == new.title != "" and before is None else after
    if after.kind != task.kind:
        return task  # the words never told the whole task, as with a decision
    was = dict(before)
    # Words that no longer name any district or hazard leave it as the sheet still shows it.
    silent = _AREAS if not after.named_districts() and old.instruction else ()
    if dict(after).get("hazard") is None and old.instruction:
        silent += ("hazard",)
    changes = {key: value for key, value in after if value != was[key] and key not in silent}
    return task.model_copy(update=changes)


def form_words(cell: str) -> Words:
    """A cell of フォームの設定, where a real district's name stands without a 地区 to mark it."""

    def mark(found: re.Match[str]) -> str:
        is_hazard = f"（{found[0]}）" in cell and named_in(found[0])
        return found[0] if is_hazard or _NOT_BARE.search(found[0]) else marked(found[0])

    listed, *rest = re.split("((?:理由|災害名)「)", cell, maxsplit=1)
    if _LISTS_DISTRICTS.match(listed):
        listed = _ITEM.sub(mark, listed)
    return Words(title="".join([listed, *rest]))


def disagree(memo: Memo, words: Words, task: AnyTask) -> bool:
    """Whether an edit took a district out of the words or of the task, and left it in the other."""

    def spoken(name: str, text: str) -> bool:
        return (
            any(name in each.names for each in mentions(text)) if is_label(name) else name in text
        )

    return any(
        spoken(name, words.text) != (name in task.named_districts())
        for name in memo.task.named_districts()
        if spoken(name, memo.words.text) and (mentions(words.text) or not is_label(name))
    )
