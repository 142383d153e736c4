"""How far each group has come and what needs attention, for the board and the command line."""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import dataclass
from datetime import datetime

from messages.drill.entries import SLIP_NAMES
from scenarios.base.times import hhmm
from scenarios.drill.events import Reported
from scenarios.drill.standing import overdue, unreachable
from scenarios.drill.state import Drill, State

_BAR = 10

STATES = {
    State.SCHEDULED: "開始前",
    State.RUNNING: "進行中",
    State.PAUSED: "一時停止中",
    State.FINISHED: "終了",
    State.ABORTED: "訓練中止",
}


@dataclass(frozen=True)
class GroupProgress:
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


def progress_of_groups(drill: Drill, now: datetime) -> list[GroupProgress]:
    return [_group_progress(drill, track, now) for track in drill.tracks]


def _group_progress(drill: Drill, track: str, now: datetime) -> GroupProgress:
    members = drill.members(track)
    opened = list(drill.schedule.open_steps(track))
    behind = defaultdict(list)
    for card, step in opened:
        for member in overdue(drill, members, card, step, now):
            behind[member.name].append(step.number)
    numbers = {step.number for _, step in opened}
    answered = sum(len(numbers.intersection(member.reports)) for member in members)
    planned = len(members) * sum(len(card.live_steps) for card in drill.schedule.of_track(track))
    return GroupProgress(track, answered, len(members) * len(opened), planned, dict(behind))


def next_card(drill: Drill, now: datetime) -> str:
    waiting = drill.schedule.waiting()
    if not waiting or drill.state(now) not in (State.SCHEDULED, State.RUNNING):
        return ""
    return f"次のカード {hhmm(drill.schedule.shown_start(waiting[0]))}"


def matters(drill: Drill, groups: list[GroupProgress]) -> Iterator[tuple[str, Collection[str]]]:
    """Each heading with its items, the most pressing first."""
    behind = (item for group in groups for item in group.overdue.items())
    yield "⚠️ 期限超過", [f"{name}（{'・'.join(map(str, steps))}）" for name, steps in behind]
    waiting = (request.filed for request in drill.open_requests())
    yield "📨 代行入力の依頼", [f"{each.participant}（{each.step}）" for each in waiting]
    yield (
        "🏃 入力を引継ぎ中",
        [p.name for p in drill.participants.values() if p.situation.handed_over],
    )
    yield "📵 Slack に担当者がいない", unreachable(drill)
    if drill.roll_calls and not drill.ended:
        called = (
            each for each in drill.participants.values() if each.track != drill.prefecture_track
        )
        yield "🙋 点呼に応答なし", [each.name for each in called if not each.answered_roll]
    yield "✏️ 想定との違い", _Latest(drill.wrong, _with_slips)
    yield "➖ 実施できず", _Latest(drill.unable, _with_step)
    yield "🕒 遅れて報告", _Latest(drill.late, _with_step)
    yield "👤 名簿外から参加", list(drill.people.joined)


@dataclass(frozen=True)
class _Latest:
    """Reports, newest first. Of thousands, only the few that are shown get worded."""

    reports: Sequence[Reported]
    worded: Callable[[Reported], str]

    def __len__(self) -> int:
        return len(self.reports)

    def __iter__(self) -> Iterator[str]:
        return map(self.worded, reversed(self.reports))

    def __contains__(self, item: object) -> bool:
        return item in list(self)


def _with_step(report: Reported) -> str:
    return f"{report.participant}（{report.step}）"


def _with_slips(report: Reported) -> str:
    kinds = "・".join(dict.fromkeys(SLIP_NAMES[each.slip] for each in report.differences))
    return f"{report.participant}（{report.step} {kinds}）"
