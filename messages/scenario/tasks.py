"""What a step's form will ask for, in the words that a script would use."""

from collections.abc import Iterable, Iterator

from scenarios.japan.hazards import Hazard
from scenarios.situation.kinds.corrections import CorrectionTask, ShelterCorrectionTask
from scenarios.situation.kinds.decisions import DecisionTask
from scenarios.situation.kinds.deployment import DeploymentTask
from scenarios.situation.kinds.lifts import LiftTask
from scenarios.situation.kinds.notices import DisasterNameTask, LifelineTask, NoticeTask
from scenarios.situation.kinds.order_tasks import OrderTask
from scenarios.situation.kinds.shelters import EvacueesTask, ShelterCloseTask, ShelterOpenTask
from scenarios.situation.kinds.union import AnyTask
from scenarios.situation.places import is_label


def describe_task(task: AnyTask) -> str:
    return " ".join(filter(None, [task.label, *_details(task)]))


def _details(task: AnyTask) -> list[str | None]:
    match task:
        case OrderTask():
            return [
                *_targets(task),
                "変更なし" if task.unchanged else None,
                task.reason and f"理由「{task.reason}」",
                task.disaster_name and f"災害名「{task.disaster_name}」",
            ]
        case DecisionTask():
            return list(task.observations.describe())
        case LiftTask():
            return [
                _area(task.districts, task.excepted),
                _hazard(task.hazard),
                task.reason and f"理由「{task.reason}」",
            ]
        case CorrectionTask():
            return [_replacement(task), _hazard(task.hazard)]
        case ShelterCorrectionTask():
            return [_replacement(task)]
        case ShelterOpenTask() | ShelterCloseTask():
            return [_area(task.districts)]
        case EvacueesTask() if task.close:
            return [f"{_area(task.close)}は閉鎖"]
        case DeploymentTask():
            return [task.stage]
        case DisasterNameTask():
            return [task.name and f"「{task.name}」"]
        case NoticeTask():
            return [task.category, task.disaster_name and f"災害名「{task.disaster_name}」"]
        case LifelineTask():
            return [task.phase]
        case _:
            return []


def _targets(task: OrderTask) -> Iterator[str | None]:
    """The hazard follows each level where they differ, and otherwise the last."""
    mixed = any(each.hazard not in (None, task.hazard) for each in task.also)
    for each in task.targets:
        hazard = each.hazard or task.hazard
        if each.level:
            yield f"{_area(each.districts, each.excepted)} {hazard.order_label(each.level)}"
            yield _hazard(hazard if mixed else None)
    yield _hazard(None if mixed else task.hazard)


def _hazard(hazard: Hazard | None) -> str | None:
    return f"（{hazard.label}）" if hazard else None


def _replacement(task: CorrectionTask | ShelterCorrectionTask) -> str | None:
    return f"{_area(task.wrong)}→{_area(task.right)}" if task.wrong or task.right else None


def _area(districts: Iterable[str], excepted: Iterable[str] = ()) -> str:
    names = list(districts)
    if names and all(map(is_label, names)):
        listed = f"{'・'.join(names)}地区"
    else:
        listed = "、".join(f"{name}地区" if is_label(name) else name for name in names)
    return f"{listed}（{_area(excepted)}を除く）" if excepted else listed
