"""A 伝達文 during a drill, where the drill's own wording must never stand in the way of one."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Any

from messages.broadcast.composing import Part, compose
from messages.broadcast.content import BroadcastContent
from messages.broadcast.media import Language, Medium
from messages.broadcast.own_wording import Wording
from scenarios.base.refusal import Refusal

_STAND_INS: dict[str, Any] = {"river": "〇〇川", "place": "〇〇", "shelters": ("〇〇避難所",)}


@dataclass(frozen=True)
class DrillText:
    parts: list[Part]
    stood_in: bool = False  # 〇〇 stands for a value that the own wording needs.
    fault: Refusal | None = None  # Why ours took the place of the own wording.


def compose_for_drill(
    content: BroadcastContent,
    own: Mapping[str, str],
    *,
    medium: Medium = Medium.RADIO,
    language: Language = Language.JA,
) -> DrillText:
    """Always marked 訓練. `own` holds the files of the drill's wording."""
    wording, filled, fault = _wording(tuple(own.items())), content, None
    while fault is None and wording.template_for(content, medium, language):
        try:
            parts = compose(filled, medium=medium, language=language, wording=wording)
        except Refusal as refusal:
            field = refusal.field or ""
            if field in _STAND_INS and not getattr(filled, field):
                filled = replace(filled, **{field: _STAND_INS[field]})
            else:
                fault = refusal
        else:
            return DrillText(parts, stood_in=filled is not content)
    return DrillText(compose(content, medium=medium, language=language), fault=fault)


@lru_cache(maxsize=8)
def _wording(files: tuple[tuple[str, str], ...]) -> Wording:
    return Wording(dict(files))
