"""The modal that shows what was recorded, and leads to amending it or setting it aside."""

from collections.abc import Iterator

from messages.drill import amendments
from messages.drill.entries import describe, describe_criteria, describe_difference
from messages.slack.broadcasts import broadcast_blocks
from messages.slack.kit import blocks as b
from messages.slack.kit.blocks import Block, View
from messages.slack.kit.phrases import report_name, who
from messages.slack.kit.refs import Action, Ref, Route
from messages.slack.recipients import checklist_blocks
from messages.slack.responses import sequel_blocks
from scenarios.base.times import hhmm
from scenarios.drill.events import ProxyRequested, Reported, Sent
from scenarios.drill.ledger import newer_tallies
from scenarios.drill.results.revisions import revisions_of
from scenarios.drill.state import Drill
from scenarios.situation.kinds.base import OrdersEntry
from scenarios.situation.kinds.confirmations import Unable
from scenarios.situation.kinds.decisions import DecisionTask

_MOST_AMENDMENTS = 5


def receipt(
    drill: Drill, sent: Sent, *, coordinates: bool, again: bool = False, own: bool = True
) -> View:
    """`again` is for someone who comes back to a step that has been answered already.

    `own` is false for a reader who does not act for the report's participant.
    """
    member, number = drill.participants[sent.participant], drill.number_of(sent)
    if isinstance(sent, ProxyRequested):
        title, status = "依頼しました", f"📨 {drill.prefecture_track}の代行入力を待っています。"
        status = "⏹ 代行入力されないまま、訓練は終わりました。" if drill.ended else status
    else:
        title = "記録済み" if again else "記録しました"
        status = f"✅ {hhmm(sent.at)} に記録しました。" + ("（期限後）" if sent.late else "")
    if amended := drill.amendments_of(sent):
        title = title if again else "訂正しました"
        status += f"\n📝 {hhmm(amended[-1].at)} に訂正しました。"
    if newer := newer_tallies(drill, sent):
        status += f"\nこれより新しい集計（項番{'、'.join(map(str, newer))}）が、合計に使われます。"
        status += "同じ誤りが残っていないか、そちらも確かめてください。" if amended else ""
    blocks = [b.section(f"{b.bold(report_name(sent))}\n{b.escape(status)}")]
    if isinstance(sent, Reported):
        blocks.extend(_differences(drill, sent))
    blocks.append(b.buttons(*_ways_to_amend(drill, sent, number, coordinates), block_id="amend"))
    blocks.extend(broadcast_blocks(drill, sent, coordinates=coordinates))
    if isinstance(sent.entry, OrdersEntry):
        blocks += [b.DIVIDER, *checklist_blocks(drill, sent, number)]
    lines = describe(sent.entry, member.participant)
    blocks += [b.DIVIDER, *b.paragraphs("\n".join(lines)), b.small_markup(_authors(drill, sent))]
    blocks.extend(sequel_blocks(drill, sent, coordinates=coordinates, own=own))
    return b.modal(title, [*blocks, *_amendments(drill, number)])


def _differences(drill: Drill, report: Reported) -> Iterator[Block]:
    if not report.differences or report.step is None:
        return
    yield b.section(b.bold("✏️ シナリオの想定と違うところ"))
    yield b.paragraph("\n".join(f"・{describe_difference(d)}" for d in report.differences))
    found = drill.schedule.find(drill.participants[report.participant].track, report.step)
    if found and isinstance(task := found[1].task, DecisionTask):
        yield b.section(b.bold("発令基準による判断"))
        yield b.paragraph("\n".join(describe_criteria(task)))


def _ways_to_amend(drill: Drill, sent: Sent, number: int, coordinates: bool) -> Iterator[Block]:
    ref = Ref.to(drill, number=number)
    if isinstance(sent, Reported) or not drill.ended:
        yield ref.button("訂正する", Action.AMEND)
    if isinstance(sent, Reported):
        if sent.step is not None:
            label = "理由だけ直す" if isinstance(sent.entry, Unable) else "実施できずに改める"
            yield ref.but(kind=Route.UNABLE).button(label, Action.AMEND)
        if coordinates:
            yield ref.button("無効にする", Action.SET_ASIDE, style="danger")
    yield Ref.to(drill, participant=sent.participant).button("報告の一覧", Action.RECORD)


def _amendments(drill: Drill, number: int) -> Iterator[Block]:
    for revised in list(revisions_of(drill, number))[-_MOST_AMENDMENTS:]:
        event = revised.event
        reason = [f"理由: {event.reason}"] if event.reason else []
        yield b.small_markup(
            f"📝 {hhmm(event.at)} {amendments.act(revised)}： {who(drill, event.by)}"
        )
        yield b.paragraph("\n".join([*amendments.detail(drill, revised), *reason]), 500)


def _authors(drill: Drill, event: Sent) -> str:
    if isinstance(event, ProxyRequested):
        return f"判断： {who(drill, event.by)}"
    if event.proxy is None:
        return f"入力： {who(drill, event.by)}"
    decided_by = event.proxy.decided_by
    decider = b.escape(decided_by) if event.proxy.request is None else who(drill, decided_by)
    return f"判断： {decider}　代行入力： {who(drill, event.by)}"
