"""Imported shelters and districts, for the command line."""

from collections import Counter
from collections.abc import Iterable, Sequence

from scenarios.japan.hazards import Designation
from scenarios.japan.municipalities import Municipality, normalise_name, shown_names
from scenarios.readers.lists.districts import District
from scenarios.readers.lists.merging import Clash
from scenarios.readers.lists.shelters import ListedShelter
from scenarios.readers.tables.listing import Skipped

_MOST_KEPT = 10
_NO_DESIGNATIONS = "この一覧にはありません。指定のない避難所は、津波の避難先にはしません。"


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


def clashes(found: Sequence[Clash]) -> list[str]:
    """Every shelter that is written over is named. Of those that are kept, only the first few."""
    kept = [each for each in found if not each.replaces]
    lines = [_replaced(each) for each in found if each.replaces]
    lines += map(_kept, kept[:_MOST_KEPT])
    if rest := len(kept[_MOST_KEPT:]):
        lines.append(f"ID か名称だけが同じ避難所は、ほかに{rest:,}件あります。どれも残します。")
    return lines


def _replaced(clash: Clash) -> str:
    return (
        f"{clash.new.municipality.name}の{_site(clash.known)}を、同じ避難所として"
        f"{_site(clash.new)}に改めます。"
    )


def _kept(clash: Clash) -> str:
    shared = "名称" if normalise_name(clash.new.name) == normalise_name(clash.known.name) else "ID"
    return (
        f"{clash.new.municipality.name}の{_site(clash.new)}は、取り込み済みの{_site(clash.known)}と"
        f"{shared}だけが同じです。別の避難所として、どちらも残します。"
    )


def _site(shelter: ListedShelter) -> str:
    return f"「{shelter.name}」" + (f"（{shelter.address}）" if shelter.address else "")


def shelters_imported(shelters: Sequence[ListedShelter]) -> str:
    counts = _counted(each.municipality for each in shelters)
    fit = Counter(hazard for each in shelters for hazard in each.designations)
    hazards = "、".join(f"{each.label} {fit[each]:,}" for each in Designation)
    return "\n".join(
        [
            f"避難所を{len(shelters):,}件取り込みました: {counts}",
            f"災害ごとの指定: {hazards if fit else _NO_DESIGNATIONS}",
            _readings(shelters),
        ]
    )


def districts_imported(districts: Sequence[District]) -> str:
    counts = _counted(each.municipality for each in districts)
    return "\n".join(
        [
            f"地区を{len(districts):,}件取り込みました: {counts}",
            _readings(districts),
            "これから作成する訓練で使います。読みは、作成済みの訓練でも使います。",
        ]
    )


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


def _readings(places: Sequence[District | ListedShelter]) -> str:
    return f"読み（かな）のあるもの: {sum(bool(each.reading) for each in places):,}件"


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


def _counted(municipalities: Iterable[Municipality]) -> str:
    counts = Counter(municipalities)
    names = shown_names(counts)
    return "、".join(f"{names[municipality]} {count}" for municipality, count in counts.items())
