"""Who must be told, as plain text for a terminal or for Slack."""

from collections.abc import Iterable, Iterator
from itertools import groupby

from scenarios.recipients import Recipient

TITLE = "伝達先"
TITLE_IN_ADVICE = "発令するときの伝達先"


def by_heading(recipients: Iterable[Recipient]) -> Iterator[tuple[str, list[Recipient]]]:
    return ((key, list(under)) for key, under in groupby(recipients, lambda each: each.heading))


def recipient_lines(recipients: Iterable[Recipient]) -> list[str]:
    """One for each heading."""
    return [
        "・" + (heading and f"{heading}: ") + "、".join(each.name for each in under)
        for heading, under in by_heading(recipients)
    ]
