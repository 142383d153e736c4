"""The app's Home tab: a person's drills, and the tools."""

from collections.abc import Iterator, Sequence
from datetime import datetime

from messages.drill import overview
from messages.slack.assessing import assessing_buttons
from messages.slack.controls import control_buttons
from messages.slack.kit import blocks as b
from messages.slack.kit.blocks import Block, View
from messages.slack.kit.phrases import pace
from messages.slack.kit.refs import Action, Ref
from messages.slack.make_up import make_up_buttons
from messages.slack.preparation.scope import preparation_button
from messages.slack.review import review_buttons
from messages.slack.tools.pages import NO_DRILL, tool_buttons
from messages.text import MARK, clip
from scenarios.base.times import TOKYO, hhmm
from scenarios.drill.state import Drill, State

_MOST_DRILLS = 12  # of at most seven blocks each
_MOST_MEMBERS = 10
_BADGES = {
    State.SCHEDULED: "🕒",
    State.RUNNING: "▶️",
    State.PAUSED: "⏸️",
    State.FINISHED: "✅",
    State.ABORTED: "⛔",
}


def home(drills: Sequence[Sequence[Block]], now: datetime, *, creates: bool, checks: bool) -> View:
    blocks = [
        b.header(f"{MARK}発令と伝達"),
        b.small("水位や警報から、レベルと地区、媒体ごとの伝達文まで。訓練がなくても使えます。"),
        tool_buttons(),
        b.header("あなたの訓練"),
    ]
    for shown in drills[:_MOST_DRILLS]:
        blocks += [*shown, b.DIVIDER]
    if hidden := len(drills[_MOST_DRILLS:]):
        blocks.append(b.small(f"ほかの{hidden}件は、その訓練のチャンネルから操作してください。"))
    if not drills:
        blocks.append(b.paragraph("あなたが加わっている訓練は、いまありません。"))
    if creates or checks:
        label = "訓練を作成" if creates else "シナリオ・名簿を点検"
        before = [preparation_button()] if creates else []
        blocks.append(
            b.buttons(b.button(label, Action.NEW_DRILL, NO_DRILL), *before, block_id="new")
        )
    blocks.append(
        b.small(f"{hhmm(now)} 時点の表示です。コマンドの一覧は /kunren ヘルプ で出ます。")
    )
    return {"type": "home", "blocks": blocks}


def drill_blocks(drill: Drill, user: str, now: datetime, *, coordinates: bool) -> Iterator[Block]:
    state, start = drill.state(now), drill.start.astimezone(TOKYO)
    title = b.bold(f"訓練 {drill.id}「{clip(drill.plan.title, 100)}」")
    yield b.section(
        f"{title}\n{_BADGES[state]} {overview.STATES[state]}　{overview.next_card(drill, now)}",
        accessory=Ref.to(drill).button("詳しく見る", Action.COORDINATOR_PANEL)
        if coordinates
        else None,
    )
    yield b.small(f"開始 {start.month}月{start.day}日 {hhmm(start)}", pace(drill))
    if coordinates and not drill.ended:
        matters = overview.matters(drill, overview.progress_of_groups(drill, now))
        if counts := [matter.title for matter in matters]:
            yield b.paragraph("　".join(counts))
    if coordinates:
        (row,) = [review_buttons(drill)] if drill.ended else control_buttons(drill, now)
        elements = [*row["elements"], *assessing_buttons(drill)]  # another row would not fit
        elements += (*make_up_buttons(drill), preparation_button(drill))
        yield b.buttons(*elements, block_id=f"{row['block_id']}-{drill.id}")
    members = [drill.participants[name] for name in drill.people.acts_for(user)]
    if panels := [
        Ref.to(drill, track=member.track, kind=str(place)).button(
            f"{member.name}のいまの状況",
            Action.PARTICIPANT_PANEL,
            style=None if coordinates else "primary",
        )
        for place, member in enumerate([] if drill.ended else members[:_MOST_MEMBERS])
    ]:
        yield b.buttons(*panels, block_id=f"desks-{drill.id}")
