from datetime import time

import pytest

from scenarios.drill import events
from scenarios.drill.grading import grade
from scenarios.plan.from_yaml import built_in_names, load_plan
from scenarios.plan.model import Plan, Step, Track
from scenarios.situation.grading import Slip
from scenarios.situation.kinds.confirmations import Unable
from tests.scenarios.drill.by_hand import DrillByHand
from tests.scenarios.situation.town import ALL, by_district, target

KOCHI = load_plan("kochi-2026")
STANDARD = load_plan("lalert-standard")


def ordering(level, districts):
    return {"targets": (target(level, districts),)}


def schools(districts):
    return tuple(f"{name}第1避難所（仮）" for name in districts)


def slips(differences):
    return [(each.slip, "".join(each.districts)) for each in differences]


def scripted(*tasks):
    steps = [Step(number=n, start=time(9, n), task=task) for n, task in enumerate(tasks, 1)]
    track = Track(name="一班", members=["大月町"], steps=steps)
    return DrillByHand(Plan(title="訓練", prefecture="高知県", tracks=[track]), "大月町")


@pytest.mark.parametrize("speed", [1, 600])
@pytest.mark.parametrize("name", built_in_names())
def test_forms_sent_as_they_open_are_accepted_unflagged_and_leave_nothing_in_force(name, speed):
    plan = load_plan(name)
    for track in plan.tracks:
        run = DrillByHand(plan, track.members[0], speed=speed)
        assert run.play() == []
        played = run.member.situation
        assert (played.in_force, played.open_shelters) == ({}, {})
        assert not any([played.headquarters_since, played.outage_since, played.handed_over])
        run.restart()
        assert run.member.situation == played


SLIPS = [
    (3, ordering(3, "甲乙丙丁戊己"), Slip.WRONG_DISTRICT, "己"),
    (3, ordering(3, "甲乙丁戊"), Slip.MISSING_DISTRICT, "丙"),
    (3, ordering(3, "甲乙丙丁"), Slip.MISSING_DISTRICT, "戊"),
    (3, ordering(4, "甲乙丙丁戊"), Slip.WRONG_LEVEL, "甲乙丙丁戊"),
    (4, {"right": ()}, Slip.MISSING_DISTRICT, "己"),
    (6, {"shelters": schools("甲乙丁己")}, Slip.MISSING_SHELTER, "丙"),
    (7, ordering(4, "甲"), Slip.MISSING_DISTRICT, "乙"),
    (7, ordering(4, "甲乙己"), Slip.WRONG_DISTRICT, "己"),
    (7, ordering(5, "甲乙"), Slip.WRONG_LEVEL, "甲乙"),
    (7, {"reason": "雨のため"}, Slip.WRONG_REASON, ""),
    (14, {"districts": ("丙",)}, Slip.NOT_LIFTED, "丁"),
    (14, {"districts": tuple("甲丙丁")}, Slip.WRONG_DISTRICT, "甲"),
    (15, {"closed": schools("丙")}, Slip.NOT_CLOSED, "丁"),
    (15, {"closed": schools("甲丙丁")}, Slip.WRONG_SHELTER, "甲"),
]


@pytest.mark.parametrize(("step", "changes", "slip", "districts"), SLIPS)
def test_a_slip_is_named_with_its_districts_and_counted_once(step, changes, slip, districts):
    run = DrillByHand(KOCHI, "大月町")
    run.play(before=step)
    assert slips(run.submit(step, **changes)) == [(slip, districts)]
    assert run.play() == []


def test_a_wrong_level_says_which_was_expected_and_which_entered():
    run = DrillByHand(KOCHI, "大月町")
    (found,) = run.submit(3, **ordering(5, "甲乙丙丁戊"))
    assert (found.expected, found.entered) == ("3", "5")


def test_raising_an_order_under_its_old_time_is_a_slip():
    run = DrillByHand(KOCHI, "大月町")
    run.play(before=7)
    old = run.member.reports[3].entry.at
    assert slips(run.submit(7, at=old)) == [(Slip.TIME_NOT_UPDATED, "甲乙")]
    assert run.play() == []


