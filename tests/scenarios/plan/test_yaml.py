import random
import re
from collections import Counter
from datetime import time

import pytest

from scenarios.base.refusal import Refusal
from scenarios.base.yaml_file import parse_yaml
from scenarios.plan.from_yaml import built_in_names, load_plan, plan_from, scenario_path
from scenarios.plan.model import Plan
from scenarios.plan.participants import resolve_members

SMALL = """\
title: 訓練
prefecture: 広島県
scripts:
  共通:
    - {number: 1, start: 13:00}
    - {number: 2, start: 13:10, deadline: 13:20, task: {kind: order, level: 3, districts: [A]}}
tracks:
  - {name: 広島県, role: prefecture, steps: [{number: 1, start: 12:50}]}
  - name: 東部
    members: [府中市, 福山市]
    script: 共通
    delay: {minutes: 5, from_step: 2}
    proxy: {2: [府中市]}
"""

ODD_VALUES = ["", "[]", "{}", "[[x]]", "[~]", "-1", "9" * 5000, "24:00", "nan", "*x", "全域", '""']


def read(text):
    return plan_from(parse_yaml(text.encode(), "a.yaml"))


def test_a_track_takes_the_shared_script_with_its_own_delay_and_proxy():
    steps = read(SMALL).tracks[1].steps
    assert [(step.start, step.deadline, step.proxy) for step in steps] == [
        (time(13, 0), None, ()),
        (time(13, 15), time(13, 25), ("府中市",)),
    ]


def test_the_prefecture_is_the_only_member_of_its_track():
    assert read(SMALL).tracks[0].members == ("広島県",)


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("script: 共通", "script: 別", "11行目: script「別」がありません"),
        ("proxy: {2:", "proxy: {7:", "13行目: proxy の項番7がありません"),
        ("minutes: 5", "minutes: 700", "12行目: 13:10 を700分ずらすと日付をまたぎます"),
        ("start: 13:00", "start: 25:00", "5行目: 時刻「25:00」"),
        ("kind: order", "kind: cancel", "6行目: task の種類「cancel」はありません"),
        ("level: 3", "level: 2", "6行目: level に「2」は使えません"),
        ("role: prefecture,", "role: prefecture, script: 共通,", "8行目: script と steps は"),
        ("title: 訓練", "format: 2\nfuture: x", "kunren を更新してください"),
    ],
)
def test_a_fault_is_refused_at_its_line(old, new, words):
    with pytest.raises(Refusal, match=words):
        read(SMALL.replace(old, new))


def test_a_plan_without_any_step_is_refused():
    with pytest.raises(Refusal, match="項目が1つもありません"):
        read("title: a\nprefecture: 広島県\ntracks: [{name: a}]")


def test_a_script_shared_out_beyond_the_limit_is_refused():
    steps = "    - {number: 1, start: 13:00}\n" * 250
    tracks = "  - {name: a, script: s}\n" * 201
    with pytest.raises(Refusal, match="50,000件以内"):
        read(f"title: a\nprefecture: 広島県\nscripts:\n  s:\n{steps}tracks:\n{tracks}")


def test_a_path_is_read_and_a_mistyped_name_is_refused_with_the_nearest(tmp_path):
    (tmp_path / "a.yaml").write_text(SMALL, "cp932")
    assert load_plan(str(tmp_path / "a.yaml")) == read(SMALL)
    with pytest.raises(Refusal, match="「kochi2026」はありません。kochi-2026 "):
        load_plan("kochi2026")


def test_a_name_too_long_for_a_file_is_refused():
    with pytest.raises(Refusal):
        load_plan("x" * 300)


@pytest.mark.parametrize("name", built_in_names())
def test_a_plan_survives_being_stored_as_json(name):
    plan = load_plan(name)
    stored = plan.model_dump_json()
    assert Plan.model_validate_json(stored) == plan


def test_a_municipality_is_shown_with_its_prefecture_only_beside_a_namesake():
    alone, _ = resolve_members(read(SMALL.replace("福山市", "342076")))
    assert alone.tracks[1].members == ("府中市", "福山市")
    both, participants = resolve_members(read(SMALL.replace("福山市", "東京都府中市")))
    assert both.tracks[1].members == ("広島県府中市", "東京都府中市")
    assert both.tracks[1].steps[1].proxy == ("広島県府中市",)
    assert [each.code for each in participants] == [None, "342084", "132063"]


def test_an_unknown_member_stays_as_written():
    _, participants = resolve_members(read(SMALL.replace("福山市", "福々市")))
    assert (participants[-1].name, participants[-1].municipality) == ("福々市", None)


def damaged(text, rng):
    at = rng.randrange(len(text))
    lines = text.splitlines(keepends=True)
    line = rng.randrange(len(lines))
    value = rng.choice(list(re.finditer(r"(?<=: )(\[.*?\]|[^,{}\n]+)", text)))
    odd = (text[: value.start()] + rng.choice(ODD_VALUES) + text[value.end() :]).encode()
    data = text.encode()
    return rng.choice(
        [
            odd,
            odd,
            data[:at],
            data[:at] + rng.randbytes(2) + data[at + 2 :],
            (text[:at] + rng.choice("\t　:-[]{}&*!|>'\"%@\n") + text[at:]).encode(),
            "".join(lines[:line] + lines[line + 1 :]).encode(),
            "".join(lines[: line + 1] + lines[line:]).encode(),
        ]
    )


@pytest.mark.slow
@pytest.mark.parametrize("name", built_in_names())
def test_a_damaged_file_gives_a_plan_or_a_japanese_refusal_that_names_it(name):
    text, rng, outcomes = scenario_path(name).read_text("utf-8"), random.Random(name), Counter()
    for _ in range(100):
        try:
            plan = plan_from(parse_yaml(damaged(text, rng), "a.yaml"))
        except Refusal as refusal:
            outcomes["refused", bool(re.match(r"a\.yaml.*(ください|ません)", refusal.message))] += 1
        else:
            outcomes["read", plan.first_start <= plan.last_start] += 1
    assert set(outcomes) == {("read", True), ("refused", True)}
