"""Which files there are, and what they are called."""

import json
import re
from collections.abc import Callable, Iterable
from datetime import datetime
from functools import cache, partial
from pathlib import PureWindowsPath
from typing import Any

from messages.results.feedback import feedback_pages
from messages.results.final_report import report_page
from messages.results.own_form.fill import Template, fill
from messages.results.questionnaire import questionnaire
from messages.results.summary import by_label, summary
from messages.results.tables import listings
from messages.results.texts import ResultFile
from messages.results.workbook import workbook
from scenarios.drill.events import DrillCreated, Event, Rated, StepInjected
from scenarios.drill.results.figures import Results
from scenarios.drill.state import Drill
from scenarios.plan.model import Role

# JSON allows these inside a string, but some readers end a line at them, and terminals obey them.
_CONTROLS = re.compile("[\x7f-\x9f\u2028-\u202e\u2066-\u2069]")
# Where the journal holds notes and ratings, as pydantic's `exclude` takes it.
_SECRETS: dict[type[Event], Any] = {
    DrillCreated: {"plan": {"tracks": {"__all__": {"steps": {"__all__": {"notes"}}}}}},
    StepInjected: {"step": {"notes"}},
    Rated: {"rating", "comment"},
}


def result_files(
    drill: Drill,
    *,
    now: datetime,
    earlier: Drill | None = None,
    template: Template | None = None,
    with_secrets: bool = True,
    kinds: Iterable[ResultFile] = ResultFile,
) -> dict[str, bytes]:
    """Each file's content by its name. Only a faulty `template` raises a `Refusal`."""
    results = Results(drill, now, with_secrets)
    figures, form = cache(partial(summary, results)), cache(partial(questionnaire, results))
    tables = cache(partial(listings, results))
    filled = {}
    if template:
        stem = _safe(PureWindowsPath(template.name).stem)
        values = by_label(figures()) | form().answers()
        filled[_name(drill, f"様式_{stem}.xlsx")] = fill(template, values, tables())
    previous = Results(earlier, now) if earlier else None
    towns = results.names(Role.MUNICIPALITY)
    writers: dict[ResultFile, Callable[[], bytes]] = {
        ResultFile.WORKBOOK: lambda: workbook(figures(), form(), tables(), now),
        ResultFile.REPORT: lambda: report_page(results, previous).encode(),
        ResultFile.SHEETS: lambda: feedback_pages(drill, towns, now).encode(),
        ResultFile.JOURNAL: lambda: _journal(drill, {} if with_secrets else _SECRETS).encode(),
    }
    return {_name(drill, kind): writers[kind]() for kind in kinds} | filled


def feedback_file(drill: Drill, participants: Iterable[str], now: datetime) -> tuple[str, bytes]:
    """The name and content of a file with these participants' feedback sheets only."""
    names = list(dict.fromkeys(participants))
    tracks = {drill.participants[name].track for name in names}
    group = f"_{_safe(tracks.pop())}" if len(tracks) == 1 else ""
    return _name(drill, f"振り返りシート{group}.html"), feedback_pages(drill, names, now).encode()


def _journal(drill: Drill, left_out: dict[type[Event], Any]) -> str:
    events = (
        each.model_dump(mode="json", exclude=left_out.get(type(each))) for each in drill.journal
    )
    lines = (json.dumps({"mode": "訓練", **event}, ensure_ascii=False) for event in events)
    return _CONTROLS.sub(lambda found: f"\\u{ord(found[0]):04x}", "\n".join(lines)) + "\n"


def _name(drill: Drill, ending: str) -> str:
    return f"訓練{drill.id}_{ending}"


def _safe(text: str) -> str:
    """Part of a file's name that every system accepts."""
    return re.sub(r"[^\w-]+", "_", text)[:40]
