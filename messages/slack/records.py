"""What participants have sent: a list of them for the coordinator, and each one's own record."""

from collections.abc import Iterator
from datetime import datetime

from messages.drill.amendments import AMENDED, SET_ASIDE
from messages.drill.entries import (
    describe,
    describe_running,
    describe_situation,
    name_slips,
)
from messages.slack.kit import blocks as b
from messages.slack.kit.blocks import Block, View
from messages.slack.kit.paging import Paging
from messages.slack.kit.phrases import instructions, step_name, story
from messages.slack.kit.refs import Action, Ref
from messages.text import clip, listing
from scenarios.base.times import hhmm
from scenarios.drill.events import Reported, Sent, SetAside
from scenarios.drill.schedule import Card
from scenarios.drill.standing import Standing, can_ask_for_proxy, standing
from scenarios.drill.state import Drill, ParticipantState
from scenarios.plan.model import Role, Step

_PAGES = Paging(40)
_WAITING = {
    Standing.OVERDUE: "期限超過",
    Standing.REQUESTED: "代行依頼中",
    Standing.HELD_UP: "代行待ち",
    Standing.OPEN: "期限内",
    Standing.ABSENT: "不参加の予定",
}


def participants_view(drill: Drill, track: str | None, page: int, now: datetime) -> View:
    """Of one track, or of all. Those who owe a report come first."""
    members = drill.members(track) if track else list(drill.participants.values())
    owed = {each.name: list(_unanswered(drill, each, now)) for each in members}
    members.sort(key=lambda each: not owed[each.name])
    behind = [name for name, steps in owed.items() if steps]
    heading = f"{b.bold(track or 'すべての参加団体')}\n" + b.escape(
        f"未報告の項目がある団体 {len(behind)}／{len(members)}　{listing(behind, 1000)}"
    )
    rows = [_participant(drill, each, owed[each.name]) for each in _PAGES.of(members, page)]
    turning = _PAGES.buttons(Ref.to(drill, track=track), Action.PARTICIPANTS, page, len(members))
    return b.modal("団体ごとの状況", [b.section(heading), b.DIVIDER, *rows, *turning])


def record_view(
    drill: Drill, member: ParticipantState, page: int, now: datetime, *, coordinates: bool
) -> View:
    back = Ref.to(drill, track=member.track).button("グループの一覧", Action.PARTICIPANTS)
    blocks = [b.section(b.bold(member.name), accessory=back if coordinates else None)]
    if member.participant.role is Role.MUNICIPALITY:
        blocks.append(b.paragraph("\n".join(describe_situation(member.situation))))
    owed = [f"{step_name(step)}（{how}）" for step, how in _unanswered(drill, member, now)]
    blocks += [b.DIVIDER, b.section(b.bold(f"まだ報告していない項目 {len(owed)}件"))]
    if owed:
        blocks.append(b.paragraph(listing(owed, 2500, separator="\n")))
    numbers = [n for n in reversed(member.history) if n in drill.revisions or drill.sent(n)]
    blocks += [b.DIVIDER, b.section(b.bold("送った報告（新しい順）"))]
    for number in _PAGES.of(numbers, page):
        blocks.extend(_report(drill, member, number))
    turning = _PAGES.buttons(
        Ref.to(drill, participant=member.name), Action.RECORD, page, len(numbers)
    )
    return b.modal(
        "状況と報告", [*blocks, *([] if numbers else [b.small("まだありません。")]), *turning]
    )


def unanswered_view(
    drill: Drill, member: ParticipantState, card: Card, step: Step, now: datetime
) -> View:
    """For a coordinator, about a step that has no report."""
    buttons = [Ref.to(drill, participant=member.name).button("報告の一覧", Action.RECORD)]
    if step.number in card.skipped:
        status = "省略になりました。"
    elif not card.released_at:
        status = "カードは、まだ出ていません。"
    else:
        status = f"報告は、まだありません（{_WAITING[standing(drill, member, card, step, now)]}）。"
        if can_ask_for_proxy(member, step) and not drill.ended:
            ref = Ref.to(drill, track=member.track, participant=member.name, step=step.number)
            buttons.insert(0, ref.button("電話で受けて代行入力する", Action.STEP))
    blocks = [
        b.section(f"{b.bold(member.name)}　{b.bold(step_name(step))}\n{status}"),
        *b.paragraphs("\n".join([*story(step), *instructions(step)])),
        b.buttons(*buttons, block_id="cell"),
    ]
    return b.modal("未報告の項目", blocks)


def _unanswered(
    drill: Drill, member: ParticipantState, now: datetime
) -> Iterator[tuple[Step, str]]:
    for card, step in drill.open_steps(member):
        if step.number not in member.reports:
            yield step, _WAITING[standing(drill, member, card, step, now)]


def _participant(drill: Drill, member: ParticipantState, owed: list[tuple[Step, str]]) -> Block:
    steps = {
        how: [str(step.number) for step, own in owed if own == how] for how in _WAITING.values()
    }
    lines = [
        f"報告済み {len(member.reports)}件",
        *(
            f"未報告（{how}）: 項番{listing(numbers, 60)}"
            for how, numbers in steps.items()
            if numbers
        ),
        *(clip(line, 100) for line in describe_running(member.situation)),
    ]
    return b.section(
        "\n".join([b.bold(member.name), *map(b.escape, lines)]),
        accessory=Ref.to(drill, participant=member.name).button("報告を見る", Action.RECORD),
    )


def _report(drill: Drill, member: ParticipantState, number: int) -> Iterator[Block]:
    standing_now = drill.sent(number)
    sent = standing_now or drill.first_version(number)
    headline, *values = describe(sent.entry, member.participant)
    name = headline if sent.step is None else f"{sent.step}. {headline}"
    notes = "　".join([f"{hhmm(sent.at)} 報告", *_notes(drill, sent, number)])
    text = "\n".join([notes, *([clip("　".join(values), 150)] if values else [])])
    show = Ref.to(drill, number=number).button("開く", Action.SHOW_REPORT)
    yield b.section(b.bold(name), accessory=show if standing_now else None)
    yield b.small(text)


def _notes(drill: Drill, sent: Sent, number: int) -> Iterator[str]:
    if revisions := drill.revisions.get(number):
        last = revisions[-1]
        yield (
            f"🚫 {SET_ASIDE}（{last.reason}）"
            if isinstance(last, SetAside)
            else f"📝 {AMENDED}あり"
        )
    if sent.late:
        yield "🕒 期限後"
    if not isinstance(sent, Reported):
        yield "📨 代行依頼"
    elif sent.differences:
        yield f"✏️ {name_slips(sent.differences)}"
