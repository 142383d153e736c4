"""Forms for 職員交代, 遅延連絡, handover and handback."""

from collections.abc import Iterator

from messages.drill.entries import describe, describe_situation
from messages.slack.forms.base import Form, FormContext
from messages.slack.kit.blocks import Block, bold, paragraph, paragraphs, section
from messages.slack.kit.fields import FormItem, Number, Text
from scenarios.situation.kinds.staffing import DelayAnnounced, HandedOver, ShiftChanged, TakenBack

NEXT_OPERATOR = "operator"

_MOST_SHOWN = 40


def _in_force(context: FormContext) -> Iterator[Block]:
    yield section(bold("いまの状況"))
    yield from paragraphs("\n".join(describe_situation(context.situation)))


def _shift_change(draft: ShiftChanged, context: FormContext) -> Iterator[FormItem]:
    yield paragraph("次の担当者が、下の状況を読んでから送信してください。")
    yield from _in_force(context)
    yield Text(NEXT_OPERATOR, "次の担当者", draft.operator)
    yield Text("note", "引継ぎ事項", draft.note, lines=True, required=False)


def _delay(draft: DelayAnnounced, context: FormContext) -> Iterator[FormItem]:
    yield Number("minutes", "遅れの見込み（分）", draft.minutes, required=False)
    yield Text("reason", "理由", draft.reason, "防災システムにつながらないため")


def _handover(draft: HandedOver, context: FormContext) -> Iterator[FormItem]:
    yield paragraph("これ以降の入力は、代行入力の依頼として届きます。発令の判断は移りません。")
    yield Text("reason", "理由", draft.reason, "浸水のおそれがあり、庁舎から避難するため")
    yield Text("contact", "連絡手段", draft.contact, "防災行政無線", required=False)


def _handback(draft: TakenBack, context: FormContext) -> Iterator[FormItem]:
    entered = [report for report in context.member.reports.values() if report.proxy]
    yield section(bold(f"代行入力された内容（{len(entered)}件）"))
    for report in entered[-_MOST_SHOWN:]:
        lines = describe(report.entry, context.member.participant)
        yield paragraph(f"項番{report.step} " + "\n".join(lines))
    yield from _in_force(context)
    yield Text("note", "気付いたこと", draft.note, required=False)


FORMS = (
    Form(ShiftChanged, "職員交代", _shift_change),
    Form(DelayAnnounced, "遅延連絡", _delay),
    Form(HandedOver, "入力の引継ぎ", _handover),
    Form(TakenBack, "入力の再開", _handback),
)
