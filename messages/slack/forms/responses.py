"""The form in which a participant writes what they did about a 状況付与."""

from collections.abc import Iterator

from messages.slack.forms.base import Form, FormContext
from messages.slack.kit.fields import FormItem, Text
from scenarios.situation.kinds.responses import Responded


def _responded(draft: Responded, context: FormContext) -> Iterator[FormItem]:
    yield Text("text", "行った対応", draft.text, lines=True)


FORMS = (Form(Responded, "対応の記録", _responded),)
