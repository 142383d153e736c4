"""How commands answer: results on stdout, everything else on stderr."""

import json
import sys

from rich.console import Console


def console() -> Console:
    """For tables. Markup is off, so that a user's `[text]` stays text."""
    return Console(markup=False, highlight=False, emoji=False)


def print_json(document: object) -> None:
    print(json.dumps(document, ensure_ascii=False, indent=2))


def warn(message: str) -> None:
    print(f"注意: {message}", file=sys.stderr)
