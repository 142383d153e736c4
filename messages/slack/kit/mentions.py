"""Whom a message notifies."""

from collections.abc import Iterable

from messages.slack.kit.blocks import escape
from scenarios.drill.schedule import Card
from scenarios.drill.standing import is_reachable
from scenarios.drill.state import Drill

EVERYONE = "<!channel>"
_MOST_NAMED = 30


def mention(user: str) -> str:
    return f"<@{escape(user)}>"


def people(users: Iterable[str], most: int = _MOST_NAMED) -> list[str]:
    named = list(dict.fromkeys(users))
    return list(map(mention, named)) if len(named) <= most else [EVERYONE]


def participants(drill: Drill, track: str, card: Card | None = None) -> list[str]:
    """By name where all are known, which spares the coordinators, who are in every channel."""
    if not drill.created.mentions:
        return []
    absent = drill.absent()
    audience = [name for name in drill.audience(track, card) if name not in absent]
    if not all(is_reachable(drill, name) for name in audience):
        return [EVERYONE]
    return people(user for name in audience for user in drill.people.users_of(name))
