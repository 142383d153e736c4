"""A municipality's own wording: a set of templates, each named for the order that it announces."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Self

from messages.broadcast import texts
from messages.broadcast.content import BroadcastContent
from messages.broadcast.media import RULES, Language, Medium
from messages.broadcast.sandbox import OwnTemplate
from scenarios.base.files import decode, read_bytes
from scenarios.japan.hazards import Hazard
from scenarios.japan.levels import Level

_MAX_FILE_BYTES = 1_000_000
_FILE_NAMES = tuple(
    f"{hazard}-{level:d}{stage}.txt"
    for hazard in Hazard
    for level in hazard.levels
    for stage in (("", "-imminent", "-occurred") if level is Level.FIVE else ("",))
)


@dataclass(frozen=True)
class Wording:
    """`files` maps a file's name to its text, and is all that needs storing."""

    files: Mapping[str, str]
    _templates: Mapping[str, OwnTemplate] = field(init=False, repr=False, compare=False)

    def __post_init__(self) -> None:
        for name in self.files:
            if name.lower() not in _FILE_NAMES:
                raise texts.misnamed(name, _FILE_NAMES)
        templates = {name.lower(): OwnTemplate(name, text) for name, text in self.files.items()}
        object.__setattr__(self, "_templates", templates)

    @classmethod
    def from_folder(cls, path: Path) -> Self:
        try:
            found = sorted(each for each in path.iterdir() if _meant_as_wording(each.name))
        except OSError:
            raise texts.not_a_folder(path) from None
        return cls(
            {
                each.name: decode(read_bytes(each, limit=_MAX_FILE_BYTES), each.name)
                for each in found
            }
        )

    def template_for(
        self, content: BroadcastContent, medium: Medium, language: Language
    ) -> OwnTemplate | None:
        """None where the built-in wording applies."""
        if content.eases or RULES[medium].short or language != Language.JA:
            return None
        order = f"{content.hazard}-{content.level:d}"
        stage = "occurred" if content.occurred else "imminent"
        return self._templates.get(f"{order}-{stage}.txt") or self._templates.get(f"{order}.txt")


def _meant_as_wording(name: str) -> bool:
    """True of flood_4.txt too, so that it is refused and not passed over like a README."""
    return name.lower().startswith(tuple(Hazard)) and name.lower().endswith(".txt")
