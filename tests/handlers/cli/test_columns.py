"""The user's last word on a table's columns, on the command line."""

import re

import pytest

from scenarios.japan.municipalities import municipalities_of
from scenarios.plan.from_yaml import load_plan
from tests.scenarios.readers.tables import files

INJECTS = """\
市町村名,三木町,高松市
No,時刻,想定時刻,付与先,付与元,付与方法,付与内容,補足,期待される対応
1,13:00,6:30,三木町,住民,電話,道路に水がたまっています。,深さは30cm,場所を聞き返す
2,13:10,7:00,全市町村,消防,無線,橋が落ちたという投稿があります。,誤報である,現地に確かめる
"""


@pytest.fixture
def table(tmp_path):
    def write(text, name="台本.csv"):
        (path := tmp_path / name).write_text(text, "utf-8")
        return path

    return write


def line_of(out, start):
    (line,) = re.findall(rf"^ +{start}.*", out, re.MULTILINE)
    return line.split()


def test_import_shows_each_column_and_who_will_see_it_and_obeys_a_choice(kunren, table, tmp_path):
    out = tmp_path / "x.yaml"
    result = kunren(
        "scenario", "import", table(INJECTS), "--out", out, "--column", "補足=進行役メモ"
    )

    assert line_of(result.out, "E列")[1:] == [
        "付与元",
        "→",
        "付与元",
        "参加者に見える",
        "例:",
        "住民",
    ]
    assert line_of(result.out, "H列")[3:5] == ["進行役メモ（指定）", "進行役のみ"]
    assert result.out.count("--column") == 1
    assert "深さは30cm" in load_plan(str(out)).tracks[0].steps[0].notes


@pytest.mark.parametrize(
    "use", ["想定事象", "入力する内容", "備考", "進行役メモ", "期待される対応"]
)
def test_what_is_said_of_who_sees_a_column_is_true(kunren, table, use):
    given = table(INJECTS), "--column", f"H列={use}"
    step = kunren("scenario", "show", *given, "--json").json["tracks"][0]["steps"][0]
    seen = "深さは30cm" in step["event"] + step["title"] + step["instruction"]

    audience = line_of(kunren("scenario", "check", *given).out, "H列")[4]

    assert audience == ("参加者に見える" if seen else "進行役のみ")


def test_check_gives_the_columns_as_json_and_none_for_yaml(kunren, table):
    result = kunren("scenario", "check", table(INJECTS), "--column", "補足=備考", "--json")
    assert result.json["columns"][7] == {
        "sheet": None,
        "column": "H",
        "heading": "補足",
        "sample": "深さは30cm",
        "use": "備考",
        "chosen": True,
    }
    assert kunren("scenario", "check", "kochi-2026", "--json").json["columns"] == []


def test_show_gives_who_must_answer_how_it_comes_in_and_the_notes(kunren, table, monkeypatch):
    monkeypatch.setenv("COLUMNS", "200")
    first, second = kunren("scenario", "show", table(INJECTS), "--json").json["tracks"][0]["steps"]
    assert (first["members"], second["members"]) == (["三木町"], ["三木町", "高松市"])
    assert first["instruction"].endswith("付与元：住民｜付与方法：電話｜想定時刻：6:30")
    assert (first["sender"], "場所を聞き返す" in first["notes"]) == ("住民", True)

    out = kunren("scenario", "show", table(INJECTS)).out
    assert "付与先：三木町" in out
    assert "付与元：住民｜付与方法：電話｜想定時刻：6:30" in out
    assert out.count("［進行役のみ］") == 2


def test_sheets_of_one_layout_and_a_column_for_each_town_take_a_line(kunren, table, tmp_path):
    towns = [each.name for each in municipalities_of("長野県")]
    rows = [["No", "入力項目", *towns], ["1", "災害対策本部設置", *["13:00"] * len(towns)]]
    wide = table("\n".join(["長野県 訓練", *map(",".join, rows)]))
    assert line_of(kunren("scenario", "check", wide).out, "C")[0] == "C〜CA列"

    steps = [["項番", "開始時間", "入力する内容"], ["1", "13:00", "災害対策本部設置"]]
    sheets = {town: [["市町村名", town], *steps] for town in towns[:20]}
    (book := tmp_path / "台本.xlsx").write_bytes(files.xlsx(sheets))
    out = kunren("scenario", "check", book).out
    assert line_of(out, "B列")[1] == "開始時間"
    assert "列の読み方（シート「長野市」「松本市」" in out


@pytest.mark.parametrize(
    "command",
    [
        ("scenario", "check"),
        ("scenario", "show"),
        ("scenario", "export", "--out", "x.xlsx"),
        ("scenario", "import", "--out", "x.yaml"),
        ("drill", "create", "--start", "now"),
        ("rehearse",),
        ("demo", "--no-browser"),
    ],
    ids=" ".join,
)
def test_every_command_that_takes_a_table_refuses_a_column_that_it_lacks(kunren, table, command):
    result = kunren(*command, table(INJECTS), "--column", "捕捉=備考")
    assert (result.status, result.out) == (1, "")
    assert "列「捕捉」はありません" in result.err


def test_a_script_of_unknown_layout_is_refused_with_its_columns_and_then_read(kunren, table):
    script = table("甲,乙\n雨が強まる,様子を見る\n川があふれる,人を出す\n")

    refused = kunren("scenario", "show", script, "--json")
    assert (refused.status, refused.out) == (1, "")
    assert line_of(refused.err, "B列")[-1] == "様子を見る"

    shown = kunren("scenario", "show", script, "--json", "--column", "乙=想定事象")
    assert shown.json["tracks"][0]["steps"][0]["event"] == "様子を見る"


def test_a_roster_of_unknown_headings_is_refused_with_its_columns_and_then_read(kunren, table):
    roster = table("どこ,だれ,宛先\n三木町,高松市,a@miki.example\n", "名簿.csv")
    create = "drill", "create", table(INJECTS), "--start", "now", "--roster", roster

    refused = kunren(*create, "--json")
    assert (refused.status, refused.out) == (1, "")
    assert line_of(refused.err, "A列")[1] == "どこ"
    assert "--roster-column" in refused.err

    chosen = "--roster-column", "どこ=所属", "--roster-column", "C列=メールアドレス"
    assert line_of(kunren(*create, *chosen).out, "A列")[3] == "所属（指定）"
    assert "1人を加えました" in kunren("drill", "add-roster", roster, *chosen).out


def test_a_rosters_column_without_a_roster_is_refused(kunren):
    result = kunren("drill", "create", "kochi-2026", "--start", "now", "--roster-column", "A=所属")
    assert (result.status, "--roster " in result.err) == (1, True)
