"""Every cell of the table in docs/authorisation.md, pressed through Slack."""

import json
import re
from copy import deepcopy
from dataclasses import replace
from pathlib import Path

import pytest

from bot.drills import controls
from handlers.practice.room import Modal
from messages.slack.kit.refs import Action, Ref
from scenarios.plan.model import Role, Step, Track
from tests.support.harness import needed, small_kochi

DOC = Path(__file__).parents[3] / "docs" / "authorisation.md"
PEOPLE = ("stranger", "participant", "other group", "media", "coordinator")

REPORT, ORDER, RESPONSE = -1, -2, -3  # stand for the numbers of three of 大月町's reports

# What each row's button says it is about. It is グループ1's, where 大月町 is the participant.
BUTTONS = {
    "pick a municipality": (Action.STEP, {"track": "グループ1", "step": 2}, "所属の登録"),
    "report a step": (Action.STEP, {"track": "グループ1", "step": 2}, "本部の設置"),
    "answer 実施できず": (Action.UNABLE, {"track": "グループ1", "step": 2}, "実施できず"),
    "send a 遅延連絡": (Action.VOLUNTEER, {"track": "グループ1", "kind": "delay"}, "遅延連絡"),
    "ask for proxy input": (Action.ASK_PROXY, {"track": "グループ1", "step": 2}, "本部の設置"),
    "rename districts": (Action.DISTRICTS, {"track": "グループ1"}, "地区名"),
    "correct readings": (Action.READINGS, {"track": "グループ1"}, "読み"),
    "tick who was told": (Action.TICK, {"number": ORDER}, "伝えた先"),
    "edit the list of who must be told": (Action.RECIPIENTS, {"participant": "大月町"}, "伝達先"),
    "answer the survey": (Action.SURVEY, {"track": "グループ1"}, "アンケート"),
    "read a report": (Action.SHOW_REPORT, {"participant": "大月町", "step": 1}, "記録済み"),
    "amend a report": (Action.AMEND, {"number": REPORT}, "配備体制"),
    "set a report aside": (Action.SET_ASIDE, {"number": REPORT}, "無効にする"),
    "add to a response": (Action.SUPPLEMENT, {"number": RESPONSE}, "追記"),
    "reply to a response, or rate it": (Action.ASSESS, {"number": RESPONSE}, "返信と評価"),
    "see the list of responses": (Action.RESPONSES, {}, "対応の一覧"),
    "read the notes": (Action.NOTES, {}, "進行役メモ"),
    "see a member's record": (Action.RECORD, {"participant": "大月町"}, "状況と報告"),
    "see who owes a report": (Action.PARTICIPANTS, {"track": "グループ1"}, "団体ごと"),
    "confirm receipt as media": (
        Action.VOLUNTEER,
        {"track": "報道", "kind": "media-check"},
        "受信",
    ),
    "report the prefecture's step": (Action.UNABLE, {"track": "高知県", "step": 1}, "実施できず"),
    "enter a telephoned request": (Action.STEP, {"track": "グループ1", "step": 2}, "電話"),
    "enter a request": (Action.ENTER_REQUEST, {"number": 0}, "発令"),
    "send a request back": (Action.RETURN_REQUEST, {"number": 0}, "差戻し"),
    "see the controls": (Action.COORDINATOR_PANEL, {}, "進行の操作"),
    "use a control": (Action.CONTROL, {"kind": "abort"}, "中止"),
    "add an improvement item": (Action.IMPROVEMENT, {}, "改善事項"),
    "upload the results": (Action.RESULTS, {}, "お知らせ"),
    "upload the feedback sheets again": (Action.LATE_RATINGS, {}, "お知らせ"),
}


def table():
    rows = re.findall(r"^\| ([^|]+?) \|((?: [✓–] \|){5})$", DOC.read_text("utf-8"), re.MULTILINE)
    return {act: [cell == "✓" for cell in re.findall("[✓–]", cells)] for act, cells in rows}


async def under_way(harness):
    plan = small_kochi()
    steps = (Step(number=1, start="13:25", title="受信", task={"kind": "media-check"}),)
    media = Track(name="報道", role=Role.MEDIA, members=("放送局",), steps=steps)
    prefecture, group, other = plan.tracks
    call = Step(number=50, start="13:25", event="通報", notes="誤報", task={"kind": "response"})
    group = group.model_copy(update={"steps": (*group.steps, call)})
    await harness.start(plan.model_copy(update={"tracks": (prefecture, group, other, media)}))
    await harness.go_to("13:35")
    await harness.report("大月町", 1)
    await harness.report("大月町", 50)
    await harness.report("大月町", 3)
    await harness.report("三原村", 3)
    outsider = harness.room.add_person("部外者")
    people = (outsider, harness["大月町"], harness["土佐町"], harness["放送局"], harness.prefecture)
    return dict(zip(PEOPLE, people, strict=True))


async def press(harness, person, action, ref):
    """Any button at all, as if it stood on a message that the person can see."""
    if ref.number == REPORT and action in (Action.AMEND, Action.SET_ASIDE):
        ref = ref.but(number=next(iter(harness.drill.by_number)))
    if ref.number == ORDER:
        ref = ref.but(number=max(harness.drill.by_number))
    if ref.number == RESPONSE:
        ref = ref.but(number=list(harness.drill.by_number)[1])
    blocks = [{"type": "actions", "block_id": "any", "elements": [ref.button("押す", action)]}]
    return await (await person.press(replace(harness.cards()[0], blocks=blocks))).answer()


