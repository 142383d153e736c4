"""One sound plan, and each finding brought about by one mistake in it."""

import pytest

from scenarios.plan.checks import Severity, check_plan
from scenarios.plan.model import Plan
from scenarios.readers.scenario import read_scenario

SOUND = """\
title: 訓練
prefecture: 広島県
abort_conditions: [警報が出たとき]
tracks:
  - name: 県
    role: prefecture
    steps:
      - {number: 1, start: "13:00", task: {kind: disaster-name, name: 大雨}}
      - {number: 2, start: "13:21", task: {kind: disaster-name, name: 台風}}
      - {number: 3, start: "13:45", title: 被害の確認}
  - name: 東
    members: [福山市, 府中市]
    proxy: {2: [府中市]}
    steps:
      - {number: 1, start: "13:00", event: レベル4 土砂災害危険警報発表, task: {kind: receipt}}
      - {number: 2, start: "13:05", task: {kind: order, level: 4, districts: [A, B]}}
      - {number: 3, start: "13:10", title: 訂正, task: {kind: correction, wrong: [B], right: [C]}}
      - {number: 4, start: "13:15", task: {kind: shelter-open, districts: [D, E]}}
      - {number: 5, start: "13:20", task: {kind: order, level: 5, districts: [A]}}
      - {number: 6, start: "13:25", task: {kind: shift-change}}
      - {number: 7, start: "13:30", deadline: "13:39", task: {kind: damage}}
      - {number: 8, start: "13:35", event: 全ての警報解除, task: {kind: lift, districts: [A, C]}}
      - {number: 9, start: "13:40", task: {kind: shelter-close, districts: [E, D]}}
"""
TRACK = "  - name: 東\n"
SECOND_GROUP = """\
  - name: 西
    members: [呉市]
    steps:
      - {number: 1, start: "13:05", task: {kind: order, level: 4, districts: [A]}}
      - {number: 2, start: "13:06", task: {kind: correction, wrong: [A], right: [B]}}
      - {number: 3, start: "13:07", task: {kind: lift, districts: [B]}}
"""
UNCORRECTED = '  - {name: 西, members: [呉市], steps: [{number: 1, start: "13:00"}]}\n'
CROWD = "".join(f'      - {{number: {n}, start: "13:50"}}\n' for n in range(10, 33))

# code, the text that is replaced, what replaces it, the track and step, and part of the message
ERRORS = [
    ("unknown-municipality", "福山市", "副山市", "東", None, "福山市"),
    ("duplicate-member", "福山市", "広島県府中市", "東", None, "すでに 東"),
    ("duplicate-track", "name: 東", "name: 広島県", "広島県", None, "別の名前"),
    ("no-members", "    members: [福山市, 府中市]\n    proxy: {2: [府中市]}\n", "", "東", None, ""),
    ("duplicate-step", "number: 7", "number: 6", "東", 6, "同じ項番"),
    ("deadline-before-start", "13:39", "13:29", "東", 7, "13:29"),
    ("crowded-card", TRACK, CROWD + TRACK, "県", 10, "23件"),
    ("district-not-under-order", "[A, C]", "[A, B, C]", "東", 8, "B地区には"),
    ("missing-district", ", districts: [A]", "", "東", 5, "地区が書かれていません"),
    ("missing-district", ", districts: [D, E]", "", "東", 4, "地区が書かれていません"),
    ("cancel-step", "title: 訂正", "title: 発令の取消", "東", 3, "訂正"),
    ("impossible-step", "kind: damage", "kind: headquarters-close", "東", 7, "設置されていません"),
    ("proxy-not-member", "{2: [府中市]}", "{2: [府中町]}", "東", 2, "府中市 のこと"),
    ("proxy-not-allowed", "{2: [府中市]}", "{6: [府中市]}", "東", 6, "代行入力"),
]
WARNINGS = [
    ("retired-term", "title: 訂正", "title: 避難勧告の訂正", "東", 3, "「避難指示」"),
    ("retired-term", "土砂災害危険警報", "土砂災害警戒情報", "東", 1, "土砂災害危険警報"),
    ("lift-before-warning", "全ての警報解除", "小雨になる", "東", 8, "土砂災害危険警報"),
    ("never-lifted", "[A, C]", "[A]", "東", None, "C地区"),
    ("never-closed", "[E, D]", "[E]", "東", None, "1か所"),
    ("no-correction", TRACK, UNCORRECTED + TRACK, "西", None, "訂正"),
    ("simultaneous-send", TRACK, SECOND_GROUP + TRACK, "西", 1, "13:05 に3市町村"),
    ("no-abort-conditions", "警報が出たとき", "", None, None, "中止条件"),
    ("no-level-5", "order, level: 5, districts: [A]", "confirm", None, None, "緊急安全確保"),
    ("no-disaster-name-change", "台風", "大雨", None, None, "災害名"),
    ("no-shift-change", "shift-change", "confirm", None, None, "職員交代"),
    (
        "repeated-order",
        "kind: damage",
        "kind: order, level: 4, districts: [C]",
        "東",
        7,
        "変更なし",
    ),
    ("shelter-not-open", "[E, D]", "[E, D, F]", "東", 9, "F地区"),
    ("damage-checked-early", "13:45", "13:29", "県", 3, "13:30 より後"),
    ("out-of-order", "13:30", "13:24", "東", 7, "13:25"),
    ("other-prefecture", "福山市", "倉敷市", "東", None, "岡山県倉敷市"),
    ("idle-track", TRACK, "  - {name: 西, members: [呉市]}\n" + TRACK, "西", None, "項目がない"),
    ("proxy-without-prefecture", "role: prefecture", "role: media\n    members: [局]", "東", 2, ""),
]


