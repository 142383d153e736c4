"""How far each group has come and what needs attention, for the board and the command line."""

from collections import Counter, defaultdict
from collections.abc import Callable, Collection, Iterator
from dataclasses import dataclass
from datetime import datetime

from messages.drill import troubles
from messages.drill.entries import describe_running, name_slips
from scenarios.base.times import TOKYO, hhmm
from scenarios.drill.assessments import to_rate
from scenarios.drill.events import Amended, Reported, Sent, SetAside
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
LEGEND = (
    "1団体の1項目を1件と数えます。「報告」は、届いた件数/訓練全体の予定の件数、"
    "「未報告」は、カードが出ていて報告がまだの件数です。"
)


@dataclass(frozen=True)
class Matter:
    """Something that needs attention."""

    heading: str
    unit: str  # what its number counts
    items: Collection[str]

    @property
    def title(self) -> str:
        return f"{self.heading} {len(self.items)}{self.unit}"


@dataclass(frozen=True)
class GroupProgress:
    track: str
    answered: int
    asked: int  # so far
    planned: int
    overdue: dict[str, list[int]]
    awaited: list[str]  # those who owe a report, and are not overdue with any

    def line(self) -> str:
        filled = self.answered * _BAR // self.planned if self.planned else _BAR
        bar = "■" * filled + "□" * (_BAR - filled)
        waiting = f"　未報告 {self.asked - self.answered}" if self.asked > self.answered else ""
        return f"{bar} {self.track}　報告 {self.answered}/{self.planned}{waiting}"


def progress_of_groups(drill: Drill, now: datetime) -> list[GroupProgress]:
    return [group_progress(drill, track, now) for track in drill.tracks]


def group_progress(drill: Drill, track: str, now: datetime) -> GroupProgress:
    absent = drill.absent()
    members = [each for each in drill.members(track) if each.name not in absent]
    opened = list(drill.schedule.open_steps(track))
    behind = defaultdict(list)
    for card, step in opened:
        for member in overdue(drill, card, step, now):
            behind[member.name].append(step.number)
    numbers = {step.number for _, step in opened}
    done = {member.name: len(numbers.intersection(member.reports)) for member in members}
    of_all = sum(not step.members for _, step in opened)
    of_some = Counter(name for _, step in opened for name in step.members)
    asked = {name: of_all + of_some.get(name, 0) for name in done}
    awaited = [name for name, count in done.items() if count < asked[name] and name not in behind]
    live = (step for card in drill.schedule.of_track(track) for step in card.live_steps)
    planned = sum(len(done.keys() & step.members) if step.members else len(done) for step in live)
    return GroupProgress(
        track, sum(done.values()), sum(asked.values()), planned, dict(behind), awaited
    )


def next_card(drill: Drill, now: datetime) -> str:
    waiting = drill.schedule.waiting()
    if not waiting or drill.state(now) not in (State.SCHEDULED, State.RUNNING):
        return ""
    due = drill.schedule.due_at(waiting[0]).astimezone(TOKYO)
    if due.date() > now.astimezone(TOKYO).date() and not drill.schedule.released():
        return f"最初のカード {due.month}月{due.day}日 {hhmm(due)}"
    return f"次のカード {hhmm(drill.schedule.shown_start(waiting[0]))}"


def matters(drill: Drill, groups: list[GroupProgress]) -> list[Matter]:
    """Those that have any item, the most pressing first."""
    standing = [each.title for each in troubles.standing(drill)]
    broken = [Matter("🔧 対応が必要", "件", standing)] if standing else []
    return [*broken, *drill_matters(drill, groups)]


def drill_matters(drill: Drill, groups: list[GroupProgress]) -> list[Matter]:
    """Without kunren's own troubles."""
    found = [*_of_participants(drill, groups), *_of_reports(drill)]
    return [each for each in found if each.items]


def _of_participants(drill: Drill, groups: list[GroupProgress]) -> Iterator[Matter]:
    everyone = drill.participants.values()
    if drill.ended:
        running = ((p.name, describe_running(p.situation)) for p in everyone)
        left = [f"{name}　{'　'.join(lines)}" for name, lines in running if lines]
        yield Matter("🚩 発令中・開設中のまま終了", "団体", left)
    behind = (item for group in groups for item in group.overdue.items())
    overdue = [f"{name}（{'・'.join(map(str, steps))}）" for name, steps in behind]
    yield Matter("⚠️ 期限超過", "団体", overdue)
    yield Matter(
        "📨 代行入力の依頼", "件", [_with_step(each.filed) for each in drill.open_requests()]
    )
    yield Matter(
        "⬜ ほかに未報告あり" if overdue else "⬜ 未報告あり",
        "団体",
        [name for group in groups for name in group.awaited],
    )
    yield Matter("🏃 入力を引継ぎ中", "団体", [p.name for p in everyone if p.situation.handed_over])
    yield Matter(_unreachable(drill), "団体", unreachable(drill))
    if drill.roll_calls and not drill.ended:
        absent = drill.absent()
        called = (p for p in everyone if p.track != drill.prefecture_track and p.name not in absent)
        yield Matter("🙋 点呼に応答なし", "団体", [p.name for p in called if not p.answered_roll])


def _unreachable(drill: Drill) -> str:
    if not drill.doors.links:
        return "📵 Slack に担当者がいない"
    return "📵 " + "Slack に担当者がなく、" * drill.doors.slack + "リンクからの応答がまだ"


def _of_reports(drill: Drill) -> Iterator[Matter]:
    waiting = to_rate(drill)
    added = [each for each in waiting if each.has_unanswered_supplement]
    for heading, found in (("💬 追記のあった対応", added), ("📋 評価待ちの対応", waiting)):
        yield Matter(heading, "件", [_with_step(each.report) for each in found])
    yield Matter("✏️ 想定との違い", "件", _Latest(drill.wrong, _with_slips))
    yield Matter("➖ 実施できず", "件", _Latest(drill.unable, _with_step))
    yield Matter("🕒 遅れて報告", "件", _Latest(drill.late, _with_step))
    for heading, kind in (("📝 訂正された報告", Amended), ("🚫 無効にした報告", SetAside)):
        numbers = (
            n for n, events in reversed(drill.revisions.items()) if isinstance(events[-1], kind)
        )
        yield Matter(heading, "件", [_with_step(drill.first_version(n)) for n in numbers])
    yield Matter("👤 名簿外から参加", "人", list(drill.people.joined))


@dataclass(frozen=True)
class _Latest:
    """Reports, newest first. Of thousands, only the few that are shown get worded."""

    reports: dict[int, Reported]
    worded: Callable[[Reported], str]

    def __len__(self) -> int:
        return len(self.reports)

    def __iter__(self) -> Iterator[str]:
        return map(self.worded, reversed(self.reports.values()))

    def __contains__(self, item: object) -> bool:
        return item in list(self)


def _with_step(report: Sent) -> str:
    return f"{report.participant}（{'連絡' if report.step is None else report.step}）"


def _with_slips(report: Reported) -> str:
    return f"{report.participant}（{report.step} {name_slips(report.differences)}）"
