"""What can be seen in a track's rows without playing them: numbers, times, names and words."""

import re
from collections import defaultdict
from collections.abc import Iterator
from functools import cache, lru_cache
from itertools import pairwise

from scenarios.base.refusal import Refusal
from scenarios.japan.levels import Level
from scenarios.japan.municipalities import normalise_name
from scenarios.japan.weather.warnings import weather_warnings
from scenarios.plan.checks import texts
from scenarios.plan.checks.finding import Finding
from scenarios.plan.model import Plan, Track
from scenarios.situation.place_names import require_district_name
from scenarios.situation.places import WHOLE, is_label

MAX_CARD_STEPS = 22  # what fits in the 50 blocks of a Slack message

_RETIRED_ORDERS = {
    "避難準備・高齢者等避難開始": Level.THREE,
    "避難準備情報": Level.THREE,
    "避難勧告": Level.FOUR,
    "避難指示(緊急)": Level.FOUR,
    "災害発生情報": Level.FIVE,
}
_CANCELLING = re.compile("取り?消")
_FORBIDDING = re.compile("ない|ません|禁止|厳禁|不可|不要|NG|ＮＧ|[せわ]ず|ではなく|でなく")


def check_steps(plan: Plan) -> Iterator[Finding]:
    if not plan.step_count:
        yield texts.NO_STEPS
    for track in plan.tracks:
        yield from _numbers(track)
        yield from _times(track)
        yield from _districts(track)
        yield from _words(track)


def asks_to_cancel(text: str) -> bool:
    """Whether a sentence speaks of 取消 other than to forbid it."""
    return any(
        not _FORBIDDING.search(sentence, found.end())
        for sentence in re.split("[。※\n]", text)
        if (found := _CANCELLING.search(sentence))
    )


def _numbers(track: Track) -> Iterator[Finding]:
    taken = set()
    for step in track.steps:
        if step.number in taken:
            yield texts.REPEATED_NUMBER.about(track, step)
        taken.add(step.number)


def _times(track: Track) -> Iterator[Finding]:
    for step in track.steps:
        if step.deadline and step.deadline < step.start:
            yield texts.deadline_before_start(step.start, step.deadline).about(track, step)
    # One member's steps may all be listed before another's.
    pairs = (pair for part in track.parts() for pair in pairwise(part.steps))
    early = {step.number: (above, step) for above, step in pairs if step.start < above.start}
    for above, step in early.values():
        yield texts.out_of_order(step.start, above.start).about(track, step)
    for start, steps in track.cards().items():
        if len(steps) > MAX_CARD_STEPS:
            yield texts.crowded_card(start, len(steps), MAX_CARD_STEPS).about(track, steps[0])


def _districts(track: Track) -> Iterator[Finding]:
    for step in track.steps:
        for name in step.task.named_districts():
            try:
                if name != WHOLE and not is_label(name):
                    require_district_name(name)
            except Refusal as refusal:
                yield texts.bad_district(refusal).about(track, step)


def _words(track: Track) -> Iterator[Finding]:
    retired = defaultdict(list)
    for step in track.steps:
        if asks_to_cancel(f"{step.heading}\n{step.instruction}"):
            yield texts.CANCELS.about(track, step)
        for former in _retired_in(f"{step.event}/{step.title}/{step.instruction}"):
            retired[former].append(step)
    for former, steps in retired.items():
        numbers = [step.number for step in steps]
        yield texts.retired_term(former, _successors()[former], numbers).about(track, steps[0])


@lru_cache(maxsize=1024)
def _retired_in(words: str) -> tuple[str, ...]:
    text = normalise_name(words)
    for each in weather_warnings():
        text = text.replace(each.name, "/")  # a current name may contain a former one
    return tuple(name for name in _successors() if name in text and f"旧{name}" not in text)


@cache
def _successors() -> dict[str, str]:
    weather = {
        normalise_name(old): each.name for each in weather_warnings()[::-1] for old in each.formerly
    }
    return weather | {name: level.order_name for name, level in _RETIRED_ORDERS.items()}