def test_the_table_has_a_row_for_each_action():
    assert list(table()) == list(BUTTONS)


@pytest.mark.slow
@pytest.mark.parametrize("who", PEOPLE)
async def test_each_person_gets_the_forms_of_their_column_and_no_other(harness, who):
    person = (await under_way(harness))[who]
    journal, opened = harness.drill.journal, {}

    for act, (action, about, title) in BUTTONS.items():
        answer = await press(harness, person, action, Ref.to(harness.drill, **about))
        opened[act] = isinstance(answer, Modal) and title in answer.title
        if person.modal:
            await person.modal.close()

    assert opened == {act: cells[PEOPLE.index(who)] for act, cells in table().items()}
    assert harness.drill.journal == journal


@pytest.mark.slow
@pytest.mark.parametrize(
    "act", [act for act in BUTTONS if not act.startswith(("read", "see", "up"))]
)
async def test_a_form_is_checked_again_when_it_is_sent(harness, act):
    people, (action, about, _) = await under_way(harness), BUTTONS[act]
    cells = dict(zip(people.values(), table()[act], strict=True))
    owner = next(person for person, allowed in cells.items() if allowed)
    form = await press(harness, owner, action, Ref.to(harness.drill, **about))
    values = needed(form) | {
        n: c.options[0] for n, c in form.inputs.items() if c.options and not c.initial
    }
    values |= {"due": "2027-06-01"} if "due" in values else {}
    journal = harness.drill.journal

    for person in (person for person, allowed in cells.items() if not allowed):
        user = form.workspace.user(person.id)
        copy = Modal(
            form.workspace, form.workspace.stack_view(user, deepcopy(form.view.sent), push=False)
        )
        assert (await copy.submit(values)).sent, person
        await copy.close()

    assert harness.drill.journal == journal


@pytest.mark.slow
@pytest.mark.parametrize(
    ("who", "action", "about"),
    [
        ("participant", Action.STEP, {"track": "グループ1", "step": 2, "token": "other"}),
        ("participant", Action.STEP, {"track": "グループ1", "step": 2, "drill": 10**30}),
        ("participant", Action.STEP, {"track": "グループ1", "step": 99}),
        ("participant", Action.STEP, {"track": "グループ1", "step": 21}),
        ("participant", Action.STEP, {"track": "ない", "step": 2}),
        ("participant", Action.STEP, {"step": 2}),
        ("participant", Action.VOLUNTEER, {"track": "グループ1", "kind": "order"}),
        ("participant", Action.ANSWER_CONTACT, {"number": 0}),
        ("participant", Action.CONTROL, {"kind": "pause"}),
        ("other group", Action.ANSWER_ROLL, {"track": "グループ1"}),
        ("media", Action.VOLUNTEER, {"track": "報道", "kind": "handover"}),
        ("media", Action.ASK_PROXY, {"track": "報道", "step": 1}),
        ("participant", Action.TICK, {"number": 0}),
        ("participant", Action.TICK, {}),
        ("participant", Action.SUPPLEMENT, {"number": ORDER}),
        ("coordinator", Action.ASSESS, {"number": ORDER}),
        ("coordinator", Action.ASSESS, {"number": 0}),
        ("participant", Action.RECIPIENTS, {"participant": "三原村"}),
        ("participant", Action.RECIPIENTS, {"participant": "ない"}),
        ("media", Action.RECIPIENTS, {"participant": "放送局"}),
        ("coordinator", Action.ENTER_REQUEST, {"number": -1}),
        ("coordinator", Action.ANSWER_CONTACT, {"number": 7}),
        ("coordinator", Action.SHOW_REPORT, {"participant": "大月町", "step": 9}),
        ("coordinator", Action.CONTROL, {"kind": "explode"}),
    ],
)
async def test_what_a_button_claims_is_checked_against_the_database(harness, who, action, about):
    person = (await under_way(harness))[who]
    journal = harness.drill.journal

    answer = await press(harness, person, action, Ref.to(harness.drill).but(**about))

    assert answer.ephemeral
    assert "処理できませんでした" not in answer.shown
    assert harness.drill.journal == journal


async def test_a_button_cannot_name_another_municipality_of_the_same_group(harness):
    await harness.start()
    await harness.go_to("13:40")
    card = deepcopy(harness.card("大月町", 5).blocks)
    button = next(b for b in card if b["block_id"] == "step-5")["elements"][0]
    button["value"] = json.dumps(json.loads(button["value"]) | {"participant": "三原村"})

    await harness["大月町"].press(replace(harness.cards()[0], blocks=card), "step-5")

    assert [each.participant for each in harness.drill.reports] == ["大月町"]


async def test_a_stranger_cannot_join_once_the_drill_has_ended(harness):
    stranger = (await under_way(harness))["stranger"]
    await harness.control(controls.close)

    answer = await (await stranger.press(harness.card("大月町", 2), "step-2")).answer()

    assert "終了しました" in answer.shown
