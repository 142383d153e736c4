"""The form in which a participant writes what they did about a 状況付与."""

from collections.abc import Iterator

from messages.slack.forms.base import Form, FormContext
from messages.slack.kit.blocks import paragraph
from messages.slack.kit.fields import FormItem, Text
from messages.slack.kit.phrases import has_own_story
from scenarios.situation.kinds.responses import Responded


def _responded(draft: Responded, context: FormContext) -> Iterator[FormItem]:
    step = context.step
    if step and step.event and not has_own_story(step):  # which the form would have told
        yield paragraph(f"想定事象： {step.event}")
    hint = "決めたこと、連絡した先、相手に答えたことや聞きたいことを書きます。進行役が読みます。"
    yield Text("text", "行った対応", draft.text, lines=True, hint=hint)


FORMS = (Form(Responded, "対応の記録", _responded),)
