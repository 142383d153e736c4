"""Finding and reading criteria: built in, or a municipality's own file."""

from collections.abc import Callable, Mapping
from functools import cache, lru_cache
from os.path import isfile  # unlike Path.is_file, it does not raise on a name that is too long
from pathlib import Path

from scenarios.base import yaml_texts
from scenarios.base.refusal import Refusal
from scenarios.base.yaml_file import Document, parse_yaml, read_yaml
from scenarios.criteria import file_texts
from scenarios.criteria.consistency import blanks, faults
from scenarios.criteria.rules import Criteria
from scenarios.japan.municipalities import Municipality, find_municipality
from scenarios.library import LIBRARY

_FOLDER = LIBRARY / "criteria"


def load_criteria(
    name_or_path: str, handed_in: Callable[[Municipality], Criteria | None] = lambda _: None
) -> Criteria:
    path = Path(name_or_path)
    if path.suffix or len(path.parts) > 1 or isfile(path):  # noqa: PTH113
        return _read(path)
    municipality = find_municipality(name_or_path)
    if criteria := handed_in(municipality) or built_in_criteria(municipality):
        return criteria
    built_in = [find_municipality(each.stem).name for each in _FOLDER.glob("[0-9]*.yaml")]
    raise file_texts.not_built_in(municipality.name, built_in)


@lru_cache(maxsize=16)  # a tool asks again for every page
def parse_criteria(data: bytes, name: str) -> Criteria:
    return _checked(parse_yaml(data, name))


@cache
def built_in_criteria(municipality: Municipality) -> Criteria | None:
    path = _FOLDER / f"{municipality.code}.yaml"
    return _read(path) if path.is_file() else None


def areas_of(criteria: Criteria) -> Mapping[str, str]:
    """Each district's 地域, under every spelling of the district."""
    areas = {name: area for area, districts in criteria.areas.items() for name in districts}
    return areas | {
        other: areas[name] for other, name in criteria.spellings.items() if name in areas
    }


def _read(path: Path) -> Criteria:
    return _checked(read_yaml(path))


def _checked(document: Document) -> Criteria:
    criteria = document.validate(Criteria)
    found = [
        yaml_texts.at(document.name, document.line(at), message)
        for at, message in (*blanks(document.root), *faults(criteria))
    ]
    if found:
        raise Refusal(yaml_texts.listed(found))
    return criteria
