"""Every cell of the table in docs/authorisation.md, pressed through Slack."""

import json
from copy import deepcopy
from dataclasses import replace

import pytest

from bot.drills import controls
from handlers.practice.room import Modal
from messages.slack.kit.refs import Action, Ref
from tests.handlers.slack.authorisation import (
    BUTTONS,
    FORMS,
    ORDER,
    PEOPLE,
    numbered,
    table,
    under_way,
)
from tests.support.harness import needed


async def press(harness, person, action, ref):
    """Any button at all, as if it stood on a message that the person can see."""
    ref = numbered(harness.drill, ref)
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

    assert opened == {act: cells[who] for act, cells in table().items()}
    assert harness.drill.journal == journal


@pytest.mark.slow
@pytest.mark.parametrize("act", FORMS)
async def test_a_form_is_checked_again_when_it_is_sent(harness, act):
    people, (action, about, _) = await under_way(harness), BUTTONS[act]
    cells = {person: table()[act][who] for who, person in people.items()}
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
        result = await copy.submit(values)
        # A form with no input has nowhere to show an error, so the refusal takes its place.
        assert result.sent if form.inputs else "進行役だけ" in result.modal.shown, person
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
        ("coordinator", Action.RENEW_LINK, {"participant": "ない"}),
        ("participant", Action.OWN_LINK, {"track": "高知県"}),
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
