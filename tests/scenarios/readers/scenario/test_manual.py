"""The examples and tables of docs/scenarios.md and docs/import.md, held against the code."""

import re
from pathlib import Path

import pytest

from messages.scenario.tasks import describe_task
from scenarios.plan.checks import has_errors
from scenarios.plan.from_yaml import built_in_names, load_plan
from scenarios.readers.scenario import USES, read_scenario
from scenarios.situation.kinds.union import TASKS
from tests.scenarios.readers.scenario.scripts import HEADER, read, steps_of, uses

ROOT = Path(__file__).parents[4]
MANUAL = "".join((ROOT / f"docs/{each}.md").read_text("utf-8") for each in ("scenarios", "import"))


def example(language):
    text = MANUAL.split(f"```{language}\n")[1].split("```")[0]
    return read_scenario(text.encode(), f"例.{language}")


def table(first_heading):
    lines = MANUAL.split(f"\n\n| {first_heading} |")[1].split("\n\n")[0].splitlines()[2:]
    return [[cell.strip() for cell in line.split("|")[1:-1]] for line in lines]


def quoted(text):
    return re.findall("`(.+?)`", text)


def test_the_table_example_is_a_scenario_without_errors():
    reading = example("csv")
    assert not has_errors(reading.findings)
    kinds = [step.task.kind for step in reading.plan.tracks[0].steps]
    assert kinds == ["headquarters-open", "order", "correction", "lift"]


def test_the_yaml_example_has_every_kind_of_task_and_no_error():
    reading = example("yaml")
    assert not has_errors(reading.findings)
    assert {step.task.kind for track in reading.plan.tracks for step in track.steps} == set(TASKS)


def test_every_kind_of_task_is_listed_with_all_its_keys():
    listed = {quoted(kind)[0]: re.sub(r"\(.*?\)", "", keys) for kind, _, keys in table("kind")}
    assert {kind: {"kind", *quoted(keys)} for kind, keys in listed.items()} == {
        kind: {field.alias or name for name, field in task.model_fields.items()}
        for kind, task in TASKS.items()
    }


@pytest.mark.parametrize("severity", ["error", "warning", "note"])
def test_every_finding_is_listed_under_its_severity(severity):
    folders = (ROOT / "scenarios/plan/checks", ROOT / "scenarios/readers/scenario")
    source = "".join(path.read_text("utf-8") for each in folders for path in each.rglob("*.py"))
    codes = set(re.findall(rf'\b_{severity}\(\s*"([a-z0-9-]+)"', source))
    assert {code for row in table(severity) for code in quoted(row[0])} == codes


def test_every_built_in_scenario_is_listed_with_its_size():
    assert {quoted(name)[0]: int(steps) for name, steps, _ in table("name")} == {
        name: load_plan(name).step_count for name in built_in_names()
    }


def test_words_are_read_as_the_manual_says():
    rows = table("入力する内容")
    steps = steps_of(*(f"{n},13:00,,,{row[0]},{row[1]}" for n, row in enumerate(rows)))
    assert [describe_task(step.task) for step in steps] == [row[2] for row in rows]


def test_every_other_header_means_its_column():
    cells = {
        **dict(
            zip(
                HEADER.split(","), ["1", "13:00", "13:05", "大雨", "避難指示", "A地区"], strict=True
            )
        ),
        "代行入力": "高松市",
        "想定時刻": "6:00",
        "付与先": "高松市",
    }
    secret = {"付与元": "住民", "付与方法": "電話", "期待される対応": "聞く", "進行役メモ": "誤報"}
    for column, others, _ in table("column"):
        row = cells | secret if column in secret else cells
        for other in others.split(", "):
            header = [other if each == column else each for each in row]
            assert uses(read(",".join(header), ",".join(row.values())))[other] == column


def test_every_use_of_a_column_is_named():
    assert [use for use in USES if use not in MANUAL] == []
