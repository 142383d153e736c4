"""The card: one track's steps for one start time, with who is done and who is missing."""

from collections.abc import Iterator
from datetime import datetime
from itertools import pairwise

from messages.scenario.step_lines import arrival
from messages.slack.kit import blocks as b
from messages.slack.kit import mentions
from messages.slack.kit.blocks import Block, Message
from messages.slack.kit.phrases import (
    has_own_story,
    instructions,
    pace,
    step_heading,
    step_line,
    step_name,
    story,
)
from messages.slack.kit.refs import Action, Ref
from messages.text import MARK, clip, listing
from scenarios.base.times import hhmm
from scenarios.drill.events import DeadlinePassed
from scenarios.drill.schedule import Card
from scenarios.drill.standing import Standing, standing, standings
from scenarios.drill.state import Drill
from scenarios.plan.model import Role, Step, Track
from scenarios.situation.kinds.confirmations import ReceiptTask

_MOST_IN_FULL = 6  # steps; a fuller card leaves its side buttons to the panel
_PANEL = "いまの状況・その他"

_LEAST_ROOM = 12  # at which a crowded card keeps its steps' names, and names nobody
_FEW_ADDRESSEES = 10  # who are always named
_MOST_REMINDED = 190  # whose mentions fill one text
_STANDINGS = {
    Standing.DONE: "✅ 済",
    Standing.UNABLE: "➖ 実施できず",
    Standing.REQUESTED: "📨 代行依頼中",
    Standing.HELD_UP: "⏸ 代行待ち",
    Standing.OVERDUE: "⚠️ 期限超過",
    Standing.OPEN: "⬜ 未",
    Standing.ABSENT: "不参加",
}


def card_message(drill: Drill, card: Card, now: datetime) -> Message:
    events = list(dict.fromkeys(step.event for step in card.steps if step.event))
    summary = "／".join(events or [step.heading for step in card.steps])
    statuses = {step.number: standings(drill, card, step, now) for step in card.live_steps}
    notified = mentions.participants(drill, card.track, card)

    def build(room: int) -> Message:
        blocks = list(card_heading(drill, card, room))
        for step in card.steps:
            blocks.extend(_step(drill, card, step, statuses.get(step.number), now, room))
        if _is_crowded(card):
            blocks.append(b.small(f"「実施できず」は「{_PANEL}」から報告できます。"))
        if _is_bare(card, room) and any(step.members for step in card.steps):
            blocks.append(
                b.small("付与先が限られる項目があります。ご自分の項目は「いまの状況」に出ます。")
            )
        blocks.append(_footer(drill, card))
        blocks.append(b.small("これは訓練です。実際の災害ではありません。", pace(drill)))
        payload: dict[str, str | int] = {"track": card.track, "start": hhmm(card.start)}
        called = [mentions.EVERYONE] if notified and _is_bare(card, room) else notified
        headline = f"{_title(drill, card)} {summary}"
        return Message(headline, blocks, "kunren_card", payload, mentions=called)

    return b.fitted(build)


def card_heading(drill: Drill, card: Card, room: int) -> Iterator[Block]:
    yield b.header(MARK + _title(drill, card))
    if shared := _shared_events(card):
        yield b.section(f"想定事象： {b.bold('／'.join(shared), room)}")


def _title(drill: Drill, card: Card) -> str:
    at = hhmm(drill.schedule.shown_start(card))
    return f"{at} {'追加の状況付与' if card.injected else card.track}"


def _shared_events(card: Card) -> list[str]:
    """Those that head the card. One that all can read in a step's own lines is not said again."""
    told = {step.event for step in card.steps if has_own_story(step) and not step.members}
    events = (step.event for step in card.steps if not has_own_story(step))
    return [event for event in dict.fromkeys(events) if event and event not in told]


def _step(
    drill: Drill,
    card: Card,
    step: Step,
    status: dict[Standing, list[str]] | None,
    now: datetime,
    room: int,
) -> Iterator[Block]:
    if status is None:
        yield skipped(step, room)
        return
    asked = sum(len(names) for each, names in status.items() if each is not Standing.ABSENT)
    done = f"済 {len(status.get(Standing.DONE, ()))}/{asked}"
    if _is_bare(card, room):
        lines = [step_line(drill, card, step, now, room), done]
        yield _row(step, lines, _own_button(drill, card, step, status))
    elif _is_crowded(card):
        line, details = _words(drill, card, step, now, room)
        progress = "　".join(_who(status, room)) if room >= 120 else done
        lines = [line, b.escape(details), b.escape(progress)]
        yield _row(step, lines, _own_button(drill, card, step, status))
    else:
        yield b.DIVIDER
        yield from step_in_full(drill, card, step, status, now, room, room)


def skipped(step: Step, room: int) -> Block:
    return b.small(f"{step_name(step, room)}（省略になりました）")


def step_in_full(
    drill: Drill,
    card: Card,
    step: Step,
    status: dict[Standing, list[str]],
    now: datetime,
    room: int,
    room_for_names: int,
) -> Iterator[Block]:
    line, details = _words(drill, card, step, now, room)
    yield b.section(line)
    if details:
        yield b.paragraph(details)
    own, others = _own_button(drill, card, step, status), _side_buttons(drill, card, step)
    yield b.buttons(own, *others, block_id=f"step-{step.number}")
    yield b.small(*_who(status, room_for_names))


