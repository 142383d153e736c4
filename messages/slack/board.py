"""The board: each group's progress, who is behind, and what waits for the prefecture."""

from collections.abc import Iterator
from datetime import datetime

from messages.drill import overview
from messages.slack.assessing import assessing_row
from messages.slack.controls import control_buttons
from messages.slack.kit import blocks as b
from messages.slack.kit.blocks import Block, Message, View
from messages.slack.kit.phrases import pace
from messages.slack.kit.refs import Action, Ref
from messages.slack.links import coordinator_link_buttons
from messages.slack.preparation.scope import preparation_button
from messages.slack.readiness import readiness_blocks
from messages.slack.review import review_buttons
from messages.text import MARK, clip, listing
from scenarios.drill.readiness import readiness
from scenarios.drill.state import Drill

_MOST_REQUESTS = 10
_COLOURED = str.maketrans("■□", "🟩⬜")


def board(drill: Drill, now: datetime) -> Message:
    groups = overview.progress_of_groups(drill, now)
    matters, assessing = overview.matters(drill, groups), assessing_row(drill)
    ready = readiness(drill)

    def build(room: int) -> Message:
        # The controls come before what grows and shrinks, so that none moves under a finger.
        blocks = [*_overview(drill, groups, now, room), *control_buttons(drill, now)]
        blocks += [*assessing, *readiness_blocks(drill, ready, room), *matter_blocks(matters, room)]
        blocks.append(
            b.buttons(
                Ref.to(drill).button("詳しく見る", Action.COORDINATOR_PANEL),
                preparation_button(drill),
                participants_button(drill),
                *coordinator_link_buttons(drill),
                block_id="more",
            )
        )
        return Message(f"進行ボード（{overview.STATES[drill.state(now)]}）", blocks, "kunren_board")

    return b.fitted(build)


def coordinator_panel(drill: Drill, now: datetime) -> View:
    """The board with every control, for when the channel has scrolled past it."""
    groups = overview.progress_of_groups(drill, now)
    matters = overview.matters(drill, groups)
    ready = readiness_blocks(drill, readiness(drill), 2500)
    summary = [*_overview(drill, groups, now, 2500), *ready, *matter_blocks(matters, 2500)]
    requests = [
        b.section(
            b.escape(f"{request.filed.participant} 項番{request.filed.step}"),
            accessory=Ref.to(drill, number=request.filed.request).button(
                "代行入力する", Action.ENTER_REQUEST
            ),
        )
        for request in ([] if drill.ended else drill.open_requests()[:_MOST_REQUESTS])
    ]
    controls = [
        *control_buttons(drill, now),
        *assessing_row(drill),
        review_buttons(drill),
        b.buttons(
            preparation_button(drill),
            participants_button(drill),
            *coordinator_link_buttons(drill),
            block_id="participants",
        ),
    ]
    return b.modal("進行の操作", [*controls, *summary, *requests])


def _overview(
    drill: Drill, groups: list[overview.GroupProgress], now: datetime, room: int
) -> Iterator[Block]:
    yield b.header(f"{MARK}進行ボード　{overview.STATES[drill.state(now)]}")
    yield b.small(clip(drill.plan.title, 100), overview.next_card(drill, now), pace(drill))
    lines = [group.line().translate(_COLOURED) for group in groups]
    yield b.paragraph(listing(lines, min(room * 6, 2800), separator="\n"))
    yield b.small(overview.LEGEND)


def participants_button(drill: Drill) -> Block:
    return Ref.to(drill).button("団体ごとの状況と報告", Action.PARTICIPANTS)


def matter_blocks(matters: list[overview.Matter], room: int) -> Iterator[Block]:
    if matters:
        yield b.DIVIDER
    for matter in matters:
        described = any(space in next(iter(matter.items)) for space in " 　")
        listed = b.escape(listing(matter.items, room // 2, separator="\n" if described else "、"))
        yield b.section(f"{b.bold(matter.title)}\n{listed}")
    if any("（" in next(iter(matter.items)) for matter in matters):
        yield b.small("かっこ内の数字は項番です。")
