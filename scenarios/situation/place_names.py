"""What a district may be called."""

import re

from scenarios.base.refusal import Refusal
from scenarios.japan.municipalities import Municipality, normalise_name
from scenarios.situation import place_names_texts as texts
from scenarios.situation.places import ELSEWHERE, WHOLE, is_label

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


def is_reserved(name: str, municipality: Municipality | None = None) -> bool:
    """Whether forms and 伝達文 would take it for the whole municipality, or for the rest of it."""
    plain = normalise_name(name)
    if municipality:
        own = plain.removeprefix(municipality.prefecture)
        plain = own.removeprefix(normalise_name(municipality.name))
    return plain == ELSEWHERE or bool(_WHOLE.fullmatch(plain))
