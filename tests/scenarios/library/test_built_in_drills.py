"""The guideline's drills against the guideline, and 上田市's against its criteria."""

import re

import pytest

from scenarios.japan.municipalities import find_municipality
from scenarios.japan.postal import postal_names
from scenarios.plan.checks import check_plan
from scenarios.plan.from_yaml import load_plan

STANDARD_KINDS = {
    "お知らせ": {"notice"},
    "災害対策本部設置状況": {"headquarters-open", "headquarters-close"},
    "避難情報": {"order", "correction", "lift"},
    "避難所情報": {"shelter-open", "evacuees", "shelter-close"},
    "被害情報": {"damage"},
}


def script(name):
    return load_plan(name).tracks[1].steps


@pytest.fixture(scope="module")
def guideline(shared):
    return (shared / "sources/lalert-2025-guideline.txt").read_text("utf-8")


@pytest.mark.parametrize(
    ("name", "codes"),
    [
        ("lalert-standard", []),
        ("lalert-proxy", ["no-correction"]),
        ("nankai-tsunami", []),
        ("town-injects", ["no-correction", "no-level-5", "no-disaster-name-change"]),
        ("ueda-decisions", []),
    ],
)
def test_the_only_findings_are_what_a_short_drill_leaves_out_of_the_guideline(name, codes):
    assert [finding.code for finding in check_plan(load_plan(name))] == codes


def test_the_standard_script_follows_the_21_rows_of_the_guideline(guideline):
    rows = re.findall(
        r"^\d+\t(?:県/)?〇〇市\t(.+?)\t(.+?)\t(.+?)\t(.*?)\t", guideline, re.MULTILINE
    )
    added = ("shelter-correction", "shift-change", "stand-down")
    tasks = [step.task for step in script("lalert-standard") if step.task.kind not in added]
    assert len(rows) == 21
    for (kind, change, content, level), task in zip(rows, tasks, strict=True):
        assert task.kind in STANDARD_KINDS[kind]
        assert (task.kind == "correction") == (change == "訂正")
        assert (task.kind == "lift") == ("解除" in content)
        assert (task.kind == "shelter-close") == ("閉鎖" in content)
        if kind == "避難情報":
            named = task.districts if task.kind == "order" else task.named_districts()
            assert named == tuple(re.findall("[A-D]|全域", content))
        if task.kind == "order":
            assert level == f"警戒レベル{task.level}"


def test_the_standard_script_mixes_levels_in_one_report_and_corrects_a_shelter():
    tasks = [step.task for step in script("lalert-standard")]
    mixed = [task for task in tasks if task.kind == "order" and task.also]
    assert [[target.level for target in task.targets] for task in mixed] == [[3, 4]]
    assert [(t.wrong, t.right) for t in tasks if t.kind == "shelter-correction"] == [
        (("E",), ("F",))
    ]


def test_the_standard_drill_has_lifeline_operators_and_media():
    tracks = {track.role: track for track in load_plan("lalert-standard").tracks}
    assert [step.task.phase for step in tracks["lifeline"].steps] == ["新規", "経過", "回復"]
    assert {step.task.kind for step in tracks["media"].steps} == {"media-check"}


def test_the_proxy_script_follows_the_twelve_steps_of_the_guideline(guideline):
    rows = re.findall(r"^- [①-⑫] (.+)", guideline.partition("代行入力のシナリオの一例")[2], re.M)
    steps = script("lalert-proxy")
    assert [step.number for step in steps] == list(range(1, 13))
    assert (steps[4].task.kind, steps[9].task.kind) == ("handover", "handback")
    for row, step in zip(rows, steps, strict=True):
        assert bool(step.proxy) == ("県が代行入力を実施" in row)
        if report := re.search(r"(避難所?情報).*?（(第.+?)）", row):
            assert step.title == f"{report[1]}（{report[2]}）"
            assert step.task.kind in STANDARD_KINDS[report[1]]


def test_the_decisions_have_answers_that_can_be_picked_by_hand():
    answers = [s.task.answer for s in script("ueda-decisions") if s.task.kind == "decision"]
    assert [{each.level: each.districts for each in answer.targets} for answer in answers] == [
        {3: ("岡", "浦野")},
        {4: ("岡", "浦野"), 3: ("下室賀", "上室賀", "ひばりヶ丘")},
        {4: ("大屋", "岩下")},
        {4: ("野倉",)},
        {5: ("岡", "浦野")},
    ]
    assert "ブラインド訓練" in load_plan("ueda-decisions").notes[0]


def test_each_inject_has_its_sender_and_notes_and_no_title_that_gives_the_answer_away():
    for step in script("town-injects"):
        assert all((step.sender, step.means, step.story_time, step.event))
        assert "狙い" in step.notes
        assert "期待する対応" in step.notes
        assert (step.title, step.instruction) == ("", "")
        assert ("聞かれたら" in step.notes) == (step.task.kind == "response")


def test_the_injects_name_the_towns_real_districts():
    town = find_municipality("三木町")
    named = {name for step in script("town-injects") for name in step.task.named_districts()}
    assert named - set(postal_names([town])[town].districts) == {"全域"}
