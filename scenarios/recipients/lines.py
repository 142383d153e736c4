"""A list as the lines that a municipality types, in a form or in its criteria file."""

import re
from collections.abc import Iterator, Sequence
from itertools import groupby

from scenarios.base import yaml_texts
from scenarios.base.refusal import Refusal
from scenarios.japan.hazards import Hazard
from scenarios.japan.levels import Level
from scenarios.japan.municipalities import normalise_name
from scenarios.recipients import texts
from scenarios.recipients.model import Recipient, Recipients

# With these, the longest list still fits in one of Slack's inputs.
MOST_LINES, LONGEST_NAME = 40, 30

_HEADING = "■"
_BULLET = re.compile(r"^[・･●○*-]\s*")
_LINE = re.compile(r"([^【】\[\]［］]*)(?:[【\[［]([^【】\[\]［］]+)[】\]］])?")
_HAZARDS = {each.label: each for each in Hazard}
_LEVELS = {"レベル4以上": Level.FOUR, "レベル5以上": Level.FIVE}
_LEVEL_WORDS = {level: word for word, level in _LEVELS.items()}
_OTHER_WORDS = {"レベル3以上": Level.THREE, "レベル5": Level.FIVE}

Fault = tuple[int, str]  # a line's index, and what is wrong with it


def read_lines(lines: Sequence[str], *, field: str | None = None) -> Recipients:
    recipients, faults = _parsed(lines)
    if faults:
        found = [texts.at(index + 1, lines[index], problem) for index, problem in faults]
        raise Refusal(yaml_texts.listed(found), field=field)
    return recipients


def line_faults(lines: Sequence[str]) -> list[Fault]:
    return _parsed(lines)[1]


def as_lines(recipients: Recipients) -> Iterator[str]:
    for heading, under in groupby(recipients, lambda each: each.heading):
        if heading:
            yield _HEADING + heading
        for each in under:
            words = [*(hazard.label for hazard in each.hazards), _LEVEL_WORDS.get(each.from_level)]
            limits = "、".join(filter(None, words))
            yield f"{each.name}【{limits}】" if limits else each.name


def _parsed(lines: Sequence[str]) -> tuple[Recipients, list[Fault]]:
    tidied = (_BULLET.sub("", " ".join(re.sub(r"[\x00-\x1f]", " ", x).split())) for x in lines)
    written = [(index, line) for index, line in enumerate(tidied) if line]
    if len(written) > MOST_LINES:
        return (), [(written[MOST_LINES][0], texts.too_many(MOST_LINES))]
    found: dict[str, Recipient] = {}
    faults, heading = [], ""
    for nth, (index, line) in enumerate(written, 1):
        try:
            if line.startswith(_HEADING):
                heading = _heading(line, following=written[nth][1] if written[nth:] else None)
                continue
            recipient = _recipient(line, heading)
            if found.setdefault(normalise_name(recipient.name), recipient) is not recipient:
                raise Refusal(texts.REPEATED)
        except Refusal as refusal:
            faults.append((index, refusal.message))
    return tuple(found.values()), faults


def _heading(line: str, following: str | None) -> str:
    if following is None or following.startswith(_HEADING):
        raise Refusal(texts.EMPTY_HEADING)
    name, limits = _split(line.removeprefix(_HEADING))
    if limits:
        raise Refusal(texts.LIMITED_HEADING)
    return name


def _recipient(line: str, heading: str) -> Recipient:
    name, limits = _split(line)
    hazards, levels = [], []
    for word in (normalise_name(each).removeprefix("警戒") for each in limits):
        if hazard := _HAZARDS.get(word):
            hazards.append(hazard)
        elif level := (_LEVELS | _OTHER_WORDS).get(word):
            levels.append(level)
        else:
            raise Refusal(texts.unknown_limit(word, [*_HAZARDS, *_LEVELS]))
    level = min(levels, default=Level.THREE)
    if never := [each for each in hazards if level not in each.levels]:
        raise Refusal(texts.no_such_level(never[0].label, level))
    unique = tuple(dict.fromkeys(hazards))
    return Recipient(name=name, heading=heading, hazards=unique, from_level=level)


def _split(line: str) -> tuple[str, list[str]]:
    """Its name, and the words in its brackets."""
    if not (parts := _LINE.fullmatch(line)):
        raise Refusal(texts.BRACKETS)
    if not (name := parts[1].strip()):
        raise Refusal(texts.NO_NAME)
    if len(name) > LONGEST_NAME:
        raise Refusal(texts.too_long(LONGEST_NAME))
    return name, re.findall(r"[^、,，・/／]*[^、,，・/／ ]", parts[2] or "")
