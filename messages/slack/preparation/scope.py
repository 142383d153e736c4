"""What these pages are about: a drill, or a prefecture that has none yet."""

from typing import Literal, Self

from pydantic import field_validator

from messages.slack.kit import blocks as b
from messages.slack.kit.blocks import Block, View
from messages.slack.kit.refs import Action, Ref
from messages.slack.tools.pages import NO_DRILL
from scenarios.base.model import Model
from scenarios.drill.state import Drill
from scenarios.japan.municipalities import prefectures

TITLE = "準備と提出"


class PrefectureRef(Model):
    prefecture: str
    kind: str | None = None

    @field_validator("prefecture")
    @classmethod
    def _exists(cls, name: str) -> str:
        if name not in prefectures():
            raise ValueError(name)
        return name

    def but(self, *, kind: str | None) -> Self:
        return self.model_copy(update={"kind": kind})

    def button(
        self, label: str, action: Action, *, style: Literal["primary", "danger"] | None = None
    ) -> Block:
        action_id = f"{action}:{self.kind}" if self.kind else action.value
        return b.button(label, action_id, self.model_dump_json(exclude_none=True), style=style)


Scope = Ref | PrefectureRef


def preparation_button(drill: Drill | None = None) -> Block:
    """It stands out except while the drill runs."""
    if drill is None:
        return b.button("避難所・文例などの準備", Action.PREPARATION, NO_DRILL)
    runs = drill.schedule.released() and not drill.ended
    return Ref.to(drill).button(TITLE, Action.PREPARATION, style=None if runs else "primary")


def back_button(scope: Scope) -> Block:
    return scope.but(kind=None).button(f"← {TITLE}", Action.PREPARATION)


def outcome(scope: Scope, text: str) -> View:
    return b.modal(TITLE, [b.paragraph(text), b.buttons(back_button(scope))])
