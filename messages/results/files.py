"""Which files there are, and what they are called."""

import re
from collections.abc import Callable, Iterable, Iterator
from datetime import datetime
from functools import cache, partial
from pathlib import PureWindowsPath
from typing import Any, BinaryIO

from messages.results.earlier import Earlier
from messages.results.feedback import feedback_pages
from messages.results.final_report import report_page
from messages.results.own_form.fill import Template, fill
from messages.results.papers.outline import outline_document
from messages.results.papers.report import report_document
from messages.results.papers.scenario import scenario_document
from messages.results.questionnaire import questionnaire
from messages.results.summary import by_label, summary
from messages.results.tables import listings
from messages.results.texts import EVERY_FILE, ResultFile
from messages.results.workbook import questionnaire_workbook, workbook
from scenarios.drill.events import DrillCreated, Event, Rated, StepInjected
from scenarios.drill.results.figures import Results
from scenarios.drill.results.outcomes import Outcome, outcomes
from scenarios.drill.state import Drill
from scenarios.plan.model import Role

Write = Callable[[BinaryIO], object]  # puts one file's content into an open file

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
    earlier: Earlier | None = None,
    template: Template | None = None,
    with_secrets: bool = True,
    kinds: Iterable[ResultFile] = EVERY_FILE,
) -> dict[str, Write]:
    """How to write each file, by its name. A faulty `template` raises a `Refusal` at once."""
    results = Results(drill, now, with_secrets)
    figures, form = cache(partial(summary, results)), cache(partial(questionnaire, results))

    def towns() -> dict[str, list[Outcome]]:
        return {name: results.outcomes[name] for name in results.names(Role.MUNICIPALITY)}

    writers: dict[ResultFile, Write] = {
        ResultFile.WORKBOOK: lambda file: workbook(figures(), form(), listings(results), now, file),
        ResultFile.REPORT: _text(lambda: [report_page(results, earlier)]),
        ResultFile.SHEETS: _text(lambda: feedback_pages(results, towns())),
        ResultFile.JOURNAL: _text(lambda: _journal(drill, {} if with_secrets else _SECRETS)),
        ResultFile.WORD_REPORT: partial(report_document, results, earlier),
        ResultFile.OUTLINE: partial(outline_document, results),
        ResultFile.SCENARIO: partial(scenario_document, results),
        ResultFile.QUESTIONNAIRE: lambda file: questionnaire_workbook(form(), now, file),
    }
    files = {_name(drill, kind): writers[kind] for kind in kinds}
    if template:
        filled = fill(template, by_label(figures()) | form().answers(), listings(results))
        stem = _safe(PureWindowsPath(template.name).stem)
        files[_name(drill, f"様式_{stem}.xlsx")] = lambda file: file.write(filled)
    return files


def feedback_file(drill: Drill, participants: Iterable[str], now: datetime) -> tuple[str, Write]:
    """The name of a file with these participants' feedback sheets only, and how to write it."""
    own = {name: outcomes(drill, drill.participants[name], now) for name in participants}
    tracks = {drill.participants[name].track for name in own}
    group = f"_{_safe(tracks.pop())}" if len(tracks) == 1 else ""
    write = _text(lambda: feedback_pages(Results(drill, now), own))
    return _name(drill, f"振り返りシート{group}.html"), write


def _text(pieces: Callable[[], Iterable[str]]) -> Write:
    return lambda file: file.writelines(map(str.encode, pieces()))


def _journal(drill: Drill, left_out: dict[type[Event], Any]) -> Iterator[str]:
    for event in drill.journal:
        # With a space after each colon and comma, which pydantic writes only over several lines.
        text = event.model_dump_json(indent=0, exclude=left_out.get(type(event)))
        line = '{"mode": "訓練", ' + text[1:].replace(",\n", ", ").replace("\n", "")
        yield _CONTROLS.sub(lambda found: f"\\u{ord(found[0]):04x}", line) + "\n"


def _name(drill: Drill, ending: str) -> str:
    return f"訓練{drill.id}_{ending}"


def _safe(text: str) -> str:
    """Part of a file's name that every system accepts."""
    return re.sub(r"[^\w-]+", "_", text)[:40]
