"""What must be true of the pages that followed a drill. Each check yields what is not."""

import json

from handlers.web.drawing import Audience, Drawing
from scenarios.drill.standing import Standing
from tests.faults.script import PREFECTURE, TRACKS


def audit_pages(pages, drill, now):
    for name, page in pages.items():
        yield from _own_steps(name, page, drill)
        yield from _as_if_just_opened(name, page, drill, now)


def _own_steps(name, page, drill):
    for step in TRACKS[name].part_of(name).steps:
        is_stored = step.number in drill.participants[name].reports
        if (page.standing(step.number) is Standing.DONE) != is_stored:
            yield f"the page of {name} is wrong about step {step.number}"


def _as_if_just_opened(name, page, drill, now):
    """A page is built up from changes, by processes that redraw only what an event has touched."""
    drawing = Drawing(drill)
    drawing.catch_up()
    drawn = drawing.parts(Audience(TRACKS[name].name, name == PREFECTURE), now)
    fresh = {key: json.loads(part) for key, part in drawn.items()}
    for key in sorted(fresh.keys() | page.parts.keys()):
        if page.parts.get(key) != fresh.get(key):
            yield f"the page of {name} has {key} out of date"
