"""What is said of a list of shelters or districts that is imported, on any surface."""

from collections import Counter
from collections.abc import Collection, Sequence

from messages.text import listing
from scenarios.drill.state import Drill
from scenarios.japan.hazards import Designation
from scenarios.japan.municipalities import Municipality, normalise_name, shown_names
from scenarios.readers.lists.districts import District
from scenarios.readers.lists.merging import Clash
from scenarios.readers.lists.shelters import ListedShelter

_MOST_KEPT = 10
_NO_DESIGNATIONS = "この一覧にはありません。指定のない避難所は、津波の避難先にはしません。"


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


def about_shelters(shelters: Sequence[ListedShelter], *, stored: bool) -> list[str]:
    fit = Counter(hazard for each in shelters for hazard in each.designations)
    hazards = "、".join(f"{each.label} {fit[each]:,}" for each in Designation)
    return [
        _count("避難所", shelters, stored),
        f"災害ごとの指定: {hazards if fit else _NO_DESIGNATIONS}",
        _readings(shelters),
    ]


def about_districts(districts: Sequence[District], *, stored: bool) -> list[str]:
    return [_count("地区", districts, stored), _readings(districts)]


def first_names(places: Sequence[District | ListedShelter]) -> str:
    """From which anyone can tell whether the right column was read."""
    return f"名前: {listing([each.name for each in places], 100)}"


def districts_replaced(municipalities: Collection[Municipality]) -> list[str]:
    return [f"{_names(municipalities)}の前の一覧は、この一覧に置き換わります。"] * bool(
        municipalities
    )


def not_yours(municipalities: Collection[Municipality]) -> str:
    return (
        f"{_names(municipalities)}の行は、取り込みません。"
        "取り込めるのは、この訓練に参加する、同じ都道府県の市町村の分だけです。"
    )


def drill_changed(drill: Drill, changed: Collection[str]) -> str:
    places = {each.name: each.situation.places for each in drill.municipalities()}
    provisional = [
        name
        for name, each in places.items()
        if each.provisional_districts or any(shelter.provisional for shelter in each.shelters)
    ]
    done = f"{listing(changed, 200)}に反映しました。" if changed else "変わる名前はありません。"
    fix = "一覧を足すか、各団体が「地区名を変える」「避難所名を変える」で直せます。"
    left = f"仮の名前が残る市町村: {listing(provisional, 200)}。{fix}" if provisional else ""
    return f"訓練 {drill.id}: {done}{left}"


def _count(what: str, places: Sequence[District | ListedShelter], stored: bool) -> str:
    counts = Counter(each.municipality for each in places)
    names = shown_names(counts)
    each = listing([f"{names[town]} {count}" for town, count in counts.items()], 900)
    return f"{what}を{len(places):,}件{'取り込みました' if stored else '読みました'}: {each}"


def _names(municipalities: Collection[Municipality]) -> str:
    return listing(list(shown_names(municipalities).values()), 200)


def _readings(places: Sequence[District | ListedShelter]) -> str:
    return f"読み（かな）のあるもの: {sum(bool(each.reading) for each in places):,}件"
