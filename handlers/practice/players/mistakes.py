"""The slips of real drills, made on a form as it is shown. Nothing here asks the grader."""

from collections.abc import Iterator, Mapping
from enum import StrEnum
from random import Random
from typing import NamedTuple

from handlers.practice.room import Input, Value
from messages.cli import practice
from scenarios.japan.hazards import Hazard
from scenarios.situation.kinds.damage import ITEMS
from scenarios.situation.places import WHOLE

Inputs = Mapping[str, Input]
WrongValues = dict[str, Value]


class Kind(StrEnum):
    DISTRICT = "district"
    LEVEL = "level"
    TIME = "time"
    HAZARD = "hazard"
    OCCURRED = "occurred"
    SHELTER = "shelter"
    NO_FIGURES = "no-figures"
    CORRECTION_TEXT = "correction-text"
    ENDED_EARLY = "ended-early"
    OUT_OF_ORDER = "out-of-order"
    AMENDED = "amended"
    LATE = "late"


class Mistake(NamedTuple):
    kind: Kind
    values: WrongValues  # to send in place of the right ones


_IN_FORCE = "発令中"
_PUT_OFF = 0.3  # of the rate of mistakes
_NOTICED = 0.25  # the share of mistakes that their maker amends


class Mistakes:
    """One player's. It remembers its earlier slips, since undoing one is not a mistake."""

    def __init__(self, random: Random, rate: float) -> None:
        self._random = random
        self._rate = rate
        self._disturbed: set[str] = set()
        self._first_order: tuple[str, str] | None = None  # its card, and its time

    def see(self, inputs: Inputs, card: str) -> None:
        """Every form, also one in which it will make no mistake."""
        if "districts-0" in inputs and self._first_order is None:
            self._first_order = card, str(inputs["at"].initial)

    def make(self, inputs: Inputs, card: str) -> Mistake | None:
        possible = list(self._possible(inputs, card))
        if not possible or self._random.random() >= self._rate:
            return None
        mistake = self._random.choice(possible)
        for name, value in mistake.values.items():
            if name in ("level-0", "hazard"):
                districts = inputs.get("districts-0") or inputs["districts"]
                self._disturbed.update(option.value for option in districts.options)
            elif isinstance(value, list):
                self._disturbed.update(set(map(str, value)) ^ set(_chosen(inputs[name])))
        return mistake

    def notices(self) -> bool:
        return self._random.random() < _NOTICED

    def puts_off(self) -> bool:
        return bool(self._rate) and self._random.random() < self._rate * _PUT_OFF

    def would_end_something(self, inputs: Inputs) -> bool:
        """Whether this form lifts or closes anything that no earlier slip has touched."""
        lifted = _chosen(inputs.get("districts"))
        in_force = (
            option.value
            for option in (inputs["districts"].options if lifted else ())
            if option.value in lifted and _is_lifted(option.label, inputs)
        )
        return bool({*in_force, *_chosen(inputs.get("closed"))} - self._disturbed)

    def _possible(self, inputs: Inputs, card: str) -> Iterator[Mistake]:
        if "districts-0" in inputs and not _chosen(inputs.get("unchanged")):
            yield from _in_any_order(inputs)
            yield from self._in_a_plain_order(inputs, card)
        for name, kind in (("districts", Kind.DISTRICT), ("shelters", Kind.SHELTER)):
            chosen = _chosen(inputs.get(name))  # one left out of a lifting, or not opened
            if len(chosen) > 1 and WHOLE not in chosen and chosen[-1] not in self._disturbed:
                yield Mistake(kind, {name: chosen[:-1]})
        if "districts" in inputs and "hazard" in inputs:
            yield from self._in_a_lifting(inputs)
        if "text" in inputs and (_chosen(inputs.get("wrong")) or _chosen(inputs.get("right"))):
            for text in ("", practice.VAGUE_CORRECTION):
                yield Mistake(Kind.CORRECTION_TEXT, {"text": text})
        if "dead" in inputs:
            yield Mistake(Kind.NO_FIGURES, {item.key: None for item in ITEMS})
            yield Mistake(Kind.AMENDED, {"dead": 100})  # which only its maker can notice

    def _in_a_lifting(self, inputs: Inputs) -> Iterator[Mistake]:
        """Lifting every hazard, where another one stands in a district."""
        if not (meant := inputs["hazard"].initial):
            return
        chosen = set(_chosen(inputs["districts"])) - self._disturbed
        labels = [each.label for each in inputs["districts"].options if each.value in chosen]
        if any(_level(label, other) for label in labels for other in Hazard if other != meant):
            yield Mistake(Kind.HAZARD, {"hazard": None})

    def _in_a_plain_order(self, inputs: Inputs, card: str) -> Iterator[Mistake]:
        districts, level = inputs["districts-0"], int(str(inputs["level-0"].initial))
        chosen = _chosen(districts)
        if WHOLE in chosen or "districts-1" in inputs:
            return
        hazard = Hazard(str(inputs["hazard"].initial))
        standing = {option.value: _level(option.label, hazard) for option in districts.options}
        yield Mistake(
            Kind.LEVEL, {"level-0": str(level + 1 if level < max(hazard.levels) else level - 1)}
        )
        if len(chosen) > 1 and standing[chosen[-1]] < level:
            yield Mistake(Kind.DISTRICT, {districts.name: chosen[:-1]})
        others = [name for name in standing if name not in {*chosen, *self._disturbed, WHOLE}]
        if others:
            yield Mistake(Kind.DISTRICT, {districts.name: [*chosen, others[-1]]})
        first_card, first_time = self._first_order or (card, "")
        raises = any(standing[name] for name in chosen)
        if raises and first_card != card and first_time != inputs["at"].initial:
            yield Mistake(Kind.TIME, {"at": first_time})


def _in_any_order(inputs: Inputs) -> Iterator[Mistake]:
    hazard = inputs["hazard"]
    other = next(option.value for option in hazard.options if option.value != hazard.initial)
    yield Mistake(Kind.HAZARD, {"hazard": other})
    if occurred := inputs.get("occurred"):
        yield Mistake(Kind.OCCURRED, {"occurred": [] if occurred.initial else occurred.options})


def _level(label: str, hazard: Hazard) -> int:
    """Of a district's order for this hazard, as its option says. 0 for none."""
    names = {n: f"レベル{n}" if hazard.has_levels else n.order_name for n in hazard.levels}
    return next((level for level, name in names.items() if f"{hazard.label} {name}" in label), 0)


def _is_lifted(label: str, inputs: Inputs) -> bool:
    only = inputs["hazard"].initial if "hazard" in inputs else None
    return bool(_level(label, Hazard(str(only)))) if only else _IN_FORCE in label


def _chosen(field: Input | None) -> list[str]:
    initial = field.initial if field else None
    return [str(each) for each in initial] if isinstance(initial, list) else []
