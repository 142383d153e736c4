"""The board: each group's progress, who is behind, and what waits for the prefecture."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime

from messages.entries import SLIP_NAMES
from messages.slack import blocks as b
from messages.slack.blocks import Block, Message, View
from messages.slack.controls import control_buttons
from messages.slack.phrases import STATES, pace
from messages.slack.refs import Action, Ref
from scenarios.events import PersonJoined
from scenarios.progress.drill import Drill, State
from scenarios.progress.standing import Standing, standing, unreachable
from scenarios.situation.receipts import Unable
from scenarios.times import hhmm

_BAR = 10
_MOST_REQUESTS = 10


@dataclass(frozen=True)
class _Tally:
    track: str
    answered: int
    asked: int  # so far
    planned: int
    overdue: dict[str, list[int]]

    def line(self) -> str:
        filled = self.answered * _BAR // self.planned if self.planned else _BAR
        bar = "■" * filled + "□" * (_BAR - filled)
        waiting = f"　未報告 {self.asked - self.answered}" if self.asked > self.answered else ""
        return f"{bar} {self.track}　{self.answered}/{self.planned}{waiting}"


def board(drill: Drill, now: datetime) -> Message:
    tallies = [_tally(drill, track, now) for track in drill.tracks]
    matters = list(_matters(drill, tallies, now))

    def build(room: int) -> Message:
        blocks = [*_overview(drill, tallies, matters, now, room), *control_buttons(drill, now)]
        blocks.append(b.buttons(Ref.to(drill).button("詳しく見る", Action.PANEL), block_id="more"))
        return Message(f"進行ボード（{STATES[drill.state(now)]}）", blocks, "kunren_board")

    return b.fitted(build)


def panel(drill: Drill, now: datetime) -> View:
    """The board with every control, for when the channel has scrolled past it."""
    tallies = [_tally(drill, track, now) for track in drill.tracks]
    overview = _overview(drill, tallies, list(_matters(drill, tallies, now)), now, 2500)
    requests = [
        b.section(
            b.escape(f"{request.filed.participant} 項番{request.filed.step}"),
            accessory=Ref.to(drill, number=request.filed.request).button(
                "代行入力する", Action.ENTER_REQUEST
            ),
        )
        for request in ([] if drill.ended else drill.open_requests()[:_MOST_REQUESTS])
    ]
    return b.modal("進行の操作", [*control_buttons(drill, now), *overview, *requests])


def _tally(drill: Drill, track: str, now: datetime) -> _Tally:
    members = drill.members(track)
    counts: Counter[Standing] = Counter()
    overdue: dict[str, list[int]] = {}
    for card, step in drill.schedule.open_steps(track):
        for member in members:
            found = standing(drill, member, card, step, now)
            counts[found] += 1
            if found is Standing.OVERDUE:
                overdue.setdefault(member.name, []).append(step.number)
    planned = len(members) * sum(len(card.live_steps) for card in drill.schedule.of_track(track))
    answered = counts[Standing.DONE] + counts[Standing.UNABLE]
    return _Tally(track, answered, counts.total(), planned, overdue)


def _overview(
    drill: Drill,
    tallies: list[_Tally],
    matters: list[tuple[str, list[str]]],
    now: datetime,
    room: int,
) -> Iterator[Block]:
    yield b.header(f"{b.MARK}進行ボード　{STATES[drill.state(now)]}")
    yield b.small(b.clip(drill.plan.title, 100), _next_card(drill, now), pace(drill))
    lines = [tally.line() for tally in tallies]
    yield b.paragraph(b.listing(lines, min(room * 6, 2800), separator="\n"))
    for heading, items in matters:
        if items:
            yield b.section(
                f"{b.bold(f'{heading} {len(items)}件')}\n{b.escape(b.listing(items, room // 2))}"
            )


def _next_card(drill: Drill, now: datetime) -> str:
    waiting = drill.schedule.waiting()
    if not waiting or drill.state(now) not in (State.SCHEDULED, State.RUNNING):
        return ""
    return f"次のカード {hhmm(drill.schedule.shown_start(waiting[0]))}"


def _matters(drill: Drill, tallies: list[_Tally], now: datetime) -> Iterator[tuple[str, list[str]]]:
    """Each heading with its items, the most pressing first."""
    overdue = (item for tally in tallies for item in tally.overdue.items())
    yield "⚠️ 期限超過", [f"{name}（{'・'.join(map(str, steps))}）" for name, steps in overdue]
    waiting = (request.filed for request in drill.open_requests())
    yield "📨 代行入力の依頼", [f"{each.participant}（{each.step}）" for each in waiting]
    yield "🏃 入力を引継ぎ中", [p.name for p in drill.progress.values() if p.situation.handed_over]
    yield "📵 Slack に担当者がいない", unreachable(drill)
    if drill.roll_calls and not drill.ended:
        called = (each for each in drill.progress.values() if each.track != drill.control)
        yield "🙋 点呼に応答なし", [each.name for each in called if not each.answered_roll]
    slips, unable, late = [], [], []
    for report in reversed(drill.reports):
        if report.differences:
            kinds = "・".join(dict.fromkeys(SLIP_NAMES[each.slip] for each in report.differences))
            slips.append(f"{report.participant}（{report.step} {kinds}）")
        if isinstance(report.entry, Unable):
            unable.append(f"{report.participant}（{report.step}）")
        if report.late:
            late.append(f"{report.participant}（{report.step}）")
    yield "✏️ 想定との違い", slips
    yield "➖ 実施できず", unable
    yield "🕒 遅れて報告", late
    yield "👤 名簿外から参加", [e.participant for e in drill.journal if isinstance(e, PersonJoined)]
