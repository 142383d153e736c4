"""Erasing the people from a journal, while every figure stays as it was."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from datetime import datetime
from functools import cache, lru_cache, partial
from typing import Any, cast

from scenarios.base.model import Model
from scenarios.criteria import Observations
from scenarios.drill import events as e
from scenarios.drill.addresses import STAND_IN
from scenarios.drill.links import Visitor
from scenarios.drill.name_parts import OFFICE
from scenarios.drill.names_in_text import ERASED, NameEraser
from scenarios.plan.model import Plan, Step, Track
from scenarios.plan.participants import Participant
from scenarios.situation.kinds.base import Task
from scenarios.situation.kinds.staffing import HandedOver, ShiftChanged
from scenarios.situation.places import Places, Shelter
from scenarios.situation.state import Order

_USER, _NAME, _CONTACT = "ANON{}", "担当者{}", "連絡先{}"
_ADDRESS, _OTHER_ADDRESS = STAND_IN, "erased@example.invalid"

# Fields that hold one person and nothing else.
_PERSONAL: dict[type[Model], dict[str, str]] = {
    e.Person: {"name": _NAME, "email": _ADDRESS, "slack_id": _USER},
    e.Proxy: {"decided_by": _NAME},
    e.ImprovementAdded: {"owner": _NAME},
    e.OutlineFilled: {"person": _NAME, "telephone": _CONTACT, "on_the_day": _CONTACT},
    ShiftChanged: {"operator": _NAME},
    HandedOver: {"contact": _CONTACT},
}
# Any event's fields of these names do too, so that a new event needs no entry above.
_OF_ANY_EVENT = {"by": _USER, "user": _USER, "email": _ADDRESS}
# Fields that other events refer to, where 大川 is part of a place and not a person. Any other
# text counts as free text, so that a new field is searched until it is listed here.
_REFERENCES = frozenset(
    {"type", "kind", "paper", "code", "token", "card", "channel", "ts", "key", "keys"}
    | {"participant", "municipality", "prefecture", "track", "tracks", "members", "proxy"}
    | {"districts", "excepted", "wrong", "right", "shelter", "shelters", "closed", "close"}
    | {"figures", "ratings", "scenario", "criteria"}
)
_PLACES = (Participant, Track, Places, Shelter, Observations)
_IN_AN_ORDER = ("reason", "guidance", "supplement", "place")
_TOKEN = re.compile(r"(?<![\w.+-])[\w.+-]+@[\w-]+(?:\.[\w-]+)+|[^\W_]+", re.ASCII)
_AFTER_A_LINE = re.compile("(?<=。\\n)")  # no name runs on past a full stop
_SLACK_ID = re.compile(r"[UW](?=[A-Z]*\d)[A-Z0-9]{8,}")
_TELEPHONE = re.compile(
    r"(?<!\d)(?:[+＋][8８][1１][ -]?|[0０])(?:\d[ ()（）ー−－‐-]{0,2}){8,9}\d(?!\d)"
)
_LONGEST_NAME, _LONGEST_PROSE = 60, 2000
_WORDLESS = frozenset({type(None), bool, int, datetime})
_REMEMBERED = 4096  # texts


def anonymise(journal: Sequence[e.AnyEvent]) -> list[e.AnyEvent]:
    """The same events with stand-ins, which are numbered in order of appearance."""
    stand_ins = _StandIns(list(_models(journal)))
    return [stand_ins.model(event) for event in journal]


class _StandIns:
    def __init__(self, models: list[Model]) -> None:
        named = [model for model in models if type(model) in _PLACES]
        places = {name for model in named for name in _place_names(model)}
        organisations = {model.name for model in named if isinstance(model, Participant)}
        found: dict[str, dict[str, None]] = defaultdict(dict)
        for model in models:
            for field, kind in _personal(type(model)).items():
                value = getattr(model, field)
                if not value or value == e.COMMAND_LINE or value in organisations:
                    continue
                if not (kind == _NAME and OFFICE.fullmatch(value)):
                    found[kind][value] = None
        for visitor in filter(None, map(Visitor.of, found[_USER])):
            if visitor.name and not (OFFICE.fullmatch(visitor.name) or visitor.name in places):
                found[_NAME][visitor.name] = None
        self._of: dict[str, str] = {}
        # Ids go first, since whoever decided a proxied report is given by id or by name.
        for kind in (_USER, _ADDRESS, _NAME, _CONTACT):
            new = [value for value in found[kind] if value not in self._of]
            self._of |= {value: kind.format(number) for number, value in enumerate(new, 1)}
        self._tokens = {v.lower(): self._of[v] for v in (*found[_USER], *found[_ADDRESS])}
        # A contact is often a plain word, such as 衛星電話, so it is not looked for elsewhere.
        names = {name: self._of[name] for name in found[_NAME] if name.lower() not in self._tokens}
        self._eraser = NameEraser(names, places, _script(named))
        # Most references come many times, and so do the lines of 伝達文.
        self._line = lru_cache(_REMEMBERED)(self._searched)
        self._reference = lru_cache(_REMEMBERED)(partial(_TOKEN.sub, self._in_reference))

    def model(self, model: Any) -> Any:
        kind: type[Model] = type(model)
        if kind is e.RecipientsListed and model.participant is None:
            return model  # nobody typed it, and an office may share an officer's name
        personal, most, values = _personal(kind), _longest(kind), vars(model)
        changed: dict[str, object] = {}
        for field, free in _fields(kind):
            if not (old := values[field]) or type(old) in _WORDLESS:
                continue
            known = field in personal and old in self._of
            new = self._of[old] if known else self._value(old, free=free, most=most)
            if new is not old and new != old:
                changed[field] = new
        return model.model_copy(update=changed) if changed else model

    def _value(self, value: object, *, free: bool, most: int | None) -> object:
        if type(value) is str:
            if not free:  # the key of a message may hold an id or an address
                return self._reference(value)
            text = "".join(map(self._line, _AFTER_A_LINE.split(value)))
            return text[: max(most, len(value))] if most else text
        if isinstance(value, tuple):
            return tuple(self._value(each, free=free, most=most) for each in value)
        if isinstance(value, dict):
            return {key: self._value(each, free=free, most=most) for key, each in value.items()}
        if isinstance(value, Order):
            words = {name: getattr(value, name) for name in _IN_AN_ORDER}
            return replace(
                value, **cast("dict[str, Any]", self._value(words, free=free, most=most))
            )
        return self.model(value) if isinstance(value, Model) else value

    def _searched(self, text: str) -> str:
        return self._eraser.erase(_TELEPHONE.sub(ERASED, _TOKEN.sub(self._in_text, text)))

    def _in_text(self, found: re.Match[str]) -> str:
        token = found[0]
        if stand_in := self._tokens.get(token.lower()):
            return stand_in
        if "@" in token:
            return _OTHER_ADDRESS
        return ERASED if _SLACK_ID.fullmatch(token) else token

    def _in_reference(self, found: re.Match[str]) -> str:
        """In `invite-a@b.jp-2`, the address lies between two of the hyphens."""
        token = found[0]
        joints = [each.start() for each in re.finditer("[-_.+]", token)]
        for start in (0, *(joint + 1 for joint in joints)):
            for end in (len(token), *reversed(joints)):
                if stand_in := self._tokens.get(token[start:end].lower()):
                    return token[:start] + stand_in + token[end:]
        return token


@cache
def _personal(kind: type[Model]) -> dict[str, str]:
    common = _OF_ANY_EVENT if issubclass(kind, e.Event) else {}
    fields = common | _PERSONAL.get(kind, {})
    return {field: role for field, role in fields.items() if field in kind.model_fields}


@cache
def _fields(kind: type[Model]) -> list[tuple[str, bool]]:
    """Each one's name, and whether it is free text."""
    is_place = issubclass(kind, _PLACES)
    return [(field, not (is_place or field in _REFERENCES)) for field in kind.model_fields]


def _models(values: Iterable[object]) -> Iterator[Model]:
    for each in values:
        if type(each) is str or type(each) in _WORDLESS:
            continue
        if isinstance(each, tuple):
            yield from _models(each)
        elif isinstance(each, Model):
            yield each
            yield from _models(vars(each).values())


def _place_names(model: Model) -> tuple[str, ...]:
    if isinstance(model, Places):
        return *model.districts, *model.areas.values()
    return (model.name,) if isinstance(model, Participant | Track | Shelter) else ()


def _script(models: list[Model]) -> str:
    """Notes and instructions are left out, since they may say whom to ask."""
    tracks = (model for model in models if isinstance(model, Track))
    return "/".join({f"{step.event}/{step.title}" for track in tracks for step in track.steps})


@cache
def _longest(kind: type[Model]) -> int | None:
    """A stand-in may be longer than the name, and a plan's texts must stay within their limits."""
    if issubclass(kind, Task):
        return _LONGEST_NAME
    return _LONGEST_PROSE if issubclass(kind, Plan | Step) else None
