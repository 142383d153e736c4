"""A step for some members of a track is owed by them alone."""

import re

import pytest

from bot.drills import controls
from handlers.practice import rehearsal
from handlers.practice.players.team import Team
from handlers.practice.room import Closed
from messages.drill.status import status_text
from messages.results.questionnaire import questionnaire
from scenarios.drill.events import Person
from scenarios.drill.results.figures import Results
from scenarios.japan.municipalities import municipalities_of
from scenarios.plan.checks.steps import MAX_CARD_STEPS
from scenarios.plan.from_yaml import load_plan
from scenarios.plan.model import Plan, Step, Track
from tests.messages.results.reading import contents, feedback_sheets
from tests.support.harness import needed
from tests.support.plans import ADDRESSED
from tests.support.screens import follow, record

pytestmark = pytest.mark.usefixtures("valid_views")

PLAN = load_plan(str(ADDRESSED))
OWN = {"高山市": [1, 2, 5, 6, 7, 9], "飛騨市": [1, 3, 5, 6], "下呂市": [1, 6], "岐阜県": [4, 8]}


def with_group(**changes):
    prefecture, group = PLAN.tracks
    return PLAN.model_copy(update={"tracks": (prefecture, group.model_copy(update=changes))})


async def at_13_20(harness, **options):
    await harness.start(PLAN, **options)
    await harness.play_to("13:19")
    await harness.go_to("13:20")


async def test_a_card_names_notifies_and_awaits_only_its_addressees(harness):
    await harness.start(PLAN)
    await harness.go_to("13:16")
    await harness.quiet()

    card = harness.card("高山市", 2)
    (reminder,) = card.replies
    assert "*付与先：高山市*" in card.shown
    assert not re.search("飛騨市|下呂市", card.shown + reminder.shown)
    assert card.notified == reminder.notified == {harness["高山市"].id}
    assert "付与先" not in harness.card("高山市", 1).shown


async def test_a_member_whom_a_step_is_not_for_is_told_whom_it_is_for(harness):
    await at_13_20(harness)
    journal = harness.drill.journal

    for label in ("3. 入力する", "代行依頼", "実施できず"):
        await harness["下呂市"].press(harness.card("飛騨市", 3), "step-3", label=label)
    told = harness["下呂市"]
    await harness.room.until(lambda: len(told.ephemerals) == 3)

    assert all("項番3は、飛騨市 への項目です。下呂市 は" in each.shown for each in told.ephemerals)
    assert harness.drill.journal == journal


async def test_someone_listed_for_two_members_answers_for_the_one_that_is_addressed(harness):
    def also_gero(rows):
        return [*rows, Person(participant="下呂市", slack_id=harness["高山市"].id)]

    await harness.start(PLAN, roster=also_gero)
    await harness.go_to("13:10")
    await harness.report("高山市", 2)

    assert [(each.participant, each.step) for each in harness.drill.reports] == [("高山市", 2)]


async def test_a_coordinator_takes_a_call_from_addressees_only(harness):
    def also_gero(rows):
        return [*rows, Person(participant="下呂市", slack_id=harness.prefecture.id)]

    await harness.start(PLAN, roster=also_gero)
    await harness.go_to("13:20")

    whose = await harness.form("飛騨市", 3, by=harness.prefecture)
    assert [each.value for each in whose.inputs["participant"].options] == ["飛騨市"]
    form = (await whose.submit({"decided_by": "市長"})).modal
    await form.submit(needed(form))

    (report,) = harness.drill.reports
    assert (report.participant, report.differences) == ("飛騨市", ())


async def test_the_board_and_the_panels_count_each_members_own_steps(harness):
    await at_13_20(harness)
    await harness.go_to("13:26")

    status = status_text(harness.drill, harness.clock())
    assert "飛騨　報告 4/12　未報告 2" in status
    assert "期限超過 2団体: 飛騨市（3）、高山市（9）" in status
    assert "下呂市" not in status
    assert "まだ報告していない項目 0件" in (await record(harness, "下呂市")).shown
    panel = await follow(await panel_of(harness, "飛騨市"), "報告する")
    assert "前の項番" not in panel.shown  # 高山市's order is none of its business


async def test_how_a_step_came_in_is_shown_wherever_the_step_is(harness):
    await at_13_20(harness, blind=True)
    card = harness.card("飛騨市", 3)

    for shown in (card, await panel_of(harness, "飛騨市"), await harness.form("飛騨市", 3)):
        assert "付与元：住民｜付与方法：電話｜想定時刻：5月20日 6:00" in shown.shown
        assert shown.shown.count("B地区の裏山に亀裂が入っています。") == 1
        assert "出せるかを見る" not in shown.shown
    for shown in (card, await harness.form("高山市", 9)):
        assert shown.shown.count("教えてください。\n夕刊に載せたいので") == 1
        assert shown.shown.count("避難している人の数") == 1
    assert not re.search("避難指示|発令|対応の記録", card.shown + card.text)


