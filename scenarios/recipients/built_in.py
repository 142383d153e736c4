"""The lists that come with kunren."""

from functools import cache
from pathlib import Path

from pydantic import RootModel

from scenarios.base.yaml_file import read_yaml
from scenarios.library import LIBRARY
from scenarios.recipients.lines import read_lines
from scenarios.recipients.model import Recipients

_FOLDER = LIBRARY / "recipients"


def built_in_recipients(code: str | None) -> Recipients:
    """That of the municipality with this code, or else the general one."""
    return _read(_files().get(code or "") or _files()["default"])


@cache
def _files() -> dict[str, Path]:
    return {path.stem: path for path in _FOLDER.glob("*.yaml")}


@cache
def _read(path: Path) -> Recipients:
    return read_lines(read_yaml(path).validate(RootModel[list[str]]).root)
