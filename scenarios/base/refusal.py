"""The one way to say no to a user."""

from collections.abc import Iterable
from difflib import get_close_matches


class Refusal(Exception):
    """Something that cannot be done, in Japanese that names the place, the cause and the fix.

    `field` names the input at fault, so that a form can show the message beside it.
    `command_line` follows it there alone, and is the only part that may name a command.
    """

    def __init__(self, message: str, *, field: str | None = None, command_line: str = "") -> None:
        super().__init__(message)
        self.message = message
        self.field = field
        self.command_line = command_line


def nearest(name: str, known: Iterable[str], *, most: int = 3) -> list[str]:
    """The known names that a mistyped one most likely stands for, best first."""
    return get_close_matches(name, list(dict.fromkeys(known)), n=most, cutoff=0.3)
