"""What a step means that only the rest of its track can tell."""

import re
from collections.abc import Iterable

from scenarios.plan.checks import Finding
from scenarios.readers.scenario import texts
from scenarios.situation.kinds.confirmations import ConfirmTask
from scenarios.situation.kinds.corrections import CorrectionTask
from scenarios.situation.kinds.deployment import HeadquartersCloseTask, HeadquartersOpenTask
from scenarios.situation.kinds.lifts import LiftTask
from scenarios.situation.kinds.order_tasks import OrderTask
from scenarios.situation.kinds.shelters import ShelterOpenTask
from scenarios.situation.kinds.union import AnyTask
from scenarios.situation.places import WHOLE

_MAIN_OFFICE = re.compile("(?<!現地)(?<!現地災害)対策本部")
_OTHER_OFFICE = re.compile("(?:警戒|水防|連絡|準備|現地(?:災害)?対策)本部")


class TrackContext:
    def __init__(self, titles: Iterable[str]) -> None:
        self._has_main_office = any(map(_MAIN_OFFICE.search, titles))
        self._ordered: list[str] = []
        self._sheltered: set[str] = set()

    def refine(self, task: AnyTask, title: str, findings: list[Finding]) -> AnyTask:
        """The task of a row that its own words leave short, with a finding on what was done."""
        if isinstance(task, HeadquartersOpenTask | HeadquartersCloseTask):
            # There is one form, and a 警戒本部 that took it would shut the 対策本部 out.
            other = None if _MAIN_OFFICE.search(title) else _OTHER_OFFICE.search(title)
            if other and self._has_main_office:
                findings.append(texts.other_office(other[0]))
                return ConfirmTask()
        if isinstance(task, ShelterOpenTask) and not task.districts and self._ordered:
            lacking = [name for name in self._ordered if name not in self._sheltered]
            districts = tuple(lacking or self._ordered[-1:])
            findings.append(texts.shelters_placed(districts))
            return task.model_copy(update={"districts": districts})
        return task

    def follow(self, task: AnyTask) -> None:
        gone: tuple[str, ...] = ()
        added: tuple[str, ...] = ()
        match task:
            case OrderTask():
                added = tuple(name for target in task.targets for name in target.districts)
            case CorrectionTask():
                gone, added = task.wrong, task.right
            case LiftTask():
                gone = tuple(self._ordered) if WHOLE in task.districts else task.districts
            case ShelterOpenTask():
                self._sheltered.update(task.districts)
        kept = (name for name in self._ordered if name not in gone)
        self._ordered = list(dict.fromkeys((*kept, *added)))
