"""The 発令理由 and 避難行動指針 that a form offers for each hazard and level."""

from functools import cache
from typing import Literal

from messages.broadcast.media import Language
from messages.broadcast.tables import load_table
from scenarios.japan.hazards import Hazard
from scenarios.japan.levels import Level

Purpose = Literal["reason", "guidance"]


def choices(purpose: Purpose, hazard: Hazard, level: Level) -> list[str]:
    return _table()[hazard][purpose].get(level, [])


@cache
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


def reason_for(hazard: Hazard, reason: str) -> str:
    """Without ours for another hazard, or a general one, which a text gives in its own words."""
    if hazard is Hazard.OTHER:
        return reason
    ours = all_choices("reason")
    own = {line for level in hazard.levels for line in choices("reason", hazard, level)[1:]}
    return "\n".join(line for line in reason.splitlines() if line in own or line not in ours)


def guidance_for(hazard: Hazard, level: Level, guidance: str) -> str:
    """One report can hold several orders, and a sentence of ours goes only with its own."""
    ours, fitting = all_choices("guidance"), choices("guidance", hazard, level)
    return "\n".join(line for line in guidance.splitlines() if line in fitting or line not in ours)


def translated(sentence: str, language: Language) -> str | None:
    """A sentence of ours in やさしい日本語 or English. None for any other."""
    table: dict[str, str] = load_table("choices", language)
    return table.get(sentence) or table.get(sentence.rstrip("。"))


def _table() -> dict[str, dict[str, dict[int, list[str]]]]:
    return load_table("choices", Language.JA)
