"""What a step means that only the rest of its track can tell."""

import re
from collections.abc import Iterable

from scenarios.japan.hazards import Hazard
from scenarios.japan.levels import Level
from scenarios.plan.checks import Finding
from scenarios.readers.scenario.words import texts
from scenarios.readers.scenario.words.step_text import Words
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
        self._orders: dict[OrderKey, Level] = {}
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
        names = self._districts_of(task)
        areas = [names] if words.hazard(outright=True) else [(name,) for name in names]
        has_choice = any(len(self._hazards_in(area)) > 1 for area in areas)
        return task if has_choice else task.model_copy(update={"hazard": None})

    def choose_order(
        self, task: LiftTask | CorrectionTask, words: Words, findings: list[Finding]
    ) -> AnyTask:
        """Among several orders, the row's level tells which is meant, better than its event."""
        names, said = self._districts_of(task), words.ended_levels()
        hazards = self._hazards_in(names)
        if len(hazards) < 2 or words.hazard(outright=True):
            return task
        orders = {name: self._levels_in(name) for name in names}
        fitting = [h for h in hazards if any(each.get(h) in said for each in orders.values())]
        listed = () if WHOLE in _area(task) else names
        if len(fitting) == 1 and all(fitting[0] in orders[name] for name in listed):
            return task.model_copy(update={"hazard": fitting[0]})
        if task.hazard:
            return task
        if isinstance(task, CorrectionTask):
            findings.append(texts.latest_corrected(min(hazards)))
        elif unsure := [name for name in names if not _lifts_all(words, orders[name])]:
            findings.append(texts.all_lifted(unsure, min(orders[unsure[0]])))
        return task

    def follow(self, task: AnyTask) -> None:
        gone: dict[OrderKey, Level] = {}
        added: dict[OrderKey, Level] = {}
        match task:
            case OrderTask():
                for target in task.targets:
                    hazard, level = target.hazard or task.hazard, target.level or task.level
                    raised = self._orders_in(target.districts, hazard)
                    keys = (*raised, *(OrderKey(name, hazard) for name in target.districts))
                    added |= {k: level for k in keys if k.district not in target.excepted}
            case CorrectionTask():
                gone = self._orders_in(task.wrong, task.hazard)
                model = gone or self._orders_in((WHOLE,), task.hazard)
                for key, level in list(model.items())[-1:]:
                    added = {OrderKey(name, key.hazard): level for name in task.right}
            case LiftTask():
                lifted = self._orders_in(task.districts, task.hazard)
                gone = {k: level for k, level in lifted.items() if k.district not in task.excepted}
                added = {
                    OrderKey(name, hazard): level
                    for name in task.excepted
                    for hazard, level in self._levels_in(name).items()
                    if OrderKey(WHOLE, hazard) in gone
                }
            case ShelterOpenTask():
                self._sheltered.update(task.districts)
        self._orders = {k: level for k, level in self._orders.items() if k not in gone} | added

    def _districts_of(self, task: LiftTask | CorrectionTask) -> tuple[str, ...]:
        if WHOLE not in _area(task):
            return _area(task)
        spared = task.excepted if isinstance(task, LiftTask) else ()
        return tuple(dict.fromkeys(k.district for k in self._orders if k.district not in spared))

    def _orders_in(self, names: tuple[str, ...], hazard: Hazard | None) -> dict[OrderKey, Level]:
        return {
            key: level
            for key, level in self._orders.items()
            if (WHOLE in names or key.district in names) and hazard in (None, key.hazard)
        }

    def _levels_in(self, name: str) -> dict[Hazard, Level]:
        """A district's own order stands in place of the whole municipality's."""
        return {
            key.hazard: level
            for district in (WHOLE, name)
            for key, level in self._orders.items()
            if key.district == district
        }

    def _hazards_in(self, names: tuple[str, ...]) -> set[Hazard]:
        return {hazard for name in names for hazard in self._levels_in(name)}


def _area(task: LiftTask | CorrectionTask) -> tuple[str, ...]:
    return task.districts if isinstance(task, LiftTask) else task.wrong or (WHOLE,)


def _lifts_all(words: Words, orders: dict[Hazard, Level]) -> bool:
    """Whether the words leave no doubt that each of a district's orders is lifted."""
    if len(orders) < 2 or set(orders) <= set(words.ended_hazards()):
        return True
    said, held = words.ended_levels(), set(orders.values())
    return held <= (said or held) and (words.says_all or len(said) >= len(orders))
