"""A municipality's own wording: a set of templates, each named for the order that it announces."""

import io
import zipfile
import zlib
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from pathlib import Path, PureWindowsPath
from typing import Self

from messages.broadcast import texts
from messages.broadcast.content import BroadcastContent
from messages.broadcast.media import RULES, Language, Medium
from messages.broadcast.sandbox import OwnTemplate
from scenarios.base.files import decode, read_bytes
from scenarios.base.texts import too_large
from scenarios.japan.hazards import Hazard
from scenarios.japan.levels import Level

_MAX_FILE_BYTES = 1_000_000
_MOST_ZIPPED = 500
_STAGES = {"": None, "-imminent": False, "-occurred": True}

# What each file announces: the hazard, the level, and whether the disaster has occurred.
ORDERS = {
    f"{hazard}-{level:d}{stage}.txt": (hazard, level, _STAGES[stage])
    for hazard in Hazard
    for level in hazard.levels
    for stage in (_STAGES if level is Level.FIVE else ("",))
}


@dataclass(frozen=True)
class Wording:
    """`files` maps a file's name to its text, and is all that needs storing."""

    files: Mapping[str, str]
    _templates: Mapping[str, OwnTemplate] = field(init=False, repr=False, compare=False)

    def __post_init__(self) -> None:
        for name in self.files:
            if name.lower() not in ORDERS:
                raise texts.misnamed(name, list(ORDERS))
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

    @classmethod
    def from_file(cls, name: str, data: bytes, order: str) -> Self:
        """`order` is the name that it is kept under, which need not be its own."""
        if len(data) > _MAX_FILE_BYTES:
            raise too_large(Path(name), _MAX_FILE_BYTES)
        return cls({order: decode(data, name)})

    @classmethod
    def from_zip(cls, name: str, data: bytes) -> tuple[Self, list[str]]:
        """From whichever folders they are in, and the names of the other files."""
        files: dict[str, str] = {}
        others = []
        for inner, content in _unzipped(name, data):
            if content is None:
                others.append(inner)
            elif (order := order_named(inner)) in files:
                raise texts.zipped_twice(name, inner)
            else:
                files |= cls.from_file(inner, content, order).files
        if not files:
            raise texts.nothing_zipped(name)
        return cls(files), others

    def template_for(
        self, content: BroadcastContent, medium: Medium, language: Language
    ) -> OwnTemplate | None:
        """None where the built-in wording applies."""
        if content.eases or RULES[medium].short or language != Language.JA:
            return None
        order = f"{content.hazard}-{content.level:d}"
        stage = "occurred" if content.occurred else "imminent"
        return self._templates.get(f"{order}-{stage}.txt") or self._templates.get(f"{order}.txt")


def order_named(file: str) -> str:
    """Windows hides the extension, so whoever types flood-4.txt there gets flood-4.txt.txt."""
    return file.lower().replace(".txt.txt", ".txt")


def _unzipped(name: str, data: bytes) -> Iterator[tuple[str, bytes | None]]:
    """Each file's name, with its content if it is meant as wording."""
    try:
        with zipfile.ZipFile(io.BytesIO(data), metadata_encoding=_names_in(data)) as archive:
            if len(archive.infolist()) > _MOST_ZIPPED:
                raise texts.too_many_zipped(name, _MOST_ZIPPED)
            for entry in archive.infolist():
                inner = PureWindowsPath(entry.filename).name
                if entry.is_dir() or inner.startswith("."):  # as macOS adds
                    continue
                if not _meant_as_wording(inner):
                    yield inner, None
                    continue
                with archive.open(entry) as file:
                    yield inner, file.read(_MAX_FILE_BYTES + 1)
    except (zipfile.BadZipFile, zlib.error, EOFError, OSError, RuntimeError, ValueError):
        raise texts.bad_zip(name) from None


def _names_in(data: bytes) -> str:
    """Windows writes Japanese names in CP932 and macOS in UTF-8, and neither says so."""
    try:
        zipfile.ZipFile(io.BytesIO(data), metadata_encoding="utf-8").close()
    except UnicodeDecodeError:
        return "cp932"
    return "utf-8"


def _meant_as_wording(name: str) -> bool:
    """True of flood_4.txt too, so that it is refused and not passed over like a README."""
    return name.lower().startswith(tuple(Hazard)) and name.lower().endswith(".txt")
