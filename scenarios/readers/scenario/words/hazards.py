"""The hazard that a row is about: by its own words, or else by the rows above it."""

import re
from dataclasses import dataclass, replace
from functools import lru_cache

from scenarios.japan.hazards import Hazard, hazards_in
from scenarios.plan.named_places import plain
from scenarios.readers.scenario.words import texts
from scenarios.readers.scenario.words.hazard_words import (
    BECAUSE,
    DENIAL,
    EFFECTS,
    HINTS,
    OTHER_CAUSE,
    PRECAUTION,
    STANDING,
    SYNONYMS,
    ZONE,
)

_CLAUSE_END = re.compile(r"[、。※「」\n]|: ?|(?<=ため)")
# A letter stands for a different district in each municipality, so no resident may hear it.
_LETTERED = re.compile(r"[A-Z](?:[・~〜と]?[A-Z]|地区[・と][A-Z])*地区(?:で[はも]?|の|に|から|は)?")
_ACT = re.compile(
    r"(?:によ[るり]|に伴[うい]|で|の)?(?:(?<!噴火)警戒レベル\d|避難指示|高齢者等避難).*"
)


@dataclass(frozen=True)
class Cause:
    """What an order would be for."""

    hazard: Hazard
    reason: str | None = None  # should it be for `other`
    assumed: bool = False


UNSAID = Cause(Hazard.LANDSLIDE, assumed=True)


@lru_cache(maxsize=1024)
def named_in(text: str) -> tuple[Hazard, ...]:
    """The hazards that a text names beyond doubt, whatever it says of them."""
    text = unhinted = PRECAUTION.sub("", plain(text))
    for hint in HINTS:
        unhinted = hint.sub("", unhinted)
    found = {*hazards_in(unhinted), *(each for each, word in SYNONYMS.items() if word.search(text))}
    found -= {effect for cause, effect in EFFECTS.items() if cause.search(text)}
    if Hazard.TSUNAMI in found and not OTHER_CAUSE.search(unhinted):
        found.discard(Hazard.OTHER)  # 地震による津波
    return tuple(hazards_in(" ".join(each.label for each in found)))  # in order of precedence


def cause_of_row(event: str, reason: str, act: str, before: Cause) -> Cause:
    """The act beats its reason, which beats the event. A name beats a hint, wherever each is."""
    unzoned = ZONE.sub("", act)
    if any(not each.has_levels for each in named_in(event)):
        act = unzoned
    cause = replace(before, assumed=True) if event or reason or BECAUSE.search(act) else before
    for text in sorted((event, reason, act), key=lambda each: bool(named_in(each))):
        cause = _cause_in(text, cause)
    if named_in(f"{reason}\n{unzoned}"):
        return cause
    if named_in(act):  # by a zone alone
        in_doubt = not before.hazard.has_levels and cause.hazard is not before.hazard
    else:
        in_doubt = _only_recalls(event)
    return replace(cause, assumed=True) if in_doubt else cause


def _only_recalls(event: str) -> bool:
    """As 「洪水警報は継続中。煙が上がる」 does, whose news may be of another hazard."""
    news = STANDING.sub("", event)
    return bool(re.search(r"\w", news)) and not named_in(news)


def _cause_in(text: str, before: Cause) -> Cause:
    """`before` is what the script was about, and stands unless the text says otherwise."""
    text = plain(text)
    said = DENIAL.sub("", text)
    if before.hazard in set(named_in(text)) - set(named_in(said)):
        before = UNSAID
    if named := named_in(STANDING.sub("", said)) or named_in(said):
        earlier = before.reason if before.hazard is Hazard.OTHER else None
        return Cause(named[0], _reason(said, OTHER_CAUSE) or earlier, assumed=len(named) > 1)
    for hint, hazards in HINTS.items():
        if hint.search(said):
            guess = Cause(hazards[0], _reason(said, hint), assumed=True)
            return before if before.hazard in hazards and before != UNSAID else guess
    return before


def ended_in(text: str) -> tuple[Hazard, ...]:
    """For a lifting, which is about what has passed and not about what goes on."""
    return named_in(STANDING.sub("", text))


def _reason(text: str, cause: re.Pattern[str]) -> str | None:
    for clause in _CLAUSE_END.split(text):
        if cause.search(said := _ACT.sub("", _LETTERED.sub("", clause)).strip()):
            return texts.because(said)
    return None


class Story:
    """What a track's rows have been about so far."""

    def __init__(self) -> None:
        self.cause = UNSAID

    def hear(self, event: str) -> None:
        """An event that names no hazard may be about a new one."""
        self.cause = cause_of_row(event, "", "", self.cause)

    def follow(self, ordered: Cause) -> None:
        """An order for another hazard than the events' leaves the next order in doubt."""
        if self.cause.assumed or ordered.hazard is self.cause.hazard:
            self.cause = ordered
        else:
            self.cause = replace(self.cause, assumed=True)
