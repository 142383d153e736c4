"""What any released version stored must open whole in this one."""

import json
import shutil
import sqlite3
from contextlib import closing
from pathlib import Path

import pytest
from python_calamine import CalamineWorkbook

from bot.store.database import Database
from bot.store.drills import DrillStore
from bot.store.tables import VERSION
from scenarios.base.times import hhmm
from scenarios.plan.from_yaml import FORMAT, load_plan

HERE = Path(__file__).parent


@pytest.fixture(params=sorted(HERE.glob("database-*.sqlite")), ids=lambda path: path.stem)
def old(request, tmp_path):
    """A copy, where both the command line and `harness` look for their database."""
    return shutil.copy(request.param, tmp_path / "kunren.db")


def holds(new, stored):
    """Whether every stored value is still there. A later version may have added keys."""
    if isinstance(stored, dict):
        return all(key in new and holds(new[key], value) for key, value in stored.items())
    if isinstance(stored, list):
        return len(new) == len(stored) and all(map(holds, new, stored))
    return new == stored


def test_this_version_has_its_fixtures():
    assert (HERE / f"database-{VERSION}.sqlite").exists()
    assert (HERE / f"scenario-{FORMAT}.yaml").exists()


def test_every_stored_event_is_read_with_all_its_values(old):
    with closing(sqlite3.connect(old)) as raw:
        rows = raw.execute("SELECT event FROM journal ORDER BY drill, position").fetchall()

    with closing(Database(f"sqlite:///{old}")) as database:
        drills = DrillStore(database)
        events = [event for each in drills.ids() for event in drills.read(each).journal]

    assert holds([e.model_dump(mode="json") for e in events], [json.loads(row) for (row,) in rows])


def test_old_drills_give_their_status_results_and_places(old, kunren, tmp_path):
    listed = kunren("drill", "list", "--json").json["drills"]

    assert [each["state"] for each in listed] == ["finished", "aborted", "paused"]
    for each in listed:
        assert kunren("drill", "status", each["id"], "--json").json["reports"]
        assert kunren("report", each["id"], "--out", tmp_path / "out").status == 0
    assert "公民館" in kunren("shelters", "show", "大月町").out
    assert "弘見" in kunren("districts", "show", "大月町").out


async def test_errands_that_an_old_version_queued_are_sent(old, harness):
    with closing(Database(f"sqlite:///{old}")) as database:
        channels = set(DrillStore(database).read(3).channels.values())

    def told_of_the_pause():
        posts = (call for call in harness.room.calls if call.method == "chat.postMessage")
        return {call.text("channel") for call in posts if "一時停止しました" in call.text("text")}

    await harness.open()

    assert await harness.room.until(lambda: told_of_the_pause() == channels, timeout=30)


@pytest.mark.slow
def test_a_scenario_of_format_1_means_what_it_meant(kunren):
    path = str(HERE / "scenario-1.yaml")
    _, north, south, *others = load_plan(path).tracks

    order = north.steps[4]
    assert (order.proxy, order.task.river, order.task.also[0].districts) == (
        ("長野市",),
        "千曲川",
        ("B",),
    )
    assert north.steps[7].task.excepted == ("F",)
    assert [hhmm(step.start) for step in south.steps[3:5]] == ["10:00", "10:10"]
    assert [track.steps[0].task.kind for track in others] == ["decision", "lifeline", "media-check"]
    audit = kunren("rehearse", path, "--json").json
    assert (audit["reports_recorded"], audit["lost"]) == (64, 0)


def sheets(path):
    """Without the time at which the file was made."""
    book = CalamineWorkbook.from_path(path)
    return {
        name: [row for row in book.get_sheet_by_name(name).to_python() if "作成日時" not in row]
        for name in book.sheet_names
    }


@pytest.mark.parametrize("gave", sorted(HERE.glob("results-*/*.xlsx")), ids=lambda path: path.stem)
def test_an_old_journal_gives_the_results_that_it_gave(gave, kunren, tmp_path):
    database, drill = gave.stem.split(".")
    shutil.copy(HERE / f"{database}.sqlite", tmp_path / "kunren.db")

    assert kunren("report", drill, "--out", tmp_path).status == 0

    status = json.loads(gave.with_suffix(".json").read_text("utf-8"))
    assert holds(kunren("drill", "status", drill, "--json").json, status)
    old, new = sheets(gave), sheets(next(tmp_path.glob("*結果.xlsx")))
    labels = {row[1] for row in old["概要"]}  # a later version may add figures, and sheets
    new["概要"] = [row for row in new["概要"] if row[1] in labels]
    assert {name: new[name] for name in old} == old


@pytest.mark.parametrize("listed", sorted(HERE.glob("links-*.json")), ids=lambda path: path.stem)
def test_links_that_were_handed_out_stay_the_same(listed, kunren, tmp_path, monkeypatch):
    database = HERE / f"database-{listed.stem.removeprefix('links-')}.sqlite"
    shutil.copy(database, tmp_path / "kunren.db")
    monkeypatch.setenv("KUNREN_URL", "https://kunren.example")

    links = kunren("drill", "links", 3, "--json").json["links"]

    paths = {each["participant"]: each["url"].partition(".example")[2] for each in links}
    assert paths == json.loads(listed.read_text("utf-8"))


def test_each_old_drill_gets_links_of_its_own(old, kunren, monkeypatch):
    monkeypatch.setenv("KUNREN_URL", "https://kunren.example")
    with closing(Database(f"sqlite:///{old}")) as database:
        keys = DrillStore(database).link_keys()

    assert len(set(keys.values())) == 3
    assert all(len(key) == 64 for key in keys.values())
    assert kunren("drill", "links", 3, "--json").json["links"]
