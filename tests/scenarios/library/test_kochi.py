"""The built-in scenario against 高知県's own document, read here without the product's readers."""

import re
from dataclasses import dataclass
from itertools import pairwise

import pytest

from scenarios.base.times import hhmm
from scenarios.plan.from_yaml import load_plan
from scenarios.plan.model import Role
from scenarios.plan.participants import resolve_members

PLAN = load_plan("kochi-2026")
PREFECTURE, *GROUPS = PLAN.tracks
EACH_GROUP = pytest.mark.parametrize("group", range(1, 6))

# The first match decides.
KINDS = {
    "配備終了|配備体制解除": "stand-down",
    "配備体制入力": "deployment",
    "本部設置": "headquarters-open",
    "本部解散": "headquarters-close",
    "災害名登録": "disaster-name",
    "お知らせ": "notice",
    "訂正": "correction",
    "警戒レベル.*発令": "order",
    "警戒レベル.*解除": "lift",
    "避難所設置": "shelter-open",
    "避難所閉鎖": "shelter-close",
    "避難者情報": "evacuees",
    "被害情報入力|被害状況取りまとめ": "damage",
}


@dataclass
class Row:
    number: int
    start: str
    deadline: str
    event: str
    title: str
    note: str


def kind_of(text, otherwise):
    return next((kind for words, kind in KINDS.items() if re.search(words, text)), otherwise)


def squeezed(text):
    return re.sub(r"[\s()（）]", "", text)


def letters(text):
    return tuple(dict.fromkeys(re.findall(r"([A-F]) 地区", text)))


@pytest.fixture(scope="module")
def lines(shared):
    text = (shared / "sources/kochi-2026-scenario.txt").read_text("utf-8")
    return [[cell.strip() for cell in line.split("\t")] for line in text.splitlines()]


@pytest.fixture(scope="module")
def tables(lines):
    """The prefecture's table and then each group's, with the merged cells filled in."""
    found = []
    for number, *cells in lines:
        if number == "1":
            found.append([])
        if number.isdecimal():
            if len(found) == 1:
                cells.insert(1, "")  # the prefecture has no deadlines
            found[-1].append(Row(int(number), *[*cells, "", "", ""][:5]))
    for rows in found:
        for row, below in reversed(list(pairwise(rows))):
            row.deadline = row.deadline or ("" if below.start else below.deadline)
        for above, row in pairwise(rows):
            row.start = row.start or above.start
    return found


def test_the_drill_has_123_steps_51_cards_and_714_municipal_reports():
    assert (PLAN.step_count, PLAN.card_count) == (123, 51)
    assert sum(len(group.members) * len(group.steps) for group in GROUPS) == 714
    assert (PREFECTURE.role, PREFECTURE.members) == (Role.PREFECTURE, ("高知県",))


def test_all_34_municipalities_take_part_once():
    codes = [each.code for each in resolve_members(PLAN)[1] if each.role is Role.MUNICIPALITY]
    assert len(codes) == len(set(codes)) == 34
    assert all(code.startswith("39") for code in codes)


def test_the_groups_are_those_of_the_annex(lines):
    annex = [cells for cells in lines if re.fullmatch(r"グループ\d", cells[0]) and len(cells) == 4]
    assert [
        (name, first, last, tuple(members.replace("梶原町", "梼原町").split()))
        for name, first, last, members in annex
    ] == [(g.name, hhmm(g.steps[0].start), hhmm(g.steps[-1].start), g.members) for g in GROUPS]


@pytest.mark.parametrize("track", range(6))
def test_every_row_has_its_number_start_and_deadline(tables, track):
    assert [
        (step.number, hhmm(step.start), hhmm(step.deadline) if step.deadline else "")
        for step in PLAN.tracks[track].steps
    ] == [(row.number, row.start, row.deadline) for row in tables[track]]


@EACH_GROUP
def test_every_municipal_row_has_its_event_title_kind_and_proxy(tables, group):
    for row, step in zip(tables[group], PLAN.tracks[group].steps, strict=True):
        assert step.event == row.event
        assert squeezed(step.title) == squeezed(row.title or "県からの通知を受信")
        assert step.task.kind == kind_of(row.title, "receipt")
        assert step.proxy == tuple(re.findall(r"\((\w+):代理入力\)", row.note))


@EACH_GROUP
def test_every_municipal_row_has_its_level_and_districts(tables, group):
    for row, step in zip(tables[group], PLAN.tracks[group].steps, strict=True):
        named = {11: ("F",), 15: letters(row.note.partition("修正")[2]), 19: ("全域",)}
        assert step.task.named_districts() == named.get(row.number, letters(row.note))
        if step.task.kind == "order":
            assert f"警戒レベル{step.task.level}" in row.title
            assert step.task.reason == next(iter(re.findall("「(.+)」とする", row.note)), None)


def test_every_prefectural_row_has_its_kind_and_its_event_under_the_current_name(tables):
    for row, step in zip(tables[0], PREFECTURE.steps, strict=True):
        assert step.task.kind == kind_of(row.event + row.title, "confirm")
        event = "" if kind_of(row.event, None) else row.event
        assert step.event == event.replace("土砂災害警戒情報", "土砂災害危険警報")
    assert f"『{PREFECTURE.steps[0].task.name}』" in tables[0][0].note


def test_the_three_corrections_of_the_document_are_declared():
    for note, subject in zip(PLAN.notes, ("梼原町", "項番11", "土砂災害危険警報"), strict=True):
        assert subject in note