def findings(*changes):
    text = SOUND
    for old, new in changes:
        assert text.count(old) == 1
        text = text.replace(old, new)
    return read_scenario(text.encode(), "訓練.yaml").findings


def test_the_sound_plan_has_no_finding():
    assert findings() == []


@pytest.mark.parametrize(
    ("severity", "case"),
    [
        pytest.param(severity, case, id=case[0])
        for severity, cases in ((Severity.ERROR, ERRORS), (Severity.WARNING, WARNINGS))
        for case in cases
    ],
)
def test_one_mistake_gives_one_finding_with_its_place_and_a_fix(severity, case):
    code, old, new, track, step, said = case
    found = findings((old, new))
    assert [(each.severity, each.code, each.track, each.step) for each in found] == [
        (severity, code, track, step)
    ]
    assert said in found[0].message
    assert "ください" in found[0].message


def test_one_finding_does_not_hide_the_next_and_errors_come_first():
    found = findings(("警報が出たとき", ""), ("福山市", "副山市"), ("[A, C]", "[A, B]"))
    assert [each.code for each in found] == [
        "unknown-municipality",
        "district-not-under-order",
        "never-lifted",
        "no-abort-conditions",
    ]


@pytest.mark.parametrize(
    ("order", "said"),
    [
        ("level: 5, hazard: tsunami", ["警戒レベルがなく", "避難指示", "hazard"]),
        ("level: 5, hazard: other, reason: 火災のため", ["警戒レベルがなく", "避難指示"]),
        ("level: 4, hazard: other", ["発令理由が必要", "reason"]),
    ],
)
def test_an_order_that_its_hazard_does_not_allow_is_an_error_with_cause_and_fix(order, said):
    (found,) = (each for each in findings(("level: 5", order)) if each.severity is Severity.ERROR)
    assert (found.code, found.step) == ("bad-order", 5)
    assert all(each in found.message for each in said)


def test_level_5_is_asked_for_only_where_some_order_has_levels():
    tsunami = ("level: 4, districts: [A, B]", "level: 4, hazard: tsunami, districts: [A, B]")
    assert findings(tsunami, ("order, level: 5, districts: [A]", "confirm")) == []
    assert [each.code for each in findings(tsunami, ("level: 5", "level: 4"))] == ["no-level-5"]


@pytest.mark.parametrize(
    ("event", "lifted", "early"),
    [
        ("大津波警報を津波注意報に切替", "[C]", False),
        ("大津波警報を津波注意報に切替", "[A, C]", True),
        ("大津波警報を津波警報に切替", "[C]", True),
        ("津波注意報解除", "[A, C]", False),
    ],
)
def test_under_a_tsunami_advisory_some_districts_may_be_lifted_but_not_all(event, lifted, early):
    found = findings(
        ("レベル4 土砂災害危険警報発表", "大津波警報発表"),
        ("level: 4, districts: [A, B]", "level: 4, hazard: tsunami, districts: [A, B]"),
        ("order, level: 5, districts: [A]", "confirm"),
        ("全ての警報解除", event),
        ("[A, C]", lifted),
    )
    assert ("lift-before-warning" in [each.code for each in found]) == early


def test_a_finding_in_yaml_has_its_line():
    (found,) = findings(("13:39", "13:29"))
    assert "13:39" in SOUND.splitlines()[found.place.row - 1]


@pytest.mark.parametrize(
    "change",
    [
        ("title: 訂正", "title: 取消ではなく訂正"),
        ("title: 訂正", "title: 避難指示（旧避難勧告）の訂正"),
        ("全ての警報解除", "警報解除"),
        ("全ての警報解除", "土砂災害危険警報を解除"),
        ("福山市", "岡山県倉敷市"),
        ("福山市", '"342076"'),
    ],
)
def test_what_only_looks_like_a_mistake_is_no_finding(change):
    assert findings(change) == []


@pytest.mark.parametrize("written", ["広島", "広嶋県"])
def test_a_misspelled_prefecture_gets_its_official_name(written):
    first = findings(("広島県", written))[0]
    assert (first.severity, first.code) == (Severity.ERROR, "unknown-prefecture")
    assert "広島県" in first.message


def test_a_plan_with_no_steps_is_an_error():
    plan = Plan(title="訓練", prefecture="広島県", tracks=[{"name": "東"}])
    assert check_plan(plan)[0].code == "no-steps"


@pytest.mark.parametrize(
    "task",
    [
        "districts: [A, 市全域]",
        "districts: [全域], except: [その他の地域]",
        "districts: [A], also: [{level: 4, districts: [全地区]}]",
    ],
)
def test_a_district_that_no_form_can_offer_is_an_error_at_its_line(task):
    text = SOUND.replace("level: 5, districts: [A]", f"level: 5, {task}")
    (found,) = (
        f for f in read_scenario(text.encode(), "a.yaml").findings if f.code == "bad-district"
    )
    assert (found.severity, found.step, found.place.row) == (Severity.ERROR, 5, 19)
