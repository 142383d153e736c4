"""The modal around a step's form."""

from collections.abc import Iterator, Sequence
from datetime import datetime

from messages.drill.amendments import AMENDED
from messages.drill.entries import describe
from messages.slack.forms import form_for
from messages.slack.forms.base import FormContext
from messages.slack.kit import blocks as b
from messages.slack.kit.blocks import Block, View
from messages.slack.kit.fields import FormItem, Text, draw, drawn_afresh
from messages.slack.kit.phrases import instructions, step_heading, story
from messages.slack.kit.refs import Dialog, Ref, Route
from scenarios.drill import events as e
from scenarios.drill.state import Drill, ParticipantState
from scenarios.situation.kinds.base import Entry

WHY_AMENDED = "amendment"  # the input that an amendment's form adds
_SUBMIT = {
    Route.OWN: "送信する",
    Route.UNABLE: "報告する",
    Route.REQUEST: "代行を依頼する",
    Route.ENTER: "代行入力する",
    Route.TELEPHONE: "代行入力する",
    Route.AMEND: "訂正する",
}


def form_items(context: FormContext, draft: Entry) -> list[FormItem]:
    items = list(form_for(draft).items(draft, context))
    if context.amending:
        hint = "どの欄をどう直したかは、書かなくても記録に残ります。"
        example = "けたを打ち間違えた"
        items.append(
            Text(WHY_AMENDED, "訂正の理由", None, example, longest=500, required=False, hint=hint)
        )
    return items


def report_form(
    context: FormContext,
    draft: Entry,
    items: Sequence[FormItem],
    ref: Ref,
    now: datetime,
    *,
    warning: str | None,
    overtaken: str | None = None,
) -> View:
    blocks = [*_introduction(context, ref.route, now, warning), *draw(items)]
    if overtaken:
        blocks = [b.paragraph(overtaken), *drawn_afresh(blocks, len(context.drill.journal))]
    return b.modal(
        form_for(draft).title,
        blocks,
        callback=Dialog.REPORT,
        submit=_SUBMIT[ref.route],
        metadata=ref.for_form(),
    )


def what_came_between(
    drill: Drill, member: ParticipantState, seen: int, lost: Sequence[str]
) -> str:
    changes = [_change(drill, member, drill.journal[n]) for n in member.history if n >= seen]
    return "\n".join(
        [
            "⚠️ まだ記録していません。この画面を開いたあとで、状況が変わりました。",
            *(f"・{each}" for each in changes or ["市町村の被害の報告が、訂正されました"]),
            "あなたが入力した値は残してあります。内容を確かめて、もう一度送ってください。",
            *(["次の入力は、いまの画面に欄がありません。", *lost] if lost else []),
        ]
    )


def _change(drill: Drill, member: ParticipantState, event: e.AnyEvent) -> str:
    match event:
        case e.Reported() | e.ProxyRequested():
            step = "" if event.step is None else f"項番{event.step} "
            return step + "　".join(describe(event.entry, member.participant)[:2])
        case e.Amended():
            return f"{AMENDED}: " + "　".join(describe(event.entry, member.participant)[:2])
        case e.SetAside():
            sent = drill.first_version(event.number)
            return f"無効になりました: {describe(sent.entry, member.participant)[0]}"
        case e.ProxyReturned():
            return f"項番{drill.requests[event.request].filed.step}の依頼が差し戻されました"
        case _:
            return "地区名か避難所の一覧が変わりました"


def _introduction(
    context: FormContext, route: Route, now: datetime, warning: str | None
) -> Iterator[Block]:
    drill, member, step = context.drill, context.member, context.step
    line = b.bold(member.name)
    if step and (found := drill.schedule.find(member.track, step.number)):
        line += f"　{step_heading(drill, found[0], step, now)}"
    yield b.section(line)
    if step and (lines := list(story(step))):
        yield b.paragraph("\n".join(lines))
    if step and (lines := list(instructions(step))):
        yield b.small("\n".join(lines))
    if route is Route.REQUEST:
        yield b.paragraph(f"📨 この内容で、{drill.prefecture_track}に代行入力を依頼します。")
    if route is Route.AMEND:
        yield b.paragraph("📝 訂正です。最初の内容も記録に残り、報告した時刻は変わりません。")
    if warning:
        yield b.paragraph(f"⚠️ {warning}")
