"""A task's districts held against its whole row, so that none is added or dropped in silence."""

from scenarios.plan.checks import Finding
from scenarios.plan.named_places import Mention, mentions, plain
from scenarios.readers.scenario.words import texts
from scenarios.readers.scenario.words.name_lists import lists_in, spelled_out
from scenarios.readers.scenario.words.step_text import Words
from scenarios.situation.kinds.lifts import LiftTask
from scenarios.situation.kinds.order_tasks import OrderTask
from scenarios.situation.kinds.shelters import ShelterOpenTask
from scenarios.situation.kinds.union import AnyTask
from scenarios.situation.places import WHOLE


def settle_districts(task: AnyTask, words: Words, findings: list[Finding]) -> AnyTask:
    """An act that names no district is for those of its row. Each doubt becomes a finding."""
    if not isinstance(task, OrderTask | LiftTask | ShelterOpenTask):
        return task
    sources: tuple[str, ...] = (words.title, words.instruction)
    if not task.districts and (names := _of_row(words)):
        task = task.model_copy(update={"districts": names})
        findings.append(texts.districts_taken(names))
        sources += (words.event,)
    taken = task.named_districts()
    lists = [each for text in sources for each in lists_in(plain(text))]
    lists = [each for each in lists if set(each.names) & set(taken)]
    findings += [texts.ending_shared(each.names) for each in lists if each.guessed][:1]
    doubts = [word for each in lists for word in each.doubts]
    if taken and WHOLE not in taken:
        doubts += _names(words, [m for part in words.parts for m in mentions(spelled_out(part))])
    if left_out := [word for word in dict.fromkeys(doubts) if word not in taken]:
        findings.append(texts.districts_left_out(left_out, taken))
    return task


def _of_row(words: Words) -> tuple[str, ...]:
    """From the title's other clauses, or else the event. Rain on all the town places nothing."""
    for text in (words.title, words.event):
        found = _names(words, mentions(spelled_out(plain(text))))
        if names := tuple(name for name in found if name not in (WHOLE, *words.left_alone())):
            return names
    return ()


def _names(words: Words, found: list[Mention]) -> list[str]:
    meant = (each for each in found if not (each.excepted or words.leaves_alone(each)))
    return list(dict.fromkeys(name for each in meant for name in each.names))
