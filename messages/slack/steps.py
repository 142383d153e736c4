"""The modal around a step's form, and the one that shows what was recorded."""

from collections.abc import Iterator
from datetime import datetime

from messages.drill.entries import describe, describe_difference
from messages.slack.forms import form_for
from messages.slack.forms.base import FormContext
from messages.slack.kit import blocks as b
from messages.slack.kit.blocks import Block, View
from messages.slack.kit.fields import FormItem, draw
from messages.slack.kit.phrases import instructions, step_line, who
from messages.slack.kit.refs import Action, Dialog, Ref, Route
from scenarios.base.times import hhmm
from scenarios.drill.events import ProxyRequested, Reported
from scenarios.drill.state import Drill
from scenarios.situation.kinds.base import Entry

_SUBMIT = {
    Route.OWN: "送信する",
    Route.UNABLE: "報告する",
    Route.REQUEST: "代行を依頼する",
    Route.ENTER: "代行入力する",
    Route.TELEPHONE: "代行入力する",
}


def form_items(context: FormContext, draft: Entry) -> list[FormItem]:
    return list(form_for(draft).items(draft, context))


def report_form(
    context: FormContext, draft: Entry, ref: Ref, now: datetime, obstacle: str | None
) -> View:
    return b.modal(
        form_for(draft).title,
        [*_introduction(context, ref.route, now, obstacle), *draw(form_items(context, draft))],
        callback=Dialog.REPORT,
        submit=_SUBMIT[ref.route],
        metadata=ref.for_form(),
    )


def _introduction(
    context: FormContext, route: Route, now: datetime, obstacle: str | None
) -> Iterator[Block]:
    drill, member, step = context.drill, context.member, context.step
    line = b.bold(member.name)
    if step and (found := drill.schedule.find(member.track, step.number)):
        line += f"　{step_line(drill, found[0], step, now)}"
    yield b.section(line)
    if step and (lines := list(instructions(step))):
        yield b.small("\n".join(lines))
    if route is Route.REQUEST:
        yield b.paragraph(f"📨 この内容で、{drill.prefecture_track}に代行入力を依頼します。")
    if obstacle:
        yield b.paragraph(f"⚠️ {obstacle}")


def recorded_view(drill: Drill, event: Reported | ProxyRequested, *, again: bool = False) -> View:
    """`again` is for someone who comes back to a step that has been answered already."""
    member = drill.participants[event.participant]
    if isinstance(event, ProxyRequested):
        title, status = "依頼しました", f"📨 {drill.prefecture_track}の代行入力を待っています。"
    else:
        title = "記録済み" if again else "記録しました"
        status = f"✅ {hhmm(event.at)} に記録しました。" + ("（期限後）" if event.late else "")
    step = "" if event.step is None else f"　項番{event.step}"
    blocks = [b.section(f"{b.bold(member.name + step)}\n{b.escape(status)}")]
    if isinstance(event, Reported):
        blocks.extend(_differences(event))
    for broadcast in event.broadcasts:
        blocks += [b.DIVIDER, b.section(b.bold(broadcast.title or "伝達文"))]
        blocks.extend(b.paragraphs(broadcast.body))
    if event.broadcasts and isinstance(event, Reported):
        ref = Ref.to(drill, participant=event.participant, step=event.step)
        blocks.append(b.buttons(ref.button("ほかの媒体・言語で作る", Action.BROADCAST)))
    lines = describe(event.entry, member.participant)
    blocks += [b.DIVIDER, b.paragraph("\n".join(lines)), b.small_markup(_authors(drill, event))]
    return b.modal(title, blocks)


def _differences(report: Reported) -> Iterator[Block]:
    if report.differences:
        yield b.section(b.bold("✏️ シナリオの想定と違うところ"))
        yield b.paragraph("\n".join(f"・{describe_difference(d)}" for d in report.differences))


def _authors(drill: Drill, event: Reported | ProxyRequested) -> str:
    if isinstance(event, ProxyRequested):
        return f"判断： {who(drill, event.by)}"
    if event.proxy is None:
        return f"入力： {who(drill, event.by)}"
    decided_by = event.proxy.decided_by
    decider = b.escape(decided_by) if event.proxy.request is None else who(drill, decided_by)
    return f"判断： {decider}　代行入力： {who(drill, event.by)}"
