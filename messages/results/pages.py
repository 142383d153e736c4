"""Rendering a printable page. Every value is escaped, and nothing is loaded from elsewhere."""

from collections.abc import Iterator
from functools import lru_cache
from typing import Any

from jinja2 import Environment, PackageLoader, StrictUndefined, Undefined
from markupsafe import Markup

from messages.results import texts
from messages.results.cells import as_text, share, shortened
from messages.results.heat_map import heat_map
from scenarios.base.times import TOKYO, hhmm
from scenarios.drill.results.outcomes import Mark, Outcome


@lru_cache(maxsize=1024, typed=True)  # most values come on every sheet
def _shown(value: Any) -> str:
    if isinstance(value, Undefined):
        return str(value)  # empty for an `if` without `else`, and an error for a mistyped name
    return value if isinstance(value, Markup) else as_text(value)


def _shade(outcome: Outcome) -> str:
    return "wrong" if outcome.wrong else outcome.mark


_PAGES = Environment(
    loader=PackageLoader("messages.results"),
    autoescape=True,
    undefined=StrictUndefined,
    finalize=_shown,
    trim_blocks=True,
    lstrip_blocks=True,
    auto_reload=False,
)
_PAGES.globals.update(texts=texts, Mark=Mark, heat_map=heat_map)
_PAGES.filters.update(
    shade=_shade,
    verdict=texts.verdict,
    symbol=texts.symbol,
    share=share,
    short=shortened,
    clock=hhmm,
    day=lambda moment: moment.astimezone(TOKYO).date(),
    known=lambda value: "－" if value is None else value,
)


def render(name: str, **values: object) -> str:
    return _PAGES.get_template(f"{name}.html.j2").render(values)


def stream(name: str, **values: object) -> Iterator[str]:
    """For a page that is too long to hold whole."""
    return _PAGES.get_template(f"{name}.html.j2").generate(values)
