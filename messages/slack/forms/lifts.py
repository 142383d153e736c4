"""The form to lift an order."""

from collections.abc import Iterator
from typing import Any

from messages.slack.forms.base import Form, FormContext
from messages.slack.forms.options import district_options, excepted_districts, which_hazard
from messages.slack.kit.fields import Answers, Choices, FormItem, Text, Time
from scenarios.situation.kinds.lifts import OrderLifted
from scenarios.situation.places import WHOLE


def _lift(draft: OrderLifted, context: FormContext) -> Iterator[FormItem]:
    options = district_options(context, whole=True)
    yield Choices("districts", "解除する地区", options, draft.districts)
    if context.shows_all or WHOLE in draft.districts:
        yield excepted_districts("except", draft.excepted, context)
    hint = "選んだ災害の分だけを解除します。空なら、その地区の避難情報をすべて解除します。"
    yield from which_hazard(draft.hazard, context, hint)
    yield Time("at", "解除時刻", draft.at)
    yield Text("reason", "解除理由", draft.reason, "災害のおそれが小さくなったため", required=False)


def _collect_lift(answers: Answers) -> dict[str, Any]:
    return {"excepted" if name == "except" else name: value for name, value in answers.items()}


FORMS = (Form(OrderLifted, "避難情報の解除", _lift, _collect_lift),)
