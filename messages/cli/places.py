"""Imported shelters and districts, for the command line."""

from collections import Counter
from collections.abc import Iterable, Sequence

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
            }
            for each in shelters
        ],
        "skipped": [{"row": s.row, "reason": s.reason, "sheet": s.sheet} for s in skipped],
    }


def shelters_imported(shelters: Sequence[ListedShelter]) -> str:
    counts = _counted(each.municipality for each in shelters)
    return f"避難所を{len(shelters):,}件取り込みました: {counts}"


def districts_imported(districts: Sequence[District]) -> str:
    counts = _counted(each.municipality for each in districts)
    return f"地区を{len(districts):,}件取り込みました: {counts}\nこれから作成する訓練で使います。"


def shelter_list(municipality: Municipality, shelters: Sequence[ListedShelter]) -> str:
    lines = [
        "\t".join(filter(None, (s.name, s.address, f"{s.capacity}人" if s.capacity else None)))
        for s in shelters
    ]
    return _listed(municipality, "避難所", "shelters", lines)


def district_list(municipality: Municipality, districts: Sequence[District]) -> str:
    lines = ["\t".join(filter(None, (each.name, each.area))) for each in districts]
    return _listed(municipality, "地区", "districts", lines)


def _listed(municipality: Municipality, what: str, command: str, lines: Sequence[str]) -> str:
    if not lines:
        fix = f"kunren {command} import で取り込みます。"
        return f"{municipality.full_name}の{what}は、まだありません。{fix}"
    return "\n".join([f"{municipality.full_name}の{what} {len(lines)}件", *lines])


def _counted(municipalities: Iterable[Municipality]) -> str:
    counts = Counter(municipalities)
    names = shown_names(counts)
    return "、".join(f"{names[municipality]} {count}" for municipality, count in counts.items())
