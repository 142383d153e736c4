"""Taking the roster's mail addresses out of a journal, wherever they were typed."""

import re
from collections.abc import Callable, Sequence
from typing import Any

from scenarios.base.model import Model
from scenarios.drill import events as e

STAND_IN = "person{}@example.invalid"


def without_addresses(journal: Sequence[e.AnyEvent]) -> list[e.AnyEvent]:
    rosters = (event.people for event in journal if isinstance(event, e.RosterAdded))
    addresses = dict.fromkeys(row.email.lower() for rows in rosters for row in rows if row.email)
    if not addresses:
        return list(journal)
    stand_ins = {address: STAND_IN.format(number) for number, address in enumerate(addresses, 1)}
    longest_first = sorted(addresses, key=len, reverse=True)
    pattern = re.compile("|".join(map(re.escape, longest_first)), re.IGNORECASE | re.ASCII)

    def replace(text: str) -> str:
        return pattern.sub(lambda found: stand_ins[found[0].lower()], text) if "@" in text else text

    return [_changed(each, replace) if "@" in each.model_dump_json() else each for each in journal]


def _changed(value: Any, replace: Callable[[str], str]) -> Any:
    if isinstance(value, Model):
        fields = type(value).model_fields
        return value.model_copy(update={f: _changed(getattr(value, f), replace) for f in fields})
    if isinstance(value, tuple):
        return tuple(_changed(each, replace) for each in value)
    if isinstance(value, dict):
        return {key: _changed(each, replace) for key, each in value.items()}
    return replace(value) if type(value) is str else value
