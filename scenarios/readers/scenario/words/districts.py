"""A task's districts held against its whole row, so that none is added or dropped in silence."""

import re
from collections.abc import Iterator, Sequence

from scenarios.plan.checks import Finding
from scenarios.plan.named_places import plain
from scenarios.readers.scenario.words import texts
from scenarios.readers.scenario.words.name_lists import lists_in
from scenarios.readers.scenario.words.statement_words import Deed
from scenarios.readers.scenario.words.step_text import Words
from scenarios.situation.kinds.lifts import LiftTask
from scenarios.situation.kinds.order_tasks import OrderTask
from scenarios.situation.kinds.shelters import ShelterOpenTask
from scenarios.situation.kinds.union import AnyTask
from scenarios.situation.places import WHOLE

_BEFORE_WHOLE = re.compile(
    rf"([一-鿿ァ-ヶ]*(?![各当〇○市区])[一-鿿ァ-ヶ][町村区])(?<!地区)内?の?{WHOLE}"
)
_DEEDS = {OrderTask: Deed.ORDER, LiftTask: Deed.LIFT, ShelterOpenTask: Deed.OPEN}


def settle_districts(task: AnyTask, words: Words, findings: list[Finding]) -> AnyTask:
    """An act that names no district is for those of its row. Each doubt becomes a finding."""
    if not isinstance(task, OrderTask | LiftTask | ShelterOpenTask):
        return task
    area = words.area(_DEEDS[type(task)])
    sources = [plain(words.title), plain(words.instruction)]
    unread = area.unread()
    row = (sources[0], words.parts[1], plain(words.event))
    if not task.districts and (names := next(filter(None, map(area.candidates, row)), ())):
        task = task.model_copy(update={"districts": names})
        findings.append(texts.districts_taken(names))
        sources.append(plain(words.event))
        unread = tuple(name for name in unread if name not in names)
    taken = task.named_districts()
    lists = [each for text in sources for each in lists_in(text) if set(each.names) & set(taken)]
    findings += [texts.ending_shared(each.names) for each in lists if each.guessed][:1]
    doubts = [word for each in lists for word in each.doubts]
    if WHOLE in task.districts:
        unread += area.unread_exceptions()
        # In 「B地区、A地区は解除しない」, B may be the one to lift.
        unread += area.spared[:-1] if not (area.targets or words.says_all) else ()
    elif taken:
        doubts += area.named()
    if left_out := [word for word in dict.fromkeys(doubts) if word not in (*taken, *unread)]:
        findings.append(texts.districts_left_out(left_out, taken))
    if unread:
        findings.append(texts.districts_unclear(list(dict.fromkeys(unread))))
    return task


def doubt_the_whole(task: AnyTask, words: Words, members: Sequence[str]) -> Iterator[Finding]:
    """栄町全域 is the whole municipality only in 栄町. Elsewhere it may be a district."""
    if members and isinstance(task, OrderTask | LiftTask) and WHOLE in task.districts:
        for name in _BEFORE_WHOLE.findall(words.text):
            if not any(name.endswith(each) or each.endswith(name) for each in members):
                yield texts.whole_assumed(name)
