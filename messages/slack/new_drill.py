"""What was found in a scenario and a roster, and the form that makes a drill of them."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import datetime, timedelta

from messages.drill import creation
from messages.scenario.findings import describe_finding, summarise
from messages.slack.kit import blocks as b
from messages.slack.kit.blocks import Block, View
from messages.slack.kit.fields import Answers, Choice, Date, Flag, FormItem, Text, Time, draw
from messages.slack.kit.refs import Action, Dialog
from messages.slack.new_drill_files import UploadedFiles
from messages.slack.tools.pages import NO_DRILL
from messages.text import clip
from scenarios.base.refusal import Refusal
from scenarios.base.times import TOKYO, hhmm, require_ahead
from scenarios.drill.events import Person
from scenarios.drill.state import Drill
from scenarios.japan.weather.measures import read_measure
from scenarios.plan.checks import Severity, has_errors
from scenarios.plan.model import Plan
from scenarios.readers.scenario import Reading
from scenarios.situation.kinds.decisions import DecisionTask

_MOST_LINES = 30
_BADGES = {Severity.ERROR: "❌", Severity.WARNING: "⚠️", Severity.NOTE: "ℹ️"}


@dataclass(frozen=True)
class Checked:
    reading: Reading | None
    listed: int  # people in the roster
    people: Sequence[Person] = ()  # of them, those who have a place in the plan
    warnings: Sequence[str] = ()


@dataclass(frozen=True)
class Options:
    start: datetime | None
    speed: float
    blind: bool
    mentions: bool


def findings(files: UploadedFiles, checked: Checked, now: datetime, *, creates: bool) -> View:
    reading = checked.reading
    again = b.buttons(b.button("ファイルを選び直す", Action.NEW_DRILL, NO_DRILL))
    summary, details = list(_summary(files, checked)), list(_details(checked))
    metadata = files.model_dump_json(exclude_none=True)
    if files.drill:
        return b.modal(
            "点検の結果",
            [*summary, *details, again],
            callback=Dialog.ADD_ROSTER,
            submit="名簿に加える",
            metadata=metadata,
        )
    if reading is None or has_errors(reading.findings):
        return b.modal("点検の結果", [*summary, *details, again])
    if not creates:
        who = b.small("訓練の作成は、KUNREN_COORDINATORS に登録された進行役に頼んでください。")
        return b.modal("点検の結果", [*summary, who, *details, again])
    return b.modal(
        "点検の結果",
        [
            *summary,
            *draw(items(now, reading.plan)),
            *([b.header("注意と参考")] if details else []),
            *details,
            again,
        ],
        callback=Dialog.NEW_DRILL,
        submit="作成する",
        metadata=metadata,
    )


def _summary(files: UploadedFiles, checked: Checked) -> Iterator[Block]:
    if reading := checked.reading:
        plan, badge = reading.plan, "❌" if has_errors(reading.findings) else "✅"
        members = sum(len(track.members) for track in plan.tracks)
        yield b.section(
            f"{b.bold(plan.title or files.scenario_name or '')}\n"
            f"{members}団体、{plan.step_count}項目\n{badge} {summarise(reading.findings)}"
        )
    if files.roster:
        if files.drill:
            count = f"訓練 {files.drill} に加わるのは{len(checked.people)}人です。"
        elif reading:
            count = f"この訓練に加わるのは{len(checked.people)}人です。"
        else:
            count = "所属は、シナリオか訓練と一緒に点検すると確かめられます。"
        yield b.section(f"{b.bold(files.roster.name)}\n{checked.listed}人を読みました。{count}")


def _details(checked: Checked) -> Iterator[Block]:
    found = checked.reading.findings if checked.reading else []
    yield from _lines([f"{_BADGES[each.severity]} {describe_finding(each)}" for each in found])
    yield from _lines([f"⚠️ {each}" for each in checked.warnings])


def _lines(lines: Sequence[str]) -> Iterator[Block]:
    yield from (b.paragraph(line, 600) for line in lines[:_MOST_LINES])
    if rest := len(lines[_MOST_LINES:]):
        yield b.small(f"ほかに{rest}件あります。上のものを直して、もう一度点検してください。")


def items(now: datetime, plan: Plan | None = None) -> list[FormItem]:
    """The plan only suggests values: the next time that its script would begin."""
    today = now.astimezone(TOKYO)
    start = datetime.combine(today, plan.first_start, TOKYO) if plan else today
    start += timedelta(days=start < now)
    tasks = (step.task for track in plan.tracks for step in track.steps) if plan else ()
    return [
        Choice("when", "開始", {"at": "下の日時に始める", "now": "いますぐ始める"}, "at"),
        Date("day", "開始の日", start.date()),
        Time("start", "最初のカードの時刻（日本時間）", start),
        Text(
            "speed",
            "速さ（倍）",
            "1",
            longest=12,
            hint="実際の時間どおりなら 1。10 なら10倍速で進みます。",
        ),
        Flag(
            "blind",
            "ブラインド訓練",
            "フォームに答えを入れず、入力を採点する",
            any(isinstance(task, DecisionTask) for task in tasks),
        ),
        Flag("no_mentions", "通知", "カードや連絡で、参加者に通知しない"),
    ]


def options(answers: Answers, now: datetime) -> Options:
    speed = read_measure(answers["speed"], of="速さ", units=("倍", "倍速"), field="speed")
    if not speed:
        raise Refusal("速さは、0 より大きい数にしてください。", field="speed")
    start = datetime.combine(answers["day"], answers["start"].time(), TOKYO)
    return Options(
        None if answers["when"] == "now" else require_ahead(start, now),
        float(speed),
        answers["blind"],
        not answers.get("no_mentions"),
    )


def created(drill: Drill, checked: Checked) -> View:
    start = drill.created.start.astimezone(TOKYO)
    warnings = creation.warnings(drill, has_standing_coordinators=True)
    lines = [
        f"✅ 訓練 {drill.id}「{clip(drill.plan.title, 100)}」を作成しました。開始は "
        f"{start.year}年{start.month}月{start.day}日 {hhmm(start)} です。"
        "まもなくチャンネルができます。",
        *(f"⚠️ {each}" for each in (*warnings, *checked.warnings)),
    ]
    return b.modal("作成しました", _lines(lines))


def nobody_to_add() -> Refusal:
    return Refusal("この訓練に加わる人が、名簿にいません。所属を確かめてください。", field="roster")
