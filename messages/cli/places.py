"""Imported shelters and districts, for the command line."""

from collections.abc import Sequence

from scenarios.japan.municipalities import Municipality, shown_names
from scenarios.readers.lists.districts import District
from scenarios.readers.lists.shelters import ListedShelter
from scenarios.readers.tables.listing import Skipped


def shelters_json(
    shelters: Sequence[ListedShelter], skipped: Sequence[Skipped]
) -> dict[str, object]:
    names = shown_names(each.municipality for each in shelters)
    return {
        "shelters": [
            {
                "name": each.name,
                "municipality": names[each.municipality],
                "address": each.address,
                "capacity": each.capacity,
                "designations": each.designations,
                "ruled_out": each.ruled_out,
                "reading": each.reading,
            }
            for each in shelters
        ],
        "skipped": _skipped_json(skipped),
    }


def districts_json(districts: Sequence[District], skipped: Sequence[Skipped]) -> dict[str, object]:
    names = shown_names(each.municipality for each in districts)
    return {
        "districts": [
            {
                "name": each.name,
                "municipality": names[each.municipality],
                "area": each.area,
                "reading": each.reading,
            }
            for each in districts
        ],
        "skipped": _skipped_json(skipped),
    }


def shelter_list(municipality: Municipality, shelters: Sequence[ListedShelter]) -> str:
    lines = [
        "\t".join(filter(None, (s.name, s.address, _capacity(s), _hazards(s), _reading(s))))
        for s in shelters
    ]
    return _listed(municipality, "避難所", "shelters", lines)


def district_list(municipality: Municipality, districts: Sequence[District]) -> str:
    lines = ["\t".join(filter(None, (each.name, each.area, _reading(each)))) for each in districts]
    return _listed(municipality, "地区", "districts", lines)


def _skipped_json(skipped: Sequence[Skipped]) -> list[dict[str, object]]:
    return [{"row": s.row, "reason": s.reason, "sheet": s.sheet} for s in skipped]


def _reading(place: District | ListedShelter) -> str | None:
    return place.reading and f"読み: {place.reading}"


def _capacity(shelter: ListedShelter) -> str | None:
    return f"{shelter.capacity}人" if shelter.capacity else None


def _hazards(shelter: ListedShelter) -> str | None:
    if shelter.designations:
        return "指定: " + "・".join(each.label for each in shelter.designations)
    return "不適: " + "・".join(each.label for each in shelter.ruled_out) if shelter.marks else None


def _listed(municipality: Municipality, what: str, command: str, lines: Sequence[str]) -> str:
    if not lines:
        fix = f"kunren {command} import で取り込みます。"
        return f"{municipality.full_name}の{what}は、まだありません。{fix}"
    return "\n".join([f"{municipality.full_name}の{what} {len(lines)}件", *lines])