async def test_two_things_to_do_about_one_call_tell_of_it_once(harness):
    call = {"start": "13:00", "members": ["下呂市"], "sender": "住民", "event": "橋が落ちた"}
    steps = (Step(number=1, title="連絡", **call), Step(number=2, title="記録", **call))
    await harness.start(with_group(steps=steps))
    await harness.go_to("13:00")

    shown = harness.card("下呂市", 1).shown
    assert [shown.count(each) for each in ("橋が落ちた", "住民", "付与先")] == [1, 1, 2]


async def test_districts_are_bound_only_for_a_member_whose_steps_name_any(harness):
    await harness.start(PLAN)

    bound = [each.name for each in harness.drill.municipalities() if each.situation.places.labels]
    assert bound == ["高山市", "飛騨市"]


@pytest.mark.slow
@pytest.mark.parametrize("blind", [False, True])
@pytest.mark.parametrize("mistakes", [0.0, 0.8])
async def test_a_rehearsal_has_each_member_do_its_own_steps(harness, monkeypatch, blind, mistakes):
    monkeypatch.setattr("tests.support.harness.Team", lambda *a: Team(*a, mistakes=mistakes))
    await harness.start(PLAN, blind=blind)

    audit, drill = await rehearsal.rehearse(harness.simulation, lambda done: None)

    assert {name: sorted(each.reports) for name, each in drill.participants.items()} == OWN
    assert (audit.reports_expected, audit.is_clean, audit.false_flags) == (12, True, 0)
    assert audit.mistakes_caught == audit.mistakes_seeded
    assert bool(audit.mistakes_seeded) == bool(mistakes)
    assert drill.ended.by == harness.prefecture.id  # whose 配備終了 waited for 高山市's alone
    assert not drill.participants["岐阜県"].reports[8].entry.override_reason


@pytest.mark.slow
async def test_the_results_leave_blank_what_was_for_others_and_bear_a_member_with_no_step(harness):
    steps = tuple(step for step in PLAN.tracks[1].steps if step.members)
    await harness.start(with_group(steps=steps))
    await harness.play_to()
    drill, now = harness.drill, harness.clock()
    results = Results(drill, now)

    assert drill.ended
    assert (results.counts.planned, results.counts.reported, results.counts.wrong) == (6, 6, 0)
    assert "下呂市" not in [each.municipality for each in results.absences]
    assert "項目のない1団体" in questionnaire(results).form.note
    files = contents(drill, now=now, earlier=None)
    (report,) = (content.decode() for name, content in files.items() if "結果報告書.html" in name)
    rows = re.findall('<tr><th class="who">(.*?)</th>(.*?)</tr>', report)
    verdicts = {name: re.findall('title="(.*?)"', cells) for name, cells in rows}
    assert verdicts["飛騨市"] == ["対象外", "期限内", "期限内", "対象外", "対象外"]
    assert verdicts["下呂市"] == ["対象外"] * 5
    assert "項目は、ありませんでした" in feedback_sheets(drill, ["下呂市"], now)[1].decode()


async def test_a_step_is_injected_for_some_members_and_a_whole_group(harness):
    await harness.start()
    await harness.go_to("13:26")
    await harness.quiet()
    form = await (await harness.prefecture.command("/kunren", "追加 犬を連れて行けますか")).modal()
    whom = {"tracks": ["グループ1", "グループ2"], "members": ["三原村"]}
    how = {"sender": "住民", "means": "電話", "notes": "同行避難を案内", "kind": "response"}

    assert isinstance(await form.submit(whom | how), Closed)
    await harness.play_to("13:30")

    assert {each.participant for each in harness.drill.reports if each.step == 101} == {
        "三原村",
        "土佐町",
    }
    card = harness.card("三原村", 101)
    assert "*付与先：三原村*\n付与元：住民｜付与方法：電話" in card.shown
    assert "同行避難" not in card.shown
    assert harness.drill.schedule.find("グループ1", 101)[1].notes == "同行避難を案内"


async def test_a_member_alone_brings_no_other_group_a_card(harness):
    await harness.start()
    await harness.control(controls.inject, "停電", members=["大月町"])

    assert [card.payload["track"] for card in harness.cards()] == ["グループ1"]


async def panel_of(harness, name):
    return await (await harness[name].command("/kunren", "")).modal()


@pytest.mark.slow
@pytest.mark.parametrize("count", [6, MAX_CARD_STEPS])
@pytest.mark.parametrize("addressed", [30, 90, 178])
async def test_the_fullest_card_for_the_largest_group_is_one_that_slack_takes(
    harness, count, addressed
):
    members = tuple(each.name for each in municipalities_of("北海道"))[:179]
    steps = tuple(
        Step(
            number=number,
            start="13:00",
            deadline="13:30",
            members=members[:addressed],
            task={"kind": "response"},
            **dict.fromkeys(("sender", "means", "story_time", "instruction"), "長" * 2000),
            event=f"{number}" + "雨" * 1990,
        )
        for number in range(1, count + 1)
    )
    track = Track(name="全道", members=members, steps=steps)
    await harness.start(Plan(title="訓練", prefecture="北海道", tracks=[track]))
    await harness.go_to("13:00")

    (card,) = harness.cards()
    assert card.shown.count("付与先：") == count or "付与先が限られる" in card.shown
    assert "雨" * 1990 in (await harness.form(members[0], count)).shown
    assert harness.room.violations == []
