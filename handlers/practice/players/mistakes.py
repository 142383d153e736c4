"""The slips of real drills, made on a form as it is shown. Nothing here asks the grader."""

import re
from collections.abc import Iterator, Mapping
from random import Random

from handlers.practice.room import Input, Value
from scenarios.situation.places import WHOLE

Inputs = Mapping[str, Input]
WrongValues = dict[str, Value]

_IN_FORCE = re.compile(r"レベル(\d) 発令中")
_HIGHEST = 5


class Mistakes:
    """One player's. It remembers its earlier slips, since undoing one is not a mistake."""

    def __init__(self, random: Random, rate: float) -> None:
        self._random = random
        self._rate = rate
        self._disturbed: set[str] = set()
        self._first_order: tuple[str, str] | None = None  # its card, and its time

    def make(self, inputs: Inputs, card: str) -> WrongValues:
        """Values to send in place of the right ones. Mostly there are none."""
        possible = list(self._possible(inputs, card))
        if "districts-0" in inputs and self._first_order is None:
            self._first_order = card, str(inputs["at"].initial)
        if not possible or self._random.random() >= self._rate:
            return {}
        mistake = self._random.choice(possible)
        for name, value in mistake.items():
            if name == "level-0":
                self._disturbed.update(option.value for option in inputs["districts-0"].options)
            elif isinstance(value, list):
                self._disturbed.update(set(map(str, value)) ^ set(_chosen(inputs[name])))
        return mistake

    def _possible(self, inputs: Inputs, card: str) -> Iterator[WrongValues]:
        if "districts-0" in inputs and not _chosen(inputs.get("unchanged")):
            yield from self._in_an_order(inputs, card)
        for name in ("districts", "shelters"):  # one left out of a lifting, or not opened
            chosen = _chosen(inputs.get(name))
            if len(chosen) > 1 and WHOLE not in chosen and chosen[-1] not in self._disturbed:
                yield {name: chosen[:-1]}
        if "text" in inputs and "wrong" in inputs:
            yield {"text": ""}

    def _in_an_order(self, inputs: Inputs, card: str) -> Iterator[WrongValues]:
        districts, level = inputs["districts-0"], int(str(inputs["level-0"].initial))
        chosen = _chosen(districts)
        if WHOLE in chosen or "districts-1" in inputs:
            return
        standing = {
            option.value: int(found[1]) if (found := _IN_FORCE.search(option.label)) else 0
            for option in districts.options
        }
        yield {"level-0": str(level + 1 if level < _HIGHEST else level - 1)}
        if len(chosen) > 1 and standing[chosen[-1]] < level:
            yield {districts.name: chosen[:-1]}
        others = [name for name in standing if name not in {*chosen, *self._disturbed, WHOLE}]
        if others:
            yield {districts.name: [*chosen, others[-1]]}
        first_card, first_time = self._first_order or (card, "")
        raises = any(standing[name] for name in chosen)
        if raises and first_card != card and first_time != inputs["at"].initial:
            yield {"at": first_time}


def _chosen(field: Input | None) -> list[str]:
    initial = field.initial if field else None
    return [str(each) for each in initial] if isinstance(initial, list) else []
