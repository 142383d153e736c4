"""What a district or a shelter may be called."""

import re
from collections.abc import Iterable, Set

from scenarios.base.refusal import Refusal
from scenarios.japan.hazards import Designation
from scenarios.japan.municipalities import Municipality, normalise_name
from scenarios.situation import place_names_texts as texts
from scenarios.situation.places import ELSEWHERE, PROVISIONAL, WHOLE, Shelter, is_label

# Of a Slack option's 75 characters, the rest go to a label and a state: A：…（レベル4 発令中）.
LONGEST_PLACE_NAME = 60

_WHOLE = re.compile(
    rf"(?:(?:[市町村区]|市区?町村)?内?の?{WHOLE}|全[市町村]|(?:全|全ての?|すべての)(?:地区|地域|区域))"
    r"(?:\(.*\))?"
)


def require_district_name(
    name: str, municipality: Municipality | None = None, *, field: str | None = None
) -> None:
    """For a name on its way in. One that is stored already is never held to this."""
    if len(name) > LONGEST_PLACE_NAME:
        problem = texts.too_long(name, LONGEST_PLACE_NAME)
    elif is_reserved(name, municipality):
        problem = texts.reserved(name)
    elif is_label(name):
        problem = texts.a_label(name)
    elif not any(map(str.isalnum, name)):
        problem = texts.no_letters(name)
    else:
        return
    raise Refusal(problem, field=field)


def shelter_named(
    name: str, needs: Set[Designation], sites: Iterable[Shelter], *, confirmed: bool, field: str
) -> Shelter:
    """The listed site of this name, or else a new one, if it will do for these `needs`.

    A person may have `confirmed` its designations, which counts only where no list gives any.
    """
    if not any(map(str.isalnum, name)):
        raise Refusal(texts.no_shelter_name(name), field=field)
    plain = normalise_name(name)
    if plain.endswith(normalise_name(PROVISIONAL)):
        raise Refusal(texts.still_provisional(name), field=field)
    listed = [each for each in sites if not (each.typed or each.provisional)]
    named = (s for s in listed if plain in map(normalise_name, (s.name, s.name_with_address)))
    site = next(named, None)
    if site is None:
        if any(normalise_name(f"{name}（{s.address}）") == normalise_name(s.name) for s in listed):
            raise Refusal(texts.namesakes(name), field=field)
        site = Shelter(name=name, typed=True)
    if site.fits(needs):
        return site
    if not site.could_fit(needs):
        raise Refusal(texts.not_designated(site, needs), field=field)
    if not confirmed:
        raise Refusal(texts.not_confirmed(name), field=field)
    return site.model_copy(update={"confirmed": True})


def is_reserved(name: str, municipality: Municipality | None = None) -> bool:
    """Whether forms and 伝達文 would take it for the whole municipality, or for the rest of it."""
    plain = normalise_name(name)
    if municipality:
        own = plain.removeprefix(municipality.prefecture)
        plain = own.removeprefix(normalise_name(municipality.name))
    return plain == ELSEWHERE or bool(_WHOLE.fullmatch(plain))
