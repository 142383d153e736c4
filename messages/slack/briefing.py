"""What a channel reads before the start: the ground rules, the districts, and the roll call."""

from collections.abc import Iterator, Sequence
from datetime import datetime

from messages.slack.kit import blocks as b
from messages.slack.kit import mentions
from messages.slack.kit.blocks import Block, Message
from messages.slack.kit.phrases import pace
from messages.slack.kit.refs import Action, Ref
from messages.slack.links import own_link_buttons
from messages.slack.readiness import DISTRICTS_LABEL, briefing_to_do
from messages.slack.readings import readings_button
from messages.slack.shelters import shelters_buttons
from messages.slack.solo import solo_buttons
from messages.text import MARK, clip, listing
from scenarios.base.times import TOKYO
from scenarios.drill.state import Drill, ParticipantState
from scenarios.plan.model import Role

_PER_PAGE = 20

_RULES = (
    "時刻になるとカードが届きます。項目ごとのボタンから報告してください。",
    "誤りは「訂正」で直します。解除や閉鎖には時刻を付け、消すことはしません。",
    "間に合わないときは「遅延連絡」、できないときは「実施できず」を押してください。",
    "ここでの入力は、Lアラートにも住民にも届きません。",
)


def _with_districts(drill: Drill, track: str) -> list[ParticipantState]:
    members = drill.members(track) if track in drill.tracks else []
    return [member for member in members if member.situation.places.labels]


def page_count(drill: Drill, track: str) -> int:
    return max(1, -(-len(_with_districts(drill, track)) // _PER_PAGE))


def page_of(drill: Drill, member: ParticipantState) -> int:
    names = [each.name for each in _with_districts(drill, member.track)]
    return names.index(member.name) // _PER_PAGE if member.name in names else 0


def briefing(drill: Drill, track: str, page: int) -> Message:
    members = _with_districts(drill, track)[page * _PER_PAGE :][:_PER_PAGE]
    everyone = drill.members(track) if page == 0 and track in drill.tracks else []
    concerned = [*members, *(each for each in everyone if not each.situation.places.labels)]

    def build(room: int) -> Message:
        blocks = [b.small(f"{MARK}地区の割り当て（続き）")]
        if page == 0:
            blocks = list(introduction(drill, track, room))
        if members:
            blocks.append(b.section(b.bold("地区の割り当て")))
            lines = (f"{each.name}： {clip(districts(each), room)}" for each in members)
            blocks.extend(b.paragraphs("\n".join(lines)))
        blocks.extend(briefing_to_do(drill, (each.name for each in concerned), room))
        if track != drill.prefecture_track:
            blocks.append(_buttons(drill, track, concerned))
        elif practice := solo_buttons(drill, track):
            blocks.append(b.buttons(*practice, block_id="more"))
        return Message(f"{drill.plan.title} のご案内", blocks, "kunren_briefing")

    return b.fitted(build)


def introduction(drill: Drill, track: str, room: int) -> Iterator[Block]:
    plan = drill.plan
    yield b.header(MARK + plan.title)
    cards = drill.schedule.of_track(track) if track in drill.tracks else []
    start = drill.schedule.due_at(cards[0]) if cards else drill.start
    mode = "フォームに答えは入っていません" if drill.created.blind else ""
    yield b.small(track, f"最初のカード {day_and_time(start)}", pace(drill), mode)
    for heading, lines in (
        ("約束ごと", (*_RULES, *plan.ground_rules)),
        ("中止の条件", drill.abort_conditions),
        ("進行役へのメモ", plan.notes if track == drill.prefecture_track else ()),
    ):
        if lines:
            yield b.section(b.bold(heading))
            yield b.paragraph("\n".join(f"・{line}" for line in lines), max(room, 200))


def day_and_time(moment: datetime) -> str:
    local = moment.astimezone(TOKYO)
    return f"{local.month}月{local.day}日 {local:%H:%M}"


def districts(member: ParticipantState) -> str:
    return "／".join(f"{label} {name}" for label, name in member.situation.places.labels.items())


def _buttons(drill: Drill, track: str, members: Sequence[ParticipantState]) -> Block:
    ref = Ref.to(drill, track=track)
    panel = ref.button("いまの状況・その他", Action.PARTICIPANT_PANEL)
    elements = [*solo_buttons(drill, track), panel]
    if shelters := shelters_buttons(ref, members):
        elements[:0] = *shelters, readings_button(ref)
    if any(each.situation.places.labels for each in members):
        elements.insert(0, ref.button(DISTRICTS_LABEL, Action.DISTRICTS))
    if drill.tracks[track].role is Role.MEDIA:
        elements.insert(0, ref.but(kind="media-check").button("受信確認", Action.VOLUNTEER))
    return b.buttons(*elements, *own_link_buttons(drill, track), block_id="more")


def roll_call(drill: Drill, track: str) -> Message:
    members = drill.members(track)
    here = [each.name for each in members if each.answered_roll]
    absent = drill.absent()
    awaited = [each.name for each in members if not (each.answered_roll or each.name in absent)]
    answer = Ref.to(drill, track=track).button("参加できます", Action.ANSWER_ROLL, style="primary")
    blocks = [
        b.section(f"{b.bold(MARK + '点呼')}\n団体ごとに、どなたか1人が押してください。"),
        b.section("点呼は締め切りました。")
        if drill.ended
        else b.buttons(answer, block_id="roll-call"),
        b.small(
            f"✅ 応答あり {listing(here, 900) or 'なし'}",
            f"⬜ まだ {listing(awaited, 900) or 'なし'}",
        ),
    ]
    summary, notified = "点呼です。ボタンで応答してください。", mentions.participants(drill, track)
    return Message(summary, blocks, "kunren_roll_call", mentions=notified)
