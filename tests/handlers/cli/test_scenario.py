import json
import re

import pytest

from scenarios.plan.from_yaml import built_in_names, load_plan
from tests.scenarios.readers.scenario.scripts import SCRIPT
from tests.scenarios.readers.tables import files


@pytest.fixture
def faulty(tmp_path):
    rows = [line.split(",") for line in SCRIPT.replace("三木町", "三本町").splitlines()]
    (path := tmp_path / "訓練.xlsx").write_bytes(files.xlsx({"東讃": rows}))
    return path


def test_list_names_every_built_in_scenario(kunren):
    out = kunren("scenario", "list").out
    assert all(name in out for name in built_in_names())


def test_show_gives_tracks_and_steps_as_json(kunren):
    prefecture, group, *_ = kunren("scenario", "show", "kochi-2026", "--json").json["tracks"]
    assert (prefecture["name"], prefecture["members"]) == ("高知県", ["高知県"])
    keys = ("number", "start", "deadline", "kind", "form")
    assert [[group["steps"][nth][key] for key in keys] for nth in (2, 4)] == [
        [3, "13:35", "13:38", "order", True],
        [5, "13:40", None, "receipt", False],
    ]


def test_show_draws_a_plan_that_has_errors(kunren, faulty, monkeypatch):
    monkeypatch.setenv("COLUMNS", "120")
    result = kunren("scenario", "show", faulty)
    assert result.status == 0
    assert "東讃  o----o------------------------o" in result.out
    assert "発令 A・B地区 警戒レベル3 高齢者等避難 （洪水）" in result.out


def test_show_gives_each_task_with_its_hazard_and_no_level_where_there_is_none(kunren, monkeypatch):
    monkeypatch.setenv("COLUMNS", "250")
    out = kunren("scenario", "show", "nankai-tsunami").out
    assert "発令 A・B・C・D地区 避難指示 （津波）" in out
    assert "避難情報の解除 A地区 （津波）" in out
    assert not re.search("警戒レベル[345]", out)
    group = kunren("scenario", "show", "kochi-2026", "--json").json["tracks"][1]
    assert group["steps"][2]["task"].items() >= {"hazard": "landslide", "except": []}.items()


@pytest.mark.parametrize("name", built_in_names())
def test_no_built_in_scenario_has_an_error(kunren, name):
    findings = kunren("scenario", "check", name, "--json").json["findings"]
    assert "error" not in [each["severity"] for each in findings]


def test_check_exits_1_on_an_error_and_names_its_sheet_row_and_fix(kunren, faulty):
    result = kunren("scenario", "check", faulty)
    assert result.status == 1
    assert result.out.startswith("[エラー] 東讃（シート「東讃」2行目）: 「三本町」")
    assert "三木町" in result.out
    assert "エラーがあります" in result.err


def test_check_prints_only_json_even_when_it_fails(kunren, faulty):
    result = kunren("scenario", "check", faulty, "--json")
    first = json.loads(result.out)["findings"][0]
    assert result.status == 1
    assert "三木町" in first.pop("message")
    assert first == {
        "severity": "error",
        "code": "unknown-municipality",
        "track": "東讃",
        "step": None,
        "sheet": "東讃",
        "row": 2,
        "cell": None,
    }


def test_import_writes_a_plan_with_errors_and_prints_them(kunren, faulty, tmp_path):
    result = kunren("scenario", "import", faulty, "--out", out := tmp_path / "x.yaml")
    assert result.status == 0
    assert "[エラー]" in result.out
    assert load_plan(str(out)).tracks[0].members == ("高松市", "三本町")


def test_export_then_import_gives_the_scenario_back(kunren, tmp_path):
    book, out = tmp_path / "x.xlsx", tmp_path / "x.yaml"
    assert kunren("scenario", "export", "lalert-proxy", "--out", book).status == 0
    assert kunren("scenario", "import", book, "--out", out).status == 0
    assert load_plan(str(out)) == load_plan("lalert-proxy")


def test_a_failed_import_leaves_the_earlier_file_untouched(kunren, tmp_path):
    (source := tmp_path / "x.pdf").write_bytes(b"%PDF-1.7")
    (out := tmp_path / "x.yaml").write_text("earlier")
    result = kunren("scenario", "import", source, "--out", out)
    assert (result.status, out.read_text()) == (1, "earlier")
    assert "PDF" in result.err


def test_import_never_writes_over_its_workbook(kunren, faulty):
    before = faulty.read_bytes()
    result = kunren("scenario", "import", faulty, "--out", faulty)
    assert (result.status, faulty.read_bytes()) == (1, before)
    assert ".yaml" in result.err


@pytest.mark.parametrize(("name", "said"), [("kochi", "kochi-2026"), ("x.csv", "見つかりません")])
def test_a_scenario_that_is_not_there_is_refused(kunren, name, said):
    result = kunren("scenario", "check", name)
    assert (result.status, result.out) == (1, "")
    assert said in result.err
