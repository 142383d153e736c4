"""How far each group has come and what needs attention, for the board and the command line."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime

from messages.entries import SLIP_NAMES
from scenarios.progress.drill import Drill, State
from scenarios.progress.standing import overdue, unreachable
from scenarios.situation.receipts import Unable
from scenarios.times import hhmm

_BAR = 10

STATES = {
    State.SCHEDULED: "開始前",
    State.RUNNING: "進行中",
    State.PAUSED: "一時停止中",
    State.FINISHED: "終了",
    State.ABORTED: "訓練中止",
}


@dataclass(frozen=True)
class Tally:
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


def tallies(drill: Drill, now: datetime) -> list[Tally]:
    return [_tally(drill, track, now) for track in drill.tracks]


def _tally(drill: Drill, track: str, now: datetime) -> Tally:
    members = drill.members(track)
    opened = list(drill.schedule.open_steps(track))
    behind = defaultdict(list)
    for card, step in opened:
        for member in overdue(drill, members, card, step, now):
            behind[member.name].append(step.number)
    numbers = {step.number for _, step in opened}
    answered = sum(len(numbers.intersection(member.reports)) for member in members)
    planned = len(members) * sum(len(card.live_steps) for card in drill.schedule.of_track(track))
    return Tally(track, answered, len(members) * len(opened), planned, dict(behind))


def next_card(drill: Drill, now: datetime) -> str:
    waiting = drill.schedule.waiting()
    if not waiting or drill.state(now) not in (State.SCHEDULED, State.RUNNING):
        return ""
    return f"次のカード {hhmm(drill.schedule.shown_start(waiting[0]))}"


def matters(drill: Drill, counted: list[Tally]) -> Iterator[tuple[str, list[str]]]:
    """Each heading with its items, the most pressing first."""
    behind = (item for tally in counted for item in tally.overdue.items())
    yield "⚠️ 期限超過", [f"{name}（{'・'.join(map(str, steps))}）" for name, steps in behind]
    waiting = (request.filed for request in drill.open_requests())
    yield "📨 代行入力の依頼", [f"{each.participant}（{each.step}）" for each in waiting]
    yield "🏃 入力を引継ぎ中", [p.name for p in drill.progress.values() if p.situation.handed_over]
    yield "📵 Slack に担当者がいない", unreachable(drill)
    if drill.roll_calls and not drill.ended:
        called = (each for each in drill.progress.values() if each.track != drill.control)
        yield "🙋 点呼に応答なし", [each.name for each in called if not each.answered_roll]
    slips, unable, late = [], [], []
    for report in reversed(drill.flagged):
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
    yield "👤 名簿外から参加", list(drill.people.joined)
