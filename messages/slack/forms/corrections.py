"""Forms for 訂正."""

from collections.abc import Iterator

from messages.slack.forms.base import Form, FormContext
from messages.slack.forms.options import district_options, shelter_options, which_hazard
from messages.slack.kit.fields import Choices, FormItem, Text, Time
from scenarios.situation.kinds.corrections import Correction, OrderCorrected, ShelterCorrected


def _order(draft: OrderCorrected, context: FormContext) -> Iterator[FormItem]:
    yield from which_hazard(draft.hazard, context, "どの災害の避難情報を訂正するかを選びます。")
    yield from _items(draft, "地区", district_options(context))


def _shelter(draft: ShelterCorrected, context: FormContext) -> Iterator[FormItem]:
    return _items(draft, "避難所", shelter_options(context))


def _items(draft: Correction, what: str, options: dict[str, str]) -> Iterator[FormItem]:
    yield Choices("wrong", f"誤って発信した{what}", options, draft.wrong, required=False)
    yield Choices("right", f"正しい{what}", options, draft.right, required=False)
    yield Text(
        "text",
        "訂正内容",
        draft.text or _suggested(draft, what),
        lines=True,
        hint=f"何が誤りで、何が正しいのかが住民に分かるように、{what}の名前を入れて書きます。"
        f"はじめから入っている文は、そのままなら、選んだ{what}に合わせて書き換えます。",
    )
    yield Time("at", "訂正時刻", draft.at)


def _suggested(draft: Correction, what: str) -> str:
    wrong, right = "、".join(draft.wrong), "、".join(draft.right)
    if wrong and right:
        return f"先ほどお伝えした{what}のうち、{wrong}は誤りでした。正しくは{right}です。"
    if wrong:
        return f"先ほどお伝えした{what}のうち、{wrong}は誤りでした。"
    return f"先ほどお伝えした{what}から、{right}が抜けていました。" if right else ""


FORMS = (
    Form(
        OrderCorrected,
        "避難情報の訂正",
        _order,
        suggestions=lambda e: {"text": _suggested(e, "地区")},
    ),
    Form(
        ShelterCorrected,
        "避難所情報の訂正",
        _shelter,
        suggestions=lambda e: {"text": _suggested(e, "避難所")},
    ),
)
