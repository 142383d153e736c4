"""What the recipes of docs/architecture.md ask for, and mypy cannot see to be missing."""

import inspect
from datetime import time
from importlib import import_module
from pkgutil import iter_modules
from typing import get_args

import pytest

from bot.drills.controls import USE_CASES
from handlers.cli.drill import cli
from messages.broadcast import BroadcastContent, Language, Medium, compose
from messages.broadcast.hazards import hazard_phrases
from messages.slack.controls import CONTROLS, Control
from messages.slack.forms import FORM_OF
from messages.slack.kit.fields import Field
from scenarios.drill import events
from scenarios.japan.hazards import Hazard, hazard_in
from scenarios.japan.levels import Level
from scenarios.situation import kinds
from scenarios.situation.kinds.base import Entry, Task
from scenarios.situation.kinds.union import TASKS, AnyEntry, AnyTask
from tests.support.journals import Journal

KINDS = [import_module(each.name) for each in iter_modules(kinds.__path__, f"{kinds.__name__}.")]


def members(union):
    return get_args(get_args(union)[0])


def concrete(base, key, modules):
    """The classes that can be stored, which are those with a value for the union's key."""
    return {
        each
        for module in modules
        for each in vars(module).values()
        if inspect.isclass(each) and issubclass(each, base)
        if not each.model_fields[key].is_required()
    }


@pytest.mark.parametrize(
    ("base", "key", "modules", "union"),
    [
        pytest.param(Task, "kind", KINDS, AnyTask, id="AnyTask"),
        pytest.param(Entry, "kind", KINDS, AnyEntry, id="AnyEntry"),
        pytest.param(events.Event, "type", [events], events.AnyEvent, id="AnyEvent"),
    ],
)
def test_every_task_entry_and_event_is_in_its_union(base, key, modules, union):
    assert concrete(base, key, modules) == set(members(union))


@pytest.mark.parametrize("kind", TASKS)
def test_every_task_has_a_label_and_its_line_of_the_questionnaire(kind):
    task = TASKS[kind]
    assert [name for name in ("label", "information") if not hasattr(task, name)] == []


@pytest.mark.parametrize("entry", members(AnyEntry), ids=lambda each: each.__name__)
def test_every_entry_has_a_form(entry):
    assert entry in FORM_OF, "add it to FORMS in a module of messages/slack/forms"


@pytest.mark.parametrize("entry", members(AnyEntry), ids=lambda each: each.__name__)
def test_every_entry_has_the_kind_of_a_task_unless_it_answers_several(entry):
    assert entry.model_fields["kind"].default in {*TASKS, "confirmed", "unable"}


@pytest.mark.parametrize("hazard", Hazard)
def test_every_hazard_has_a_label_by_which_a_script_can_name_it(hazard):
    assert hazard_in(f"{hazard.label}のおそれ") is hazard


@pytest.mark.parametrize("language", Language)
@pytest.mark.parametrize("hazard", Hazard)
def test_every_hazard_has_every_phrase_in_every_language(hazard, language):
    wanted = hazard_phrases(Hazard.FLOOD, language).keys()
    assert hazard_phrases(hazard, language).keys() == wanted
    assert hazard_phrases(hazard, language, "千曲川").keys() == wanted


@pytest.mark.parametrize("language", Language)
@pytest.mark.parametrize("medium", Medium)
@pytest.mark.parametrize("hazard", [each for each in Hazard if each.has_levels])
def test_a_level_five_text_sends_people_to_the_refuge_of_its_hazard(hazard, medium, language):
    content = BroadcastContent(
        municipality="三原村", hazard=hazard, level=Level.FIVE, districts=("柚ノ木",), at=time(9)
    )
    phrases = hazard_phrases(hazard, language)

    (part,) = compose(content, medium=medium, language=language)

    assert phrases["refuge"] in part.body or phrases["short_refuge"] in part.body


@pytest.mark.parametrize("control", Control)
def test_every_control_has_a_spec_a_use_case_and_a_command(control):
    tables = {"CONTROLS": CONTROLS, "USE_CASES": USE_CASES, "COMMANDS": cli.commands}
    assert [name for name, table in tables.items() if control not in table] == []


@pytest.mark.parametrize("control", CONTROLS)
def test_a_controls_fields_and_arguments_are_those_of_its_use_case(control):
    spec, drill = CONTROLS[control], Journal("kochi-2026").drill
    items = spec.items(drill) if spec.items else ()
    fields = {item.name for item in items if isinstance(item, Field)}
    arguments = {each.name for each in spec.usage.arguments}
    use_case = inspect.signature(USE_CASES[control])

    assert arguments <= fields
    use_case.bind("tx", "actor", **dict.fromkeys(fields))
    if spec.skips_form:
        use_case.bind("tx", "actor", **dict.fromkeys(arguments))
