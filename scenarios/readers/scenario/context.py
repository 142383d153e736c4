"""What a step means that only the rest of its track can tell."""

import re
from collections.abc import Iterable

from scenarios.japan.hazards import Hazard
from scenarios.plan.checks import Finding
from scenarios.readers.scenario import texts
from scenarios.readers.scenario.step_text import Words
from scenarios.situation.kinds.confirmations import ConfirmTask
from scenarios.situation.kinds.corrections import CorrectionTask
from scenarios.situation.kinds.deployment import HeadquartersCloseTask, HeadquartersOpenTask
from scenarios.situation.kinds.lifts import LiftTask
from scenarios.situation.kinds.order_tasks import OrderTask
from scenarios.situation.kinds.shelters import ShelterOpenTask
from scenarios.situation.kinds.union import AnyTask
from scenarios.situation.places import WHOLE
from scenarios.situation.state import OrderKey

_MAIN_OFFICE = re.compile("(?<!現地)(?<!現地災害)対策本部")
_OTHER_OFFICE = re.compile("(?:警戒|水防|連絡|準備|現地(?:災害)?対策)本部")


class TrackContext:
    def __init__(self, titles: Iterable[str]) -> None:
        self._has_main_office = any(map(_MAIN_OFFICE.search, titles))
        self._orders: list[OrderKey] = []
        self._sheltered: set[str] = set()

    def refine(self, task: AnyTask, title: str, findings: list[Finding]) -> AnyTask:
        """The task of a row that its own words leave short, with a finding on what was done."""
        if isinstance(task, HeadquartersOpenTask | HeadquartersCloseTask):
            # There is one form, and a 警戒本部 that took it would shut the 対策本部 out.
            other = None if _MAIN_OFFICE.search(title) else _OTHER_OFFICE.search(title)
            if other and self._has_main_office:
                findings.append(texts.other_office(other[0]))
                return ConfirmTask()
        if isinstance(task, ShelterOpenTask) and not task.districts and self._orders:
            ordered = list(dict.fromkeys(key.district for key in self._orders))
            lacking = [name for name in ordered if name not in self._sheltered]
            districts = tuple(lacking or ordered[-1:])
            findings.append(texts.shelters_placed(districts))
            return task.model_copy(update={"districts": districts})
        return task

    def without_needless_hazard(self, task: AnyTask, words: Words) -> AnyTask:
        """A lifting or a correction keeps its hazard only where there is a choice.

        A hazard that only the event names does not narrow 全解除 to the districts that have it.
        """
        if not isinstance(task, LiftTask | CorrectionTask):
            return task
        names = task.districts if isinstance(task, LiftTask) else task.wrong or (WHOLE,)
        if WHOLE in names:
            names = tuple(key.district for key in self._orders)
        areas = [names] if words.hazard(outright=True) else [(name,) for name in names]
        has_choice = any(len(self._hazards_in(area)) > 1 for area in areas)
        return task if has_choice else task.model_copy(update={"hazard": None})

    def follow(self, task: AnyTask) -> None:
        gone: list[OrderKey] = []
        added: list[OrderKey] = []
        match task:
            case OrderTask():
                added = [
                    OrderKey(name, target.hazard or task.hazard)
                    for target in task.targets
                    for name in target.districts
                ]
            case CorrectionTask():
                gone = self._orders_in(task.wrong, task.hazard)
                model = gone or self._orders_in((WHOLE,), task.hazard)
                added = [OrderKey(name, key.hazard) for key in model[-1:] for name in task.right]
            case LiftTask():
                lifted = self._orders_in(task.districts, task.hazard)
                gone = [key for key in lifted if key.district not in task.excepted]
            case ShelterOpenTask():
                self._sheltered.update(task.districts)
        kept = (key for key in self._orders if key not in gone)
        self._orders = list(dict.fromkeys((*kept, *added)))

    def _orders_in(self, names: tuple[str, ...], hazard: Hazard | None) -> list[OrderKey]:
        keys = (key for key in self._orders if WHOLE in names or key.district in names)
        return [key for key in keys if hazard in (None, key.hazard)]

    def _hazards_in(self, names: tuple[str, ...]) -> set[Hazard]:
        return {key.hazard for key in self._orders if key.district in (*names, WHOLE)}
