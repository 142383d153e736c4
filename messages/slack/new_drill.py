"""What was found in a scenario and a roster, and the form that makes a drill of them."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import datetime, timedelta

from messages.drill import creation
from messages.drill.checked_files import Checked, Layout, first_steps
from messages.scenario.findings import describe_repeats, grouped, summarise
from messages.slack.kit import blocks as b
from messages.slack.kit.blocks import Block, View
from messages.slack.kit.fields import (
    Answers,
    Choice,
    Date,
    Field,
    Flag,
    FormItem,
    Text,
    Time,
    draw,
    read,
)
from messages.slack.kit.redraw import carried
from messages.slack.kit.refs import Action, Dialog, Ref
from messages.slack.new_drill_buttons import page_button
from messages.slack.new_drill_columns import ROSTER, SCENARIO
from messages.slack.new_drill_files import UploadedFiles
from messages.slack.preparation.scope import back_button
from messages.slack.tools.pages import NO_DRILL
from messages.text import clip
from scenarios.base.refusal import Refusal
from scenarios.base.times import TOKYO, hhmm, require_ahead
from scenarios.drill.events import Doors
from scenarios.drill.grading import is_meant_to_be_blind
from scenarios.drill.state import Drill
from scenarios.japan.weather.measures import read_measure
from scenarios.plan.checks import Severity, has_errors
from scenarios.plan.model import Plan

CHOOSE_AGAIN, AS_WORKBOOK = f"{Action.NEW_DRILL}:again", f"{Action.READ_AGAIN}:workbook"

_MOST_LINES = 30
_LINES_A_BLOCK = 3
_LONGEST_LINE = 990
_WHERE = 200  # characters of a line for its steps, and as many for its rows
_SUBMITS = {
    Dialog.NEW_DRILL: "作成する",
    Dialog.ADD_ROSTER: "名簿に加える",
    Dialog.READ_AGAIN: "読み直す",
}
_READ_AGAIN = "ファイルを読み直しました。まだ何も登録していません。結果を確かめてください。"
_BADGES = {Severity.ERROR: "❌", Severity.WARNING: "⚠️", Severity.NOTE: "ℹ️"}


@dataclass(frozen=True)
class Options:
    start: datetime | None
    speed: float
    blind: bool
    mentions: bool


def findings(
    files: UploadedFiles,
    checked: Checked,
    now: datetime,
    *,
    denied: Refusal | None,
    earlier: View | None = None,
    sent: str = "",
) -> View:
    """`earlier` is the page that this one replaces. What was typed in it is kept.

    `denied` is why this person may not create this drill. `sent` says where the scenario's
    workbook has gone, if that was asked for.
    """
    plan = checked.reading.plan if checked.reading else None
    files = files.model_copy(update={"shown": checked.fingerprint})
    preview = list(_preview(plan)) if plan and checked.scenario.columns else []
    columns = [*SCENARIO.draw(checked.scenario), *ROSTER.draw(checked.roster)]
    details = list(_details(checked))
    lead = [b.paragraph(f"✅ {sent}" if sent else f"🔄 {_READ_AGAIN}")] if earlier else []
    lead += _summary(files, checked)
    if checked.is_usable and files.drill:
        return _page([*lead, *details], columns, files, Dialog.ADD_ROSTER)
    if checked.is_usable and plan and not denied:
        start = _next_start(now, plan)
        form = _with_answers(plan, start, earlier, files.offered)
        files = files.model_copy(update={"offered": start})
        details = [b.header("注意と参考"), *details] if details else []
        return _page([*lead, *preview, *draw(form), *details], columns, files, Dialog.NEW_DRILL)
    who = [b.paragraph(f"⚠️ {denied.message}")] if checked.is_usable and denied else []
    dialog = Dialog.READ_AGAIN if columns else None
    return _page([*lead, *who, *details, *preview], columns, files, dialog)


def _page(
    blocks: Sequence[Block], columns: Sequence[Block], files: UploadedFiles, dialog: Dialog | None
) -> View:
    buttons = [b.button("ファイルを選び直す", CHOOSE_AGAIN, NO_DRILL)]
    if columns and dialog is not Dialog.READ_AGAIN:
        buttons.insert(0, b.button("この読み方で読み直す", Action.READ_AGAIN, NO_DRILL))
    return b.modal(
        "点検の結果",
        [*blocks, *columns, b.buttons(*buttons)],
        callback=dialog or Dialog.READ_AGAIN,  # so that its buttons get the metadata
        submit=_SUBMITS[dialog] if dialog else None,
        metadata=files.model_dump_json(exclude_none=True),
    )


def _summary(files: UploadedFiles, checked: Checked) -> Iterator[Block]:
    if checked.scenario.problem:
        yield from _problem(checked.scenario)
    elif reading := checked.reading:
        plan, badge = reading.plan, "❌" if has_errors(reading.findings) else "✅"
        members = sum(len(track.members) for track in plan.tracks)
        yield b.section(
            f"{b.bold(plan.title or files.scenario_name or '')}\n"
            f"{members}団体、{plan.step_count}項目\n{badge} {summarise(reading.findings)}",
            accessory=b.button("Excel で出す", AS_WORKBOOK, NO_DRILL),
        )
    if checked.roster.problem:
        yield from _problem(checked.roster)
    elif files.roster:
        if files.drill:
            count = f"訓練 {files.drill} に加わるのは{len(checked.people)}人です。"
        elif checked.reading:
            count = f"この訓練に加わるのは{len(checked.people)}人です。"
        else:
            count = "所属は、シナリオか訓練と一緒に点検すると確かめられます。"
        yield b.section(f"{b.bold(files.roster.name)}\n{checked.listed}人を読みました。{count}")


def _problem(layout: Layout) -> Iterator[Block]:
    yield b.paragraph(f"❌ {layout.problem}")
    yield b.small("ファイルを直さなくても、下で列の読み方を選んで、読み直せます。")


def _preview(plan: Plan) -> Iterator[Block]:
    yield b.header("最初の項目は、こう読みました")
    yield b.small("違っていれば、下の「列の読み方」で選び直せます。")
    yield from map(b.paragraph, first_steps(plan))
    yield b.DIVIDER


def _details(checked: Checked) -> Iterator[Block]:
    found = grouped(checked.reading.findings if checked.reading else [])
    yield from _lines([f"{_BADGES[f[0].severity]} {describe_repeats(f, _WHERE)}" for f in found])
    yield from _lines([f"⚠️ {each}" for each in checked.warnings])


def _lines(lines: Sequence[str]) -> Iterator[Block]:
    """Several to a block, which leaves blocks for the selects."""
    shown = [clip(line, _LONGEST_LINE) for line in lines[:_MOST_LINES]]
    for first in range(0, len(shown), _LINES_A_BLOCK):
        yield b.paragraph("\n".join(shown[first : first + _LINES_A_BLOCK]))
    if lines[_MOST_LINES:]:
        yield b.small("ほかにもあります。上のものを直して、もう一度点検してください。")


def _with_answers(
    plan: Plan, start: datetime, earlier: View | None, offered: datetime | None
) -> Sequence[FormItem]:
    """A start that was only suggested gives way to that of the new reading."""
    if not (earlier and offered):
        return items(start, plan)
    seen = [replace(each, required=False) for each in items(offered, plan)]
    answers = {name: each for name, each in read(seen, earlier).items() if each is not None}
    return carried(seen, answers, items(start, plan))[0]


def _next_start(now: datetime, plan: Plan) -> datetime:
    """The next time that the script would begin."""
    start = datetime.combine(now.astimezone(TOKYO), plan.first_start, TOKYO)
    return start + timedelta(days=start < now)


def items(start: datetime, plan: Plan | None = None) -> list[Field]:
    """The start and the plan only suggest values."""
    start = start.astimezone(TOKYO)
    blind = plan is not None and is_meant_to_be_blind(plan)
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
        Flag("blind", "ブラインド訓練", "フォームに答えを入れず、入力を採点する", blind),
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


def people_added(drill: Drill, count: int) -> View:
    done = b.paragraph(f"✅ {creation.people_added(drill, count)}")
    return b.modal("名簿に加えました", [done, b.buttons(back_button(Ref.to(drill)))])


def created(drill: Drill, checked: Checked, doors: Doors, url: str | None) -> View:
    """`url` is the coordinator's link, where links are on."""
    start = drill.start.astimezone(TOKYO)
    warnings = creation.warnings(drill, doors, has_standing_coordinators=True)
    done = (
        f"✅ 訓練 {drill.id}「{clip(drill.plan.title, 100)}」を作成しました。開始は "
        f"{start.year}年{start.month}月{start.day}日 {hhmm(start)} です。"
    )
    blocks = [b.paragraph(done + "まもなくチャンネルができます。" * doors.slack)]
    if url:
        keep = "準備も当日の進行も、そのページで行えます。開いたら、ブックマークしてください。"
        blocks += b.buttons(page_button(url)), b.small(keep)
    blocks += _lines([f"⚠️ {each}" for each in (*warnings, *checked.warnings)])
    return b.modal("作成しました", blocks)