def test_two_reports_in_one_minute_are_no_stale_time():
    run = DrillByHand(KOCHI, "大月町")
    run.reach(21)
    assert run.play() == []
    assert len({report.entry.at for report in run.drill.reports}) == 1


def test_making_up_for_a_slip_later_is_no_new_slip():
    run = DrillByHand(KOCHI, "大月町")
    run.play(before=14)
    run.submit(14, districts=("丙",))
    assert run.submit(16, districts=("丁", "己")) == ()


def test_the_given_reason_may_differ_in_width_and_punctuation():
    run = DrillByHand(KOCHI, "大月町")
    run.play(before=7)
    assert run.submit(7, reason="大雨で、土砂災害発生基準（ＣＬ）を超過したため。") == ()


def test_any_shelter_of_the_right_district_is_right():
    run = DrillByHand(KOCHI, "大月町")
    assert run.submit(6, shelters=(*schools("甲乙丙丁"), "己第2避難所（仮）")) == ()
    assert run.form(8).shelters == schools("己")


def test_being_unable_is_not_graded():
    run = DrillByHand(KOCHI, "大月町")
    assert run.submit(3, Unable(at=run.now, reason="停電")) == ()


def test_a_disaster_name_left_unchanged_is_counted_once():
    run = DrillByHand(STANDARD, "富山市")
    run.play(before=6)
    assert slips(run.submit(6, disaster_name=None)) == [(Slip.WRONG_DISASTER_NAME, "")]
    assert run.play() == []


def test_lifting_the_excepted_district_with_the_whole_is_a_slip():
    run = DrillByHand(STANDARD, "富山市")
    run.play(before=17)
    assert slips(run.submit(17, districts=ALL, excepted=())) == [(Slip.WRONG_DISTRICT, "甲")]


@pytest.mark.parametrize(
    ("task", "changes", "slip"),
    [
        ({"kind": "deployment", "stage": "第2配備"}, {"stage": "第1配備"}, Slip.WRONG_CHOICE),
        ({"kind": "notice", "category": "給水"}, {"category": "入浴"}, Slip.WRONG_CHOICE),
        ({"kind": "lifeline", "phase": "回復"}, {"phase": "経過"}, Slip.WRONG_CHOICE),
        ({"kind": "disaster-name", "name": "大雨"}, {"name": "台風"}, Slip.WRONG_DISASTER_NAME),
    ],
)
def test_a_choice_other_than_the_scripts_is_a_slip(task, changes, slip):
    run = scripted({"kind": "lifeline", "phase": "新規"}, task)
    run.submit(1)
    assert slips(run.submit(2, **changes)) == [(slip, "")]


def test_a_repeat_is_graded_by_the_districts_that_it_names():
    first = {"kind": "order", "level": 3, "districts": ["A", "B"]}
    run = scripted(first, first | {"districts": ["A"], "unchanged": True})
    run.submit(1)
    assert slips(run.submit(2, **ordering(3, "乙"))) == [
        (Slip.MISSING_DISTRICT, "甲"),
        (Slip.WRONG_DISTRICT, "乙"),
    ]


def test_a_decision_is_graded_by_the_criteria():
    run = DrillByHand(load_plan("ueda-decisions"), "上田市", blind=True)
    found = run.submit(2, **ordering(3, ["岡", "下室賀"]))
    assert slips(found) == [(Slip.MISSING_DISTRICT, "浦野"), (Slip.WRONG_DISTRICT, "下室賀")]


@pytest.mark.parametrize("step", [3, 4, 6, 7, 14, 15, 19])
def test_a_blind_form_does_not_open_on_the_answer(step):
    guided, blind = DrillByHand(KOCHI, "大月町"), DrillByHand(KOCHI, "大月町", blind=True)
    guided.play(before=step)
    for report in guided.drill.reports:
        blind.submit(report.step, report.entry)
    assert grade(blind.drill, blind.member, *blind.find(step), blind.form(step))
    assert blind.submit(step, guided.form(step)) == ()


