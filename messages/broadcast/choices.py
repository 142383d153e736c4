"""The 発令理由 and 避難行動指針 that a form offers for each hazard and level."""

from functools import cache
from pathlib import Path
from typing import Literal

import yaml

from scenarios.japan.hazards import Hazard
from scenarios.japan.levels import Level

Purpose = Literal["reason", "guidance"]


def choices(purpose: Purpose, hazard: Hazard, level: Level) -> list[str]:
    return _table()[hazard][purpose].get(level, [])


def all_choices(purpose: Purpose) -> dict[str, list[tuple[Hazard, Level]]]:
    """Each sentence, and the orders that it is for."""
    found: dict[str, list[tuple[Hazard, Level]]] = {}
    for hazard in Hazard:
        for level in hazard.levels:
            for sentence in choices(purpose, hazard, level):
                found.setdefault(sentence, []).append((hazard, level))
    return found


def general_reason(hazard: Hazard, level: Level) -> str:
    """True of any such order. `other` has none, since only its reason says what is happening."""
    reasons = choices("reason", hazard, level)
    return reasons[0] if reasons and hazard is not Hazard.OTHER else ""


def particular(reason: str) -> str | None:
    """None for a general reason, which a text gives by itself, with the river and the place."""
    general = (general_reason(hazard, level) for hazard in Hazard for level in Level)
    return None if reason in general else reason


def guidance_for(hazard: Hazard, level: Level, guidance: str) -> str:
    """One report can hold several orders, and a sentence of ours goes only with its own."""
    ours, fitting = all_choices("guidance"), choices("guidance", hazard, level)
    return "\n".join(line for line in guidance.splitlines() if line in fitting or line not in ours)


@cache
def _table() -> dict[str, dict[str, dict[int, list[str]]]]:
    path = Path(__file__).with_name("templates") / "ja" / "choices.yaml"
    return dict(yaml.safe_load(path.read_text("utf-8")))
