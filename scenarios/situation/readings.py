"""The names that a drill can say aloud, and how its provisional ones are read."""

import re
from collections.abc import Mapping

from scenarios.japan.municipalities import Municipality
from scenarios.situation.places import PROVISIONAL, Places

_LETTERS = {"A": "えー", "B": "びー", "C": "しー", "D": "でぃー", "E": "いー", "F": "えふ"}
_LABELLED = {f"{letter}地区": f"{kana}ちく" for letter, kana in _LETTERS.items()}
_NUMBERS = ("いち", "に", "さん", "よん", "ご", "ろく", "なな", "はち", "きゅう")
_PROVISIONAL = re.compile(rf"(.+?)(?:第([1-9])避難所)?{PROVISIONAL}")


def real_names(municipality: Municipality, places: Places) -> list[str]:
    """Its own name, and its districts, their areas and its shelters. None is provisional."""
    districts = places.districts
    areas = (places.areas[name] for name in districts if name in places.areas)
    names = (municipality.name, *districts, *areas, *(each.name for each in places.shelters))
    return [name for name in dict.fromkeys(names) if not name.endswith(PROVISIONAL)]


def with_readings(
    places: Places, municipality: Municipality, known: Mapping[str, str | None]
) -> Places:
    """Only those of its real names, since the journal keeps them for every municipality."""
    found = {name: kana for name in real_names(municipality, places) if (kana := known.get(name))}
    return places.model_copy(update={"readings": found})


def readings_in(places: Places) -> dict[str, str]:
    """Those that it keeps, and those of its provisional names."""
    names = (*places.labels.values(), *(each.name for each in places.shelters))
    built = {name: kana for name in names if (kana := _of_provisional(name, places.readings))}
    return built | places.readings


def _of_provisional(name: str, known: Mapping[str, str]) -> str | None:
    """A地区（仮） and 入野第1避難所（仮）, from their parts."""
    parts = _PROVISIONAL.fullmatch(name)
    if not parts or not (district := known.get(parts[1]) or _LABELLED.get(parts[1])):
        return None
    shelter = f"だい{_NUMBERS[int(parts[2]) - 1]}ひなんじょ" if parts[2] else ""
    return f"{district}{shelter}かり"
