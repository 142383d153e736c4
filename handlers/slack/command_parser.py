"""Reading what was typed after `/kunren`."""

import re
import unicodedata
from dataclasses import dataclass
from datetime import datetime
from typing import Any

from messages.slack import command as texts
from messages.slack.command import USAGES, Verb
from messages.slack.controls import CONTROLS, Control
from messages.slack.kit.usage import Argument, DayArgument, NumberArgument, TracksArgument
from scenarios.base.refusal import nearest
from scenarios.base.times import parse_day
from scenarios.drill.state import Drill
from scenarios.japan.municipalities import normalise_name
from scenarios.japan.weather.areas import Measure

_WORDS = {
    word: verb
    for verb, usage in USAGES.items()
    for word in (
        *usage.words.split(),
        *([CONTROLS[verb].label] if isinstance(verb, Control) else []),
        verb.value,
    )
}
# People leave out the space before a number: ずらす10.
_TAKE_A_NUMBER = "|".join(
    usage.word
    for usage in USAGES.values()
    if usage.arguments and isinstance(usage.arguments[0], NumberArgument)
)
_MEASURES = {Measure.WIND: "平均風速|風速|wind", Measure.WAVE: "有義波高|波高|wave"}


@dataclass(frozen=True)
class ParsedCommand:
    verb: Verb | Control | None  # None when nothing was typed
    rest: str


@dataclass(frozen=True)
class Arguments:
    """A control's values by field name. Unless they are `complete`, they fill its form in."""

    given: dict[str, Any]
    complete: bool = False


def parse(text: str) -> ParsedCommand:
    if not text.strip():
        return ParsedCommand(None, "")
    first, *rest = text.split(maxsplit=1)
    word = _narrow(first).lower()
    if joined := re.fullmatch(rf"({_TAKE_A_NUMBER})([-+]?\d.*)", word):
        word, rest = joined[1], [joined[2], *rest]
    if word not in _WORDS:
        raise texts.unknown_verb(first, nearest(word, _WORDS, most=1))
    return ParsedCommand(_WORDS[word], " ".join(rest).strip())


def arguments(drill: Drill, control: Control, rest: str, now: datetime) -> Arguments:
    """One that is left out opens the form, so "no group" is never taken for "every group"."""
    if not rest:
        return Arguments({})
    spec = CONTROLS[control]
    wanted = spec.usage.arguments
    if not wanted:
        raise texts.misused(control, rest)
    words = rest.split(maxsplit=len(wanted) - 1)
    given = {
        argument.name: _value(drill, control, argument, written, now)
        for argument, written in zip(wanted, words, strict=False)
    }
    return Arguments(given, complete=spec.skips_form and len(given) == len(wanted))


def measures(rest: str) -> tuple[str, dict[str, str]]:
    """The municipality's name and the readings, from 室戸市 風速22 波高 3.5m."""
    rest, found = _narrow(rest), {}
    for measure, names in _MEASURES.items():
        pattern = re.compile(rf"(?:--)?(?:{names})\s*[=:]?\s*([^\s、,風波]*)[、,]?", re.IGNORECASE)
        if reading := pattern.search(rest):
            found[measure.value] = reading[1]
            rest = pattern.sub(" ", rest, count=1)
    if any(re.fullmatch(r"[\d.]{1,4}(m.*)?", word) for word in rest.split()):
        raise texts.misused(Verb.LEVELS, rest.strip())
    return rest.strip(), found


def step_number(verb: Verb, rest: str) -> int | None:
    found = re.fullmatch(r"(?:項番)?\s*(\d{1,9})", _narrow(rest))
    if rest and not found:
        raise texts.misused(verb, rest)
    return int(found[1]) if found else None


def participant_or_track(drill: Drill, written: str) -> str:
    """三原 will do for 三原村, where nothing else begins so."""
    known = {normalise_name(name): name for name in (*drill.tracks, *drill.participants)}
    wanted = normalise_name(written).removeprefix(drill.plan.prefecture) or drill.plan.prefecture
    alike = [name for key, name in known.items() if key.startswith(wanted)]
    if found := known.get(wanted) or (alike[0] if len(alike) == 1 else None):
        return found
    raise texts.no_such_participant(written, alike[:5] or nearest(written, known.values()))


def _value(
    drill: Drill, control: Control, argument: Argument, written: str, now: datetime
) -> object:
    match argument:
        case NumberArgument():
            if found := re.fullmatch(argument.pattern, _narrow(written)):
                return int(found[1])
            raise texts.misused(control, written)
        case DayArgument():
            return parse_day(written, now).isoformat()
        case TracksArgument():
            return _tracks(drill, written)
        case _:
            return written


def _tracks(drill: Drill, written: str) -> list[str]:
    """An unknown name is passed on, for the use case to refuse with the known ones."""
    known = {normalise_name(name): name for name in drill.tracks}
    words = [written] if normalise_name(written) in known else re.findall(r"[^\s、,，]+", written)
    return [known.get(normalise_name(word), word) for word in words or [written]]


def _narrow(text: str) -> str:
    # A Japanese keyboard gives ー or − for the minus key.
    return re.sub(r"[ー−‐](?=\d)", "-", unicodedata.normalize("NFKC", text))
