"""How commands answer: results on stdout, everything else on stderr."""

import io
import json
import sys

from rich.console import Console


def console() -> Console:
    """For tables. Markup is off, so that a user's `[text]` stays text."""
    return Console(markup=False, highlight=False, emoji=False)


def print_json(document: object) -> None:
    """In UTF-8, also where a pipe is given the locale's encoding, as on Windows."""
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding="utf-8", errors=sys.stdout.errors)
    print(json.dumps(document, ensure_ascii=False, indent=2))


def warn(message: str) -> None:
    print(f"注意: {message}", file=sys.stderr)
