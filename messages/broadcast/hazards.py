"""The phrases that differ between hazards, from each language's `hazards.yaml`."""

from messages.broadcast.media import Language
from messages.broadcast.phrasing import without_readings
from messages.broadcast.tables import load_table
from scenarios.japan.hazards import Hazard
from scenarios.japan.levels import Level


def hazard_phrases(
    hazard: Hazard,
    language: Language,
    river: str | None = None,
    *,
    level: Level = Level.FOUR,
    spoken: bool = False,
) -> dict[str, str]:
    """A phrase is one text or one for each level, and may name another in braces."""
    row = dict(load_table("hazards", language)[hazard])
    with_river = row.pop("with_river", {})
    phrases = {
        key: text[level] if isinstance(text, dict) else text
        for key, text in (row | with_river if river else row).items()
    }
    if spoken:
        phrases = {key: without_readings(text) for key, text in phrases.items()}
    # The river goes in last, so that braces in its name stay text.
    return {
        key: text.format(river="{river}", **phrases).replace("{river}", river or "")
        for key, text in phrases.items()
    }
