"""A plan at a glance: when each track gets a card, and what is on it."""

from collections.abc import Iterator, Mapping

from rich import box
from rich.console import RenderableType
from rich.table import Table
from rich.text import Text

from messages.scenario.step_lines import arrival
from messages.scenario.tasks import describe_task
from scenarios.base.times import hhmm, minute_of_day
from scenarios.plan.model import Plan, Step, Track

COORDINATORS_ONLY = "［進行役のみ］"

_CHART_WIDTH = 48
_MINUTES_A_CELL = (1, 2, 5, 10, 15, 30)
_CELLS_A_LABEL = 6


def plan_json(plan: Plan) -> dict[str, object]:
    return {
        "title": plan.title,
        "prefecture": plan.prefecture,
        "tracks": [
            {
                "name": track.name,
                "role": track.role.value,
                "members": track.members,
                "steps": [_step_json(track, step) for step in track.steps],
            }
            for track in plan.tracks
        ],
    }


def _step_json(track: Track, step: Step) -> dict[str, object]:
    """`event`, `title` and `instruction` together are all that participants see of a step."""
    return step.model_dump(mode="json", by_alias=True) | {
        "members": track.addressees(step),
        "instruction": "\n".join(filter(None, [step.instruction, arrival(step)])),
        "kind": step.task.kind,
        "form": step.task.has_form,
    }


def extent(plan: Plan) -> str:
    span = f"{hhmm(plan.first_start)}〜{hhmm(plan.last_start)}"
    return f"{span}、{plan.step_count}項目、カード{plan.card_count}枚"


def plan_table(plans: Mapping[str, Plan]) -> Table:
    table = _table("名前", "内容", "参加者", "規模")
    for name, plan in plans.items():
        members = sum(len(track.members) for track in plan.tracks)
        table.add_row(name, Text(plan.title), str(members), extent(plan))
    return table


def timeline(plan: Plan) -> Iterator[RenderableType]:
    yield Text(plan.title, style="bold")
    yield Text(f"{extent(plan)}\n")
    yield _chart(plan)
    for track in plan.tracks:
        yield Text.assemble("\n", (track.name, "bold"), "  ", "、".join(track.members))
        yield _steps(track)
    for heading, lines in (("中止条件", plan.abort_conditions), ("メモ", plan.notes)):
        if lines:
            yield Text.assemble("\n", (heading, "bold"), *(f"\n・{line}" for line in lines))


def _chart(plan: Plan) -> Table:
    """A line for each track, with a mark for each card. ASCII keeps its width in any terminal."""
    first, last = minute_of_day(plan.first_start), minute_of_day(plan.last_start)
    scale = next(each for each in _MINUTES_A_CELL if (last - first) // each < _CHART_WIDTH)
    first -= first % scale
    cells = range((last - first) // scale + 1)
    labels = (divmod(first + cell * scale, 60) for cell in cells[::_CELLS_A_LABEL])
    chart = Table.grid(padding=(0, 2))
    chart.add_row("", Text(" ".join(f"{hour:02}:{minute:02}" for hour, minute in labels), "dim"))
    for track in plan.tracks:
        marks = {(minute_of_day(step.start) - first) // scale for step in track.steps}
        busy = range(min(marks, default=0), max(marks, default=0))
        line = "".join("o" if cell in marks else "-" if cell in busy else " " for cell in cells)
        chart.add_row(Text(track.name), Text(line, "cyan"))
    return chart


def _steps(track: Track) -> Table:
    table = _table("開始", "期限", "項番", "内容", "フォーム")
    for start, steps in track.cards().items():
        for nth, step in enumerate(steps):
            proxy = f"\n代行入力: {'、'.join(step.proxy)}" if step.proxy else ""
            table.add_row(
                "" if nth else hhmm(start),
                hhmm(step.deadline) if step.deadline else "",
                f"{step.number:>4}",
                Text("\n").join(_words(step)),
                Text(describe_task(step.task) + proxy),
            )
    return table


def _words(step: Step) -> Iterator[Text]:
    if step.members:
        yield Text(f"付与先：{'、'.join(step.members)}", "cyan")
    if line := arrival(step):
        yield Text(line, "cyan")
    if step.event:
        yield Text(step.event, "yellow")
    if step.title or not step.event:
        yield Text(step.heading)
    if step.notes:
        yield Text(f"{COORDINATORS_ONLY}{step.notes}", "dim")


def _table(*headings: str) -> Table:
    table = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, padding=(0, 1, 0, 0))
    for heading in headings:
        table.add_column(heading, overflow="fold")
    return table
