import re

import pytest

from messages.drill import creation
from messages.scenario.findings import describe_findings, findings_json, summarise
from scenarios.plan.checks import Finding, Place, Severity
from scenarios.readers.scenario import read_scenario


def note(row, message=None, sheet="県"):
    message = message or f"「欄外{row}」は読み飛ばしました。"
    return Finding(Severity.NOTE, "skipped-row", message, place=Place(sheet, row))


def error(step, message="地区がありません。", track="東"):
    return Finding(Severity.ERROR, "missing-district", message, track, step)


@pytest.mark.parametrize(
    ("place", "said", "cell"),
    [
        (Place("県", 5, 2), "シート「県」C5", "C5"),
        (Place("県", 5, 0), "シート「県」A5", "A5"),
        (Place("県", 5), "シート「県」5行目", None),
        (Place(None, 5, 27), "5行目のAB列", "AB5"),
    ],
)
def test_a_finding_names_its_cell_where_it_has_one(place, said, cell):
    found = [error(3).at(place)]
    assert describe_findings(found) == [f"[エラー] 東 項番3（{said}）: 地区がありません。"]
    assert findings_json(found)[0]["cell"] == cell


def test_hundreds_of_skipped_rows_are_one_line_that_keeps_the_odd_one_out():
    found = [*map(note, [2, *range(5, 241)]), note(1, "非表示のシートです。", "控え")]
    assert describe_findings(found) == [
        "[参考 238件] シート「県」2、5〜240行目、シート「控え」1行目: "
        "例: 「欄外2」は読み飛ばしました。 例: 非表示のシートです。"
    ]
    assert "参考 238件" in summarise(found)


def test_one_message_is_said_once_with_the_steps_of_each_track():
    found = [error(step, track=track) for track in "東西" for step in (1, 2, 3)]
    assert describe_findings([*found, error(0, track="南")]) == [
        "[エラー 7件] 東・西 項番1〜3、南 項番0: 地区がありません。"
    ]


def test_grouping_hides_neither_the_words_nor_the_place_of_any_error():
    different = [error(step, f"「町{step}」はありません。") for step in range(40)]
    assert len(describe_findings(different)) == 40
    (line,) = describe_findings([error(step) for step in range(0, 400, 2)])
    assert re.findall(r"\d+", line) == ["200", *map(str, range(0, 400, 2))]


def test_json_has_an_entry_each_for_ten_and_one_that_lists_them_all_for_more():
    assert ["repeats" in each for each in findings_json([*map(note, range(10))])] == [False] * 10

    first, grouped = findings_json([error(1), *map(note, range(1, 12))])

    assert (first["severity"], grouped["row"]) == ("error", 1)
    assert [(each["row"], each["message"]) for each in grouped["repeats"]] == [
        (row, note(row).message) for row in range(1, 12)
    ]


def test_a_refusal_to_create_says_when_it_has_left_errors_out():
    errors = [error(step, f"「町{step}」はありません。") for step in range(11)]
    assert "ほかにもあります" in creation.has_errors("x.csv", errors).message
    assert "ほかにもあります" not in creation.has_errors("x.csv", errors[:10]).message


TABLE = """\
項番,開始時間,入力する内容
1,13:00,避難指示 発令
2,13:10,A地区 避難指示 発令
3,13:20,A地区 避難指示 発令
"""
YAML = """\
title: 訓練
prefecture: 未設定
tracks:
  - name: 東
    steps:
      - {number: 1, start: "13:00", title: 発令, task: {kind: order, level: 4}}
"""


def test_someone_who_brought_a_table_hears_of_rows_and_never_of_yaml():
    said = {each.code: each.message for each in read_scenario(TABLE.encode(), "x.csv").findings}
    assert "「市町村名」の行" in said["no-members"]
    assert "missing-district" in said
    assert not re.search("YAML|[a-z]{4}", "".join(said.values()))


def test_someone_who_brought_yaml_gets_the_key_and_nothing_about_a_table():
    said = {each.code: each.message for each in read_scenario(YAML.encode(), "x.yaml").findings}
    assert "members" in said["no-members"]
    assert "prefecture" in said["unknown-prefecture"]
    assert "task の districts" in said["missing-district"]
    assert "表の" not in "".join(said.values())
