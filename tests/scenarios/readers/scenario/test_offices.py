"""The same kinds of table as other offices word them. `offices.yaml` has each, and its steps."""

from pathlib import Path

import pytest
import yaml

from messages.scenario.tasks import describe_task
from scenarios.base.times import hhmm
from scenarios.plan.checks import Severity
from scenarios.readers.scenario import read_scenario
from tests.scenarios.readers.scenario.scripts import SAVINGS, shown

OFFICES = yaml.safe_load(Path(__file__).with_name("offices.yaml").read_text("utf-8"))
SECRET = "秘密"  # begins each cell that participants must not see


def steps_in(plan):
    return [
        " | ".join(
            [
                "〜".join(hhmm(each) for each in (step.start, step.deadline) if each),
                "、".join(track.addressees(step)),
                describe_task(step.task),
                shown(step).replace("\n", " / "),
            ]
        )
        for track in plan.tracks
        for step in track.steps
    ]


def errors_in(reading):
    return sorted({each.code for each in reading.findings if each.severity is Severity.ERROR})


@pytest.mark.parametrize("name", OFFICES)
def test_a_table_gives_its_steps(name):
    reading = read_scenario(OFFICES[name]["table"].encode(), "表")
    assert steps_in(reading.plan) == OFFICES[name]["steps"]
    assert errors_in(reading) == OFFICES[name].get("errors", [])


@pytest.mark.parametrize("name", [each for each in OFFICES if SECRET in OFFICES[each]["table"]])
@pytest.mark.parametrize("save", SAVINGS.values(), ids=SAVINGS)
def test_every_secret_is_in_the_notes_and_none_elsewhere(name, save):
    table = OFFICES[name]["table"]
    plan = read_scenario(save(table), "表").plan
    notes = "".join(step.notes for track in plan.tracks for step in track.steps)
    assert notes.count(SECRET) == plan.model_dump_json().count(SECRET) == table.count(SECRET)