def test_the_prefectures_damage_form_opens_on_the_known_totals():
    run = DrillByHand(KOCHI, "大月町")
    run.submit(10, figures={"dead": 0, "minor": 2})
    run.who = "三原村"
    run.submit(10, figures={"minor": 3})
    run.who = "高知県"
    assert run.form(13).figures == {"dead": 0, "minor": 5}


def test_an_injected_step_is_graded_like_any_other():
    run = DrillByHand(KOCHI, "大月町")
    task = {"kind": "order", "level": 5, "districts": ["A"]}
    run.record(
        events.StepInjected, tracks=["グループ1"], step=Step(number=22, start="13:15", task=task)
    )
    assert slips(run.submit(22, **ordering(4, "甲"))) == [(Slip.WRONG_LEVEL, "甲")]


def test_the_wrong_hazard_is_flagged():
    (found,) = DrillByHand(KOCHI, "大月町").submit(3, hazard="flood")
    assert (found.slip, found.expected, found.entered) == (Slip.WRONG_HAZARD, "土砂災害", "洪水")


@pytest.mark.parametrize(
    ("occurred", "level", "ticked", "expected"),
    [
        (True, 5, False, [Slip.WRONG_OCCURRED]),
        (False, 5, True, [Slip.WRONG_OCCURRED]),
        (True, 5, True, []),
        (True, 4, False, [Slip.WRONG_LEVEL]),
    ],
)
def test_whether_a_disaster_has_occurred_is_graded(occurred, level, ticked, expected):
    run = scripted({"kind": "order", "level": 5, "districts": ["A"], "occurred": occurred})
    found = run.submit(1, occurred=ticked, **ordering(level, "甲"))
    assert [each.slip for each in found] == expected


def test_a_damage_report_needs_a_figure_unless_it_only_passes_on_the_others():
    run = DrillByHand(KOCHI, "大月町")
    assert slips(run.submit(10, figures={})) == [(Slip.NO_FIGURES, "")]
    run.who = "高知県"
    assert run.submit(13, figures={}) == ()


@pytest.mark.parametrize(
    ("text", "expected"), [("間違えました", [(Slip.VAGUE_CORRECTION, "戊己")]), ("正しくは己", [])]
)
def test_a_correction_must_name_a_district_that_it_corrects(text, expected):
    run = DrillByHand(KOCHI, "大月町")
    run.play(before=4)
    assert slips(run.submit(4, text=text)) == expected


def test_ending_with_orders_and_shelters_left_is_flagged_once():
    run = DrillByHand(KOCHI, "大月町")
    run.play(before=18)
    assert slips(run.submit(20)) == [(Slip.STILL_IN_FORCE, "甲乙"), (Slip.STILL_OPEN, "甲乙己")]
    assert run.submit(21) == ()


def test_ending_is_not_flagged_for_what_an_earlier_slip_or_the_script_left():
    run = DrillByHand(KOCHI, "大月町")
    run.play(before=18)
    run.submit(18, districts=("甲",))
    assert run.play() == []
    assert (
        scripted({"kind": "order", "level": 3, "districts": ["A"]}, {"kind": "stand-down"}).play()
        == []
    )


def orders_for_a(*levels):
    return scripted(*({"kind": "order", "level": each, "districts": ["A"]} for each in levels))


def test_a_draft_lowers_where_the_script_does_and_shows_that_as_a_choice():
    run = orders_for_a(4, 3)
    run.submit(1)
    assert run.form(2).lowers
    assert (run.submit(2), by_district(run.member.situation)) == ((), {"甲": 3})


@pytest.mark.parametrize("order", [(1, 3, 2), (3, 1, 2), (3, 2, 1)])
def test_a_draft_never_lowers_what_a_later_step_has_raised(order):
    run = orders_for_a(4, 3, 4)
    assert [each for step in order for each in run.submit(step)] == []
    assert by_district(run.member.situation) == {"甲": 4}
