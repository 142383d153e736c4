"""What a form is: fields drawn from a draft entry, and a way back from answers to an entry."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any, Generic

from messages.slack.kit.fields import Answers, FormItem
from scenarios.drill.state import Drill, ParticipantState
from scenarios.plan.model import Step
from scenarios.situation.kinds.base import E
from scenarios.situation.state import Situation


@dataclass(frozen=True)
class FormContext:
    """Whose form it is, and for which step, if any."""

    drill: Drill
    member: ParticipantState
    step: Step | None
    amending: bool = False

    @property
    def situation(self) -> Situation:
        return self.member.situation

    @property
    def blind(self) -> bool:
        return self.drill.created.blind

    @property
    def shows_all(self) -> bool:
        """A guided form shows what its step needs. A blind one must not hint, and any part of a
        report may be the one to amend."""
        return self.blind or self.amending


@dataclass(frozen=True)
class Form(Generic[E]):
    """A field named like one of the entry's attributes fills it; `collect` handles the rest."""

    entry: type[E]
    title: str
    items: Callable[[E, FormContext], Iterable[FormItem]]
    collect: Callable[[Answers], dict[str, Any]] = dict
    # The form's own words for an entry, by field. Left as they are, they follow the choices.
    suggestions: Callable[[E], dict[str, str]] = lambda entry: {}

    def filled(self, draft: E, answers: Answers) -> E:
        entry = self.entry.model_validate(dict(draft) | self.collect(answers))
        offered, fitting = self.suggestions(draft), self.suggestions(entry)
        untouched = (
            name for name, words in offered.items() if words and answers.get(name) == words
        )
        return entry.model_copy(update={name: fitting[name] for name in untouched})
