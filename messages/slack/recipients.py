"""Who must be told: the list on a receipt, the form that ticks it and the form that edits it."""

from collections.abc import Collection, Iterator

from messages.guidance.recipients import TITLE, TITLE_IN_ADVICE, by_heading, recipient_lines
from messages.slack.kit import blocks as b
from messages.slack.kit.blocks import Block, View
from messages.slack.kit.fields import (
    MOST_BOXES,
    Choices,
    FormItem,
    Text,
    draw,
    drawn_afresh,
    named,
)
from messages.slack.kit.phrases import report_name
from messages.slack.kit.refs import Action, Dialog, Ref
from scenarios.drill.checklist import Checklist, line_of, offered, recipients_of, recorded
from scenarios.drill.events import ProxyRequested, Sent
from scenarios.drill.state import Drill, ParticipantState
from scenarios.japan.hazards import Hazard
from scenarios.recipients import Recipients, as_lines

LINES = "lines"

_NOBODY = "この避難情報に当てはまる伝達先が、一覧にありません。一覧を確かめてください。"


def checklist_blocks(drill: Drill, sent: Sent, number: int) -> Iterator[Block]:
    """For the receipt of an order, a lifting or a correction."""
    line = line_of(drill, sent.participant, number)
    current = offered(drill, line)
    checklist = recorded(drill, line) or current
    yield b.section(b.bold(TITLE))
    yield b.paragraph("\n".join(_lines(checklist)) or _NOBODY)
    if notes := list(_notes(drill, sent, outdated=checklist != current)):
        yield b.small("\n".join(notes))
    tick = Ref.to(drill, number=number).button("伝えた先に印を付ける（任意）", Action.TICK)
    edit = edit_button(drill, sent.participant, number)
    yield b.buttons(*([tick] if checklist.recipients else []), edit, block_id="recipients")


def advice_blocks(recipients: Recipients) -> list[Block]:
    if not recipients:
        return []
    lines = "\n".join(recipient_lines(recipients))
    return [b.DIVIDER, b.section(b.bold(TITLE_IN_ADVICE)), b.paragraph(lines)]


def edit_button(drill: Drill, participant: str, number: int | None = None) -> Block:
    """`number` is that of the report to come back to."""
    ref = Ref.to(drill, participant=participant, number=number)
    return ref.button("伝達先の一覧を直す", Action.RECIPIENTS)


def _lines(checklist: Checklist) -> list[str]:
    if not checklist.told:
        return recipient_lines(checklist.recipients)
    rest = ["⬜ まだ印のない先", *recipient_lines(checklist.untold)] if checklist.untold else []
    return [*rest, "✅ 伝えた先", *recipient_lines(checklist.told)]


def _notes(drill: Drill, sent: Sent, *, outdated: bool) -> Iterator[str]:
    if isinstance(sent, ProxyRequested) or sent.proxy:
        yield f"代行するのは入力だけです。伝達は、{sent.participant}が行います。"
    if drill.amendments_of(sent):
        yield "訂正の前に伝えた先には、訂正も伝えます。"
    if outdated:
        yield "印を付けたときの一覧です。付け直すと、いまの一覧になります。"


def tick_items(recipients: Recipients, told: Collection[str] = ()) -> list[FormItem]:
    items: list[FormItem] = []
    for heading, under in by_heading(recipients):
        for first in range(0, len(under), MOST_BOXES):
            names = [each.name for each in under[first : first + MOST_BOXES]]
            label = (heading or TITLE) + ("（続き）" if first else "")
            ticked = [name for name in names if name in told]
            items.append(Choices(f"told-{len(items)}", label, named(names), ticked, required=False))
    return items


def tick_form(
    drill: Drill,
    sent: Sent,
    recipients: Recipients,
    told: Collection[str],
    *,
    overtaken: bool = False,
) -> View:
    blocks = [
        b.section(b.bold(report_name(sent))),
        b.paragraph(
            "訓練で伝えた（伝える手順を確かめた）先に、印を付けてください。"
            "1つでも付けると、印のない先は結果に「伝達漏れ」と載ります。報告の誤りには数えません。"
        ),
        *(draw(tick_items(recipients, told)) or [b.paragraph(_NOBODY)]),
    ]
    if overtaken:
        warning = (
            "⚠️ まだ記録していません。開いている間に、報告の内容か一覧が変わりました。"
            "印を確かめて、もう一度送ってください。"
        )
        blocks = [b.paragraph(warning), *drawn_afresh(blocks, len(drill.journal))]
    ref = Ref.to(drill, number=drill.number_of(sent), seen=len(drill.journal))
    return b.modal(
        "伝えた先", blocks, callback=Dialog.TICK, submit="記録する", metadata=ref.for_form()
    )


def list_items(text: str = "") -> list[FormItem]:
    hint = (
        "1行に1つ書きます。■で始まる行は見出しです。"
        "災害やレベルを限るには、河川事務所【洪水】、自衛隊【レベル4以上】のように書きます"
        f"（{'、'.join(each.label for each in Hazard)}）。空にすると、はじめの一覧に戻ります。"
    )
    return [Text(LINES, TITLE, text, lines=True, required=False, hint=hint)]


def list_form(
    drill: Drill, member: ParticipantState, number: int | None, *, overtaken: str | None = None
) -> View:
    """`overtaken` is what was typed while a colleague changed the list."""
    text = "\n".join(as_lines(recipients_of(drill, member)))
    introduction = (
        f"この訓練で使う、{member.name}の伝達先です。"
        "同じグループの団体も読めるので、個人の名前や電話番号は書かないでください。"
    )
    if overtaken is not None:
        introduction = (
            "⚠️ まだ変更していません。ほかの人が先に、一覧を次のように変えました。"
            f"下の欄に取り入れてから、もう一度送ってください。\n\n{text}"
        )
    ref = Ref.to(drill, number=number).drawn_for(drill, member)
    return b.modal(
        "伝達先の一覧",
        [*b.paragraphs(introduction), *draw(list_items(text if overtaken is None else overtaken))],
        callback=Dialog.RECIPIENTS,
        submit="変更する",
        metadata=ref.for_form(),
    )


def list_saved(drill: Drill, member: ParticipantState) -> View:
    lines = as_lines(recipients_of(drill, member))
    return b.text_modal("\n".join([f"{member.name}の伝達先は、次のとおりです。", *lines]))
