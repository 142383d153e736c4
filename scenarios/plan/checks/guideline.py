"""What the Lアラート全国合同訓練 実施要綱 asks of a plan as a whole."""

from collections import defaultdict
from collections.abc import Iterator
from datetime import time

from scenarios.japan.hazards import Hazard
from scenarios.japan.levels import Level
from scenarios.plan.checks import texts
from scenarios.plan.checks.finding import Finding
from scenarios.plan.model import Plan, Role, Step, Track
from scenarios.situation.kinds.base import Topic
from scenarios.situation.kinds.corrections import CorrectionTask, ShelterCorrectionTask
from scenarios.situation.kinds.damage import DamageTask
from scenarios.situation.kinds.decisions import DecisionTask
from scenarios.situation.kinds.notices import DisasterNameTask, NoticeTask
from scenarios.situation.kinds.order_tasks import OrderTask
from scenarios.situation.kinds.staffing import ShiftChangeTask

_CROWD = 20  # senders who are too many at once, even as one track


def check_guideline(plan: Plan) -> Iterator[Finding]:
    groups = [each for each in plan.tracks if each.role is Role.MUNICIPALITY and each.steps]
    if not plan.abort_conditions:
        yield texts.NO_ABORT_CONDITIONS
    if groups:
        yield from _simultaneous_sends(groups)
        yield from _corrections(groups)
        yield from _early_damage_checks(plan, groups)
        yield from _coverage(plan)


def _simultaneous_sends(groups: list[Track]) -> Iterator[Finding]:
    """Staggered groups overlap here and there. It is a finding when most send together."""
    sending: dict[time, dict[int, Step]] = defaultdict(dict)
    addressed: dict[time, set[str]] = defaultdict(set)
    for index, track in enumerate(groups):
        for step in track.steps:
            if step.task.topic is Topic.ORDERS:
                sending[step.start].setdefault(index, step)
                addressed[step.start].update(track.addressees(step))
    everyone = sum(len(track.members) for track in groups)
    for start, steps in sorted(sending.items()):
        senders = len(addressed[start])
        if 2 * senders > everyone and (len(steps) > 1 or senders > _CROWD):
            index, step = next(iter(steps.items()))
            yield texts.simultaneous(start, senders).about(groups[index], step)
            return


def _corrections(groups: list[Track]) -> Iterator[Finding]:
    for track in groups:
        if not any(isinstance(s.task, CorrectionTask | ShelterCorrectionTask) for s in track.steps):
            yield texts.NO_CORRECTION.about(track)


def _early_damage_checks(plan: Plan, groups: list[Track]) -> Iterator[Finding]:
    first_reports = [
        (part.name, min(starts))
        for track in groups
        for part in track.parts()
        if (starts := [step.start for step in part.steps if isinstance(step.task, DamageTask)])
    ]
    for track in plan.tracks:
        for step in track.steps if track.role is Role.PREFECTURE else ():
            if isinstance(step.task, DamageTask) or "被害" in step.title:
                late = {name: None for name, start in first_reports if start > step.start}
                if late:
                    last = max(start for _, start in first_reports)
                    yield texts.damage_checked_early(list(late), last).about(track, step)


def _coverage(plan: Plan) -> Iterator[Finding]:
    orders: set[tuple[Hazard, Level | None]] = set()
    names: set[object] = set()
    changes_shift = False
    for step in (step for track in plan.tracks for step in track.steps):
        task = step.task.answer if isinstance(step.task, DecisionTask) else step.task
        changes_shift |= isinstance(task, ShiftChangeTask)
        if isinstance(task, OrderTask):
            orders.update((each.hazard or task.hazard, each.level) for each in task.targets)
        if isinstance(task, OrderTask | NoticeTask) and task.disaster_name:
            names.add(task.disaster_name)
        if isinstance(task, DisasterNameTask):
            names.add(task.name or step.number)
    levels = {level for hazard, level in orders if hazard.has_levels}
    # A drill of a tsunami alone has no level 5 to practise.
    if Level.FIVE not in levels and (levels or not orders):
        yield texts.NO_LEVEL_FIVE
    if len(names) < 2:
        yield texts.NO_RENAMING
    if not changes_shift:
        yield texts.NO_SHIFT_CHANGE
