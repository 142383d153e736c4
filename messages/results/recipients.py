"""What the results say of who was told. A drill in which nobody ticked has none of it."""

from collections import Counter, defaultdict
from dataclasses import dataclass

from messages.drill.entries import describe
from messages.results.cells import Row, Table
from messages.text import listing
from scenarios.drill.results.figures import Results
from scenarios.drill.results.ticks import Telling, tellings
from scenarios.drill.state import ParticipantState

_NOT_RECORDED = "記録なし"
_ROOM_FOR_NAMES = 120


@dataclass(frozen=True)
class Omission:
    """One recipient, over all the reports that have ticks."""

    name: str
    left_out: int
    due: int
    municipalities: str


@dataclass(frozen=True)
class Overview:
    municipalities: int  # that ticked anything
    silent: int  # that gave an order and ticked nothing
    recorded: int  # reports of the former
    incomplete: int
    unrecorded: int
    omissions: list[Omission]  # the commonest first


@dataclass(frozen=True)
class Feedback:
    """One municipality's, by step."""

    left_out: dict[tuple[int | None, ...], list[str]]  # the names that the same steps lack
    complete: list[int | None]
    unrecorded: list[int | None]


def table(results: Results) -> Table:
    rows: list[Row] = []
    for name, member in results.drill.participants.items() if results.tickers else ():
        if name in results.tickers:
            rows += (_row(member, each) for each in results.tellings[name])
        elif member.situation.orders:
            rows.append((name, None, "すべての避難情報", _NOT_RECORDED, None, None, None))
    note = f"記録は任意です。「{_NOT_RECORDED}」は、伝えなかったという意味ではありません。"
    columns = ("市町村", "項番", "内容", "結果", "伝達漏れ", "伝えた先", "記録日時")
    return Table("伝達先", note, columns, rows, optional=True)


def _row(member: ParticipantState, telling: Telling) -> Row:
    report, checklist = telling.report, telling.checklist
    about = (member.name, report.step, describe(report.entry, member.participant)[0])
    if checklist is None:
        return (*about, _NOT_RECORDED, None, None, None)
    names = ("、".join(each.name for each in part) for part in (checklist.untold, checklist.told))
    return (*about, "漏れあり" if checklist.untold else "漏れなし", *names, telling.ticked_at)


def overview(results: Results) -> Overview | None:
    if not results.tickers:
        return None
    found = [each for own in results.tellings.values() for each in own]
    ticked = [(each.report.participant, each.checklist) for each in found if each.checklist]
    due = Counter(each.name for _, checklist in ticked for each in checklist.recipients)
    left_out = defaultdict(list)
    for participant, checklist in ticked:
        for each in checklist.untold:
            left_out[each.name].append(participant)
    ordered = {each.name for each in results.drill.municipalities() if each.situation.orders}
    return Overview(
        municipalities=len(results.tickers),
        silent=len(ordered - results.tickers),
        recorded=len(ticked),
        incomplete=sum(bool(checklist.untold) for _, checklist in ticked),
        unrecorded=len(found) - len(ticked),
        omissions=[
            Omission(name, len(by), due[name], listing(dict.fromkeys(by), _ROOM_FOR_NAMES))
            for name, by in sorted(left_out.items(), key=lambda each: -len(each[1]))
        ],
    )


def feedback(results: Results, member: ParticipantState) -> Feedback | None:
    """An empty one where others ticked, and this municipality did not."""
    if member.name not in results.tickers:
        return Feedback({}, [], []) if results.tickers and member.situation.orders else None
    steps, complete, unrecorded = defaultdict(list), [], []
    for each in tellings(results.drill, member):
        if each.checklist is None:
            unrecorded.append(each.report.step)
        elif not each.checklist.untold:
            complete.append(each.report.step)
        for recipient in each.checklist.untold if each.checklist else ():
            steps[recipient.name].append(each.report.step)
    left_out = defaultdict(list)
    for name, numbers in steps.items():
        left_out[tuple(numbers)].append(name)
    return Feedback(left_out, complete, unrecorded)