def _own_button(drill: Drill, card: Card, step: Step, status: dict[Standing, list[str]]) -> Block:
    settled = status.keys() <= {Standing.DONE, Standing.UNABLE, Standing.ABSENT}
    return Ref.to(drill, track=card.track, step=step.number).button(
        f"{step.number}. {_verb(step)}", Action.STEP, style=None if settled else "primary"
    )


def _words(drill: Drill, card: Card, step: Step, now: datetime, room: int) -> tuple[str, str]:
    """The heading as markup, and the plain text under it."""
    line = step_heading(drill, card, step, now, min(room, 200))
    if whom := _addressees(drill.tracks[card.track], step, room // 2):
        line += "\n" + b.bold(f"付与先：{whom}", 1100)
    told = () if _continues_a_story(card, step) else story(step, room)
    details = "\n".join(filter(None, [*told, clip("\n".join(_details(step, room)), room)]))
    return line, details


def _who(status: dict[Standing, list[str]], room: int) -> list[str]:
    return [
        f"{label} {listing(status[each], room)}"
        for each, label in _STANDINGS.items()
        if each in status
    ]


def _is_crowded(card: Card) -> bool:
    return len(card.steps) > _MOST_IN_FULL


def _is_bare(card: Card, room: int) -> bool:
    return _is_crowded(card) and room <= _LEAST_ROOM


def _row(step: Step, lines: list[str], button: Block) -> Block:
    return b.section("\n".join(lines), accessory=button) | {"block_id": f"step-{step.number}"}


def _continues_a_story(card: Card, step: Step) -> bool:
    """Whether it is one more thing to do about what the step above has told the same people."""
    return bool(step.title) and any(
        (above.members, above.event, arrival(above)) == (step.members, step.event, arrival(step))
        for above, each in pairwise(card.live_steps)
        if each is step
    )


def _addressees(track: Track, step: Step, room: int) -> str:
    """Empty for a step that is for all. Where most are meant, it is shorter to say who is not."""
    left_out = len(track.members) - len(track.addressees(step))
    if not left_out:
        return ""
    if len(step.members) > max(left_out, _FEW_ADDRESSEES):
        meant = set(step.members)
        if len(others := "、".join(name for name in track.members if name not in meant)) <= room:
            return f"{others} を除く全団体"
    return listing(step.members, room)


def _details(step: Step, room: int) -> Iterator[str]:
    yield from instructions(step)
    if step.proxy:
        yield f"代行入力: {listing(step.proxy, room // 2)}（送信すると依頼になります）"


def _verb(step: Step) -> str:
    if step.task.has_form:
        return "入力する"
    return "受信しました" if isinstance(step.task, ReceiptTask) else "確認しました"


def _side_buttons(drill: Drill, card: Card, step: Step) -> Iterator[Block]:
    ref = Ref.to(drill, track=card.track, step=step.number)
    if drill.tracks[card.track].role is Role.MUNICIPALITY and step.task.can_be_proxied:
        yield ref.button("代行依頼", Action.ASK_PROXY)
    yield ref.button("実施できず", Action.UNABLE)


def _footer(drill: Drill, card: Card) -> Block:
    ref = Ref.to(drill, track=card.track)
    panel = ref.button(_PANEL, Action.PARTICIPANT_PANEL)
    if card.track == drill.prefecture_track:
        board = ref.button("進行ボードと操作", Action.COORDINATOR_PANEL)
        return b.buttons(board, *([panel] if _is_crowded(card) else []), block_id="more")
    delay = ref.but(kind="delay").button("遅延連絡", Action.VOLUNTEER)
    return b.buttons(delay, panel, block_id="more")


def reminder(drill: Drill, event: DeadlinePassed, now: datetime) -> Message | None:
    """Names only those who are missing, and is not sent when nobody is."""
    card = drill.schedule.cards[event.card]
    steps = [step for step in card.live_steps if step.deadline == event.deadline]
    lines, users = [], []
    for member in drill.members(card.track):
        own = (step for step in steps if card.is_for(step, member.name))
        missing = [s for s in own if standing(drill, member, card, s, now) is Standing.OVERDUE]
        if missing:
            users += drill.people.users_of(member.name)
            lines.append(f"{member.name}（項番 {'、'.join(str(step.number) for step in missing)}）")
    if not lines:
        return None
    deadline = hhmm(drill.schedule.shown_deadline(card, event.deadline, now))
    summary = f"期限（{deadline}）になりました。遅れても入力できます。"
    notified = mentions.people(users, _MOST_REMINDED)
    return b.fitted(
        lambda room: Message(
            summary,
            [b.paragraph(MARK + summary), b.paragraph(listing(lines, room, separator="\n"))],
            "kunren_reminder",
            thread_of=card.key,
            also_in_channel=mentions.EVERYONE in notified,  # in a thread, it notifies nobody
            mentions=notified,
        )
    )
