import pytest
from python_calamine import CalamineWorkbook

from bot.drills import report
from handlers.practice.players.mistakes import Kind
from scenarios.drill import grading, standing
from scenarios.situation.kinds.damage import ITEMS
from tests.scenarios.readers.scenario.scripts import case
from tests.scenarios.readers.scenario.test_cases import RUNNABLE
from tests.scenarios.readers.scenario.test_published import MENDS
from tests.support.plans import COMPOUND, TABLETOP

NOTHING_AMISS = {"lost": 0, "duplicates": 0, "false_flags": 0, "limit_violations": 0}


def sheet(book, name):
    _, _, header, *rows = book.get_sheet_by_name(name).to_python()
    return [dict(zip(header, row, strict=True)) for row in rows]


@pytest.mark.slow
def test_kochi_runs_whole_and_its_workbook_holds_what_was_typed(kunren, tmp_path):
    audit = kunren("rehearse", "kochi-2026", "--mistakes", 0.1, "--out", tmp_path, "--json").json

    counts = {
        "steps_posted": 123,
        "cards_posted": 51,
        "reports_expected": 714,
        "reports_recorded": 714,
    }
    assert audit.items() >= (counts | NOTHING_AMISS).items()
    assert audit["mistakes_caught"] == audit["mistakes_seeded"] > 10
    (path,) = tmp_path.glob("*.xlsx")
    book = CalamineWorkbook.from_path(path)
    reports = sheet(book, "報告一覧")
    assert (len(sheet(book, "市町村別")), len(reports)) == (34, 714)
    assert {row["市町村"] for row in reports if "代行" in row["結果"]} == {
        "三原村",
        "大川村",
        "東洋町",
    }
    assert sum("代行" in row["結果"] for row in reports) == 3
    (total,) = (row for row in sheet(book, "被害情報") if "合計" in row.values())
    assert {item.key: total[item.label] for item in ITEMS} == audit["damage_typed"]
    for row in sheet(book, "被害情報")[:34]:
        assert row["床下浸水（棟）"] == row["床下浸水（世帯）"] <= row["床下浸水（人）"]
    assert sheet(book, "概要")[0]["値"].endswith("（参加者は模擬）")
    assert not (tmp_path / "kunren.db").exists()


@pytest.mark.slow
@pytest.mark.parametrize("scenario", ["lalert-proxy", "nankai-tsunami", "ueda-decisions"])
def test_every_seeded_mistake_is_caught_and_no_right_report_is_flagged(kunren, scenario):
    audit = kunren("rehearse", scenario, "--mistakes", 0.6, "--seed", 1, "--json").json

    assert audit.items() >= NOTHING_AMISS.items()
    assert audit["reports_recorded"] == audit["reports_expected"]
    assert audit["mistakes_caught"] == audit["mistakes_seeded"] > 0


@pytest.mark.slow
def test_a_rehearsal_makes_every_kind_of_mistake(kunren):
    made = set()
    for seed in (1, 2):
        audit = kunren(
            "rehearse", "lalert-standard", "--mistakes", 1, "--seed", seed, "--json"
        ).json
        made.update(audit["mistakes_by_kind"])
        assert (audit["mistakes_caught"], audit["false_flags"]) == (audit["mistakes_seeded"], 0)

    assert made == set(Kind)


@pytest.mark.slow
@pytest.mark.parametrize(("module", "name"), [(grading, "grade"), (standing, "is_late")])
def test_a_grader_that_sees_nothing_shows_in_the_tally(kunren, monkeypatch, module, name):
    monkeypatch.setattr(module, name, lambda *arguments: ())

    audit = kunren("rehearse", "ueda-decisions", "--mistakes", 1, "--seed", 1, "--json").json

    assert audit["mistakes_caught"] < audit["mistakes_seeded"]


@pytest.mark.slow
def test_a_report_that_is_acknowledged_but_not_stored_fails_the_rehearsal(kunren, monkeypatch):
    submit = report.submit

    def forgetful(tx, actor, form):
        if (form.target.member.name, form.target.step.number) != ("立山町", 1):
            return submit(tx, actor, form)
        return None

    monkeypatch.setattr(report, "submit", forgetful)
    result = kunren("rehearse", "lalert-proxy", "--json")

    assert result.status == 1
    assert '"lost": 0' not in result.out


@pytest.mark.slow
def test_the_published_scenario_rehearses_once_it_is_imported_and_mended(kunren, shared, tmp_path):
    text = (shared / "sources" / "kochi-2026-scenario.txt").read_text("utf-8")
    for wrong, right in MENDS.items():
        text = text.replace(wrong, right)
    (tmp_path / "mended.txt").write_text(text, "utf-8")
    kunren("scenario", "import", tmp_path / "mended.txt", "--out", tmp_path / "plan.yaml")

    audit = kunren("rehearse", tmp_path / "plan.yaml", "--json").json

    assert (
        audit.items() >= ({"reports_recorded": 714, "mistakes_seeded": 0} | NOTHING_AMISS).items()
    )


@pytest.mark.parametrize("rate", ["-0.1", "2", "nan"])
def test_a_rate_outside_zero_to_one_is_refused(kunren, rate):
    assert "--mistakes" in kunren("rehearse", "kochi-2026", "--mistakes", rate).err


@pytest.mark.slow
def test_a_flood_and_a_landslide_in_one_district_lose_nothing_and_hide_no_slip(kunren):
    audit = kunren("rehearse", COMPOUND, "--mistakes", 0.5, "--seed", 1, "--json").json

    assert audit.items() >= NOTHING_AMISS.items()
    assert audit["reports_recorded"] == audit["reports_expected"] == 40
    assert audit["mistakes_caught"] == audit["mistakes_seeded"] > 0


@pytest.mark.slow
def test_a_towns_own_drill_of_responses_runs_whole_and_is_rated(kunren, tmp_path):
    audit = kunren("rehearse", TABLETOP, "--mistakes", 1, "--out", tmp_path, "--json").json

    assert audit.items() >= ({"reports_recorded": 4} | NOTHING_AMISS).items()
    (path,) = tmp_path.glob("*.xlsx")
    rows = sheet(CalamineWorkbook.from_path(path), "対応と評価")
    assert [row["評価"] for row in rows] == ["できた", "一部できた", "できなかった", ""]


@pytest.mark.slow
@pytest.mark.parametrize("number", RUNNABLE)
def test_an_offices_table_rehearses_once_it_is_imported(kunren, tmp_path, number):
    (tmp_path / "table.csv").write_text(case(number), "cp932")
    kunren("scenario", "import", tmp_path / "table.csv", "--out", tmp_path / "plan.yaml")

    audit = kunren("rehearse", tmp_path / "plan.yaml", "--mistakes", 0.3, "--json").json

    assert audit.items() >= NOTHING_AMISS.items()
    assert audit["reports_recorded"] == audit["reports_expected"] > 0
    assert audit["mistakes_caught"] == audit["mistakes_seeded"]
