"""The phrases that differ between hazards, from each language's `hazards.yaml`."""

from functools import cache
from pathlib import Path
from typing import Any

import yaml

from messages.broadcast.media import Language
from scenarios.japan.hazards import Hazard

_TEMPLATES = Path(__file__).with_name("templates")


def hazard_phrases(hazard: Hazard, language: Language, river: str | None = None) -> dict[str, str]:
    phrases = dict(_table(language)[hazard])
    with_river = phrases.pop("with_river", {})
    if river:
        phrases |= {key: text.replace("{river}", river) for key, text in with_river.items()}
    return phrases


@cache
def _table(language: Language) -> dict[str, dict[str, Any]]:
    return dict(yaml.safe_load((_TEMPLATES / language / "hazards.yaml").read_text("utf-8")))
