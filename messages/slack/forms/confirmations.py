"""Forms for 実施できず, for the media's receipts, and for a confirmation made by proxy."""

from collections.abc import Iterator
from typing import Any

from messages.drill.entries import describe
from messages.slack.forms.base import Form, FormContext
from messages.slack.kit.blocks import paragraph
from messages.slack.kit.fields import Answers, Choices, FormItem, Text
from scenarios.drill.media_receipts import unconfirmed
from scenarios.situation.kinds.confirmations import Confirmed, Dispatch, MediaCheck, Unable


def _confirmed(draft: Confirmed, context: FormContext) -> Iterator[FormItem]:
    yield paragraph("この項目に入力する値はありません。そのまま送信してください。")


def _unable(draft: Unable, context: FormContext) -> Iterator[FormItem]:
    hint = "この項目は「実施できず」として記録します。次の項目には進めます。"
    yield Text("reason", "実施できなかった理由", draft.reason, lines=True, hint=hint)


def _media_check(draft: MediaCheck, context: FormContext) -> Iterator[FormItem]:
    options = {
        f"{key.step}:{key.participant}": f"{key.participant} "
        + describe(report.entry, context.drill.participants[key.participant].participant)[0]
        for key, report in reversed(unconfirmed(context.drill, context.member).items())
    }
    hint = "受信できたものを選びます。入力から確認までの時間が記録されます。"
    sent = [f"{key.step}:{key.participant}" for key in draft.received]
    yield Choices("received", "受信した情報", options, sent, required=False, hint=hint)
    yield Text("note", "気付いたこと", draft.note, lines=True, required=False)


def _collect_media_check(answers: Answers) -> dict[str, Any]:
    keys = (value.split(":", 1) for value in answers.get("received", ()))
    return answers | {"received": [Dispatch(participant=who, step=int(step)) for step, who in keys]}


FORMS = (
    Form(Confirmed, "確認", _confirmed),
    Form(Unable, "実施できず", _unable),
    Form(MediaCheck, "受信確認", _media_check, _collect_media_check),
)
