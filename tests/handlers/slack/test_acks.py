"""Answers too large for an acknowledgement, and forms that cannot be shown."""

import asyncio

import pytest

from bot.drills import controls, roster
from bot.store.places import store_districts
from handlers.practice.room import ErrorCode, Hang, RateLimited, ServerError
from handlers.practice.room.sockets import ACK_BYTES
from handlers.slack.replies import Replies
from messages.drill import refusals
from messages.slack.kit import acks
from messages.slack.kit.fields import Choices, named
from scenarios.drill.events import Person
from scenarios.japan.municipalities import find_municipality
from scenarios.readers.lists.districts import District
from tests.handlers.slack.officer import found, opens, sent
from tests.handlers.slack.sweep.places import import_shelters
from tests.support.harness import needed
from tests.support.screens import follow, loaded

pytestmark = [pytest.mark.slow, pytest.mark.usefixtures("valid_views")]

LONG_NAMES = [f"{'字' * 36}第{n}区" for n in range(99)]


@pytest.fixture
def settled(monkeypatch):
    """Waits until the bot has nothing more to say, with its retries hurried."""
    made = []
    monkeypatch.setattr("handlers.slack.replies._WAITS", (0.01,) * 6)
    monkeypatch.setattr(
        "handlers.app.Replies", lambda slack: made.append(Replies(slack)) or made[0]
    )
    return lambda: made[0].finish(30)


async def officer_with(harness, districts=()):
    """`districts` become 大月町's."""
    await harness.open()
    town = find_municipality("大月町")
    store_districts(harness.store.drills.database, [District(town, n, None) for n in districts])
    return harness.room.add_person("当直")


async def pick_a_large_form(officer):
    picker = await opens(officer, "伝達文")
    (town,) = await found(picker, "municipality", "大月町")
    await picker.submit({"municipality": town})
    return picker


def size(modal):
    return len(acks.encoded(modal.view.sent))


def told(person):
    return [each.shown for each in person.direct_messages]


async def test_uedas_advice_under_the_highest_rain_warning_arrives(harness):
    form = await opens(await officer_with(harness), "判断 上田市")

    advice = await sent(form, {"warnings": ["レベル5大雨特別警報"]})

    assert "警戒レベル5 緊急安全確保" in advice.shown
    assert harness.room.sockets.largest_ack < ACK_BYTES


async def test_kochis_list_of_shelters_offers_a_full_hundred(harness, shared):
    officer = await officer_with(harness)
    import_shelters(harness, shared)
    form = await opens(officer, "伝達文 高知市")

    assert len(await form.suggest("shelters", "")) == 100
    assert harness.room.sockets.largest_ack < ACK_BYTES


async def test_each_option_of_a_trimmed_list_comes_up_when_its_name_is_typed(harness):
    names = [*LONG_NAMES, "字字", "第1区", "字"]  # the last are parts of the others
    form = await opens(await officer_with(harness, names), "伝達文 大月町")
    assert 0 < len(await form.suggest("districts", "")) < 100

    assert [each.value for each in await found(form, "districts", *names)] == names


@pytest.mark.parametrize(
    ("value", "label", "typed"),
    [
        ("{}", "A：{}（レベル3 発令中）", "本町"),
        ("{}", "{}（本町）", "本町"),
        ("{}=赤", "{} 赤（土砂）", "本町 赤"),
        ("{}=前兆", "{}: 前兆現象を発見", "本町 現象"),
    ],
)
def test_a_name_comes_before_the_hundreds_that_contain_it(value, label, typed):
    names = [*(f"本町{n}丁目" for n in range(200)), "本町"]
    field = Choices("where", "地区", {value.format(n): label.format(n) for n in names})

    assert field.matching(typed)[0]["value"] == value.format("本町")


def test_other_matches_keep_the_order_of_the_list():
    field = Choices("where", "地区", named(["本町2丁目", "栄町", "東本町", "本町1丁目"]))

    assert [o["value"] for o in field.matching("本町")] == ["本町2丁目", "東本町", "本町1丁目"]


async def test_a_large_form_that_comes_back_keeps_what_was_typed(harness):
    await officer_with(harness, LONG_NAMES)
    await harness.start()
    await harness.go_to("13:45")
    colleague = harness.room.add_person("同僚")
    await harness.control(roster.add_people, [Person(participant="大月町", slack_id=colleague.id)])
    form = await harness.form("大月町", 3, by=colleague)
    chosen = [*form.inputs["districts-0"].initial, *LONG_NAMES[-20:]]
    await harness.report("大月町", 7)

    await sent(form, {"reason": "沢が濁った", "districts-0": chosen})

    assert size(form) > ACK_BYTES
    assert form.shown.startswith("⚠️ まだ記録していません")
    assert form.inputs["reason"].initial == "沢が濁った"
    assert set(LONG_NAMES[-20:]) <= set(form.inputs["districts-0"].initial)
    await sent(form)
    assert harness.drill.participants["大月町"].reports[3].entry.reason == "沢が濁った"


async def test_a_large_receipt_says_at_once_that_it_is_recorded_and_then_arrives(harness):
    await officer_with(harness, LONG_NAMES)
    await harness.start()
    await harness.go_to("13:45")
    form = await harness.form("大月町", 3)
    harness.room.faults.add(Hang(), "views.update")

    await form.submit(needed(form) | {"districts-0": LONG_NAMES})
    assert "に記録しました" in form.shown
    assert size(form) < ACK_BYTES

    await harness.room.until(lambda: any(c.outcome == "hung" for c in harness.room.calls))
    harness.room.faults.clear()
    assert size(await loaded(form)) > ACK_BYTES
    assert all(name in form.shown for name in LONG_NAMES)


async def test_an_update_that_reaches_slack_first_is_not_undone_by_the_acknowledgement(
    harness, monkeypatch
):
    picker = await opens(await officer_with(harness, LONG_NAMES), "伝達文")
    (town,) = await found(picker, "municipality", "大月町")
    room, held = harness.room, []
    acknowledge = room.sockets._acknowledge
    monkeypatch.setattr(room.sockets, "_acknowledge", lambda f: (held.append(f), room.notify()))

    submitting = asyncio.create_task(picker.submit({"municipality": town}))
    await room.until(lambda: held and any(c.method == "views.update" for c in room.calls), 30)
    assert "municipality" in picker.inputs
    acknowledge(*held)
    await submitting

    assert "districts" in (await loaded(picker)).inputs


@pytest.mark.parametrize("fault", [ServerError(), RateLimited(0), ErrorCode("internal_error")])
async def test_a_view_that_never_follows_is_told_of_in_one_direct_message(settled, harness, fault):
    officer = await officer_with(harness, LONG_NAMES)
    harness.room.faults.add(fault, "views.update", times=None)

    await pick_a_large_form(officer)
    await settled()

    (message,) = told(officer)
    assert "画面を開けませんでした" in message


async def test_someone_who_closed_the_modal_before_its_view_followed_is_left_alone(
    settled, harness
):
    officer = await officer_with(harness, LONG_NAMES)
    room = harness.room
    room.faults.add(Hang(), "views.update")
    picker = await pick_a_large_form(officer)
    await room.until(lambda: any(each.outcome == "hung" for each in room.calls))

    await picker.close()
    room.faults.clear()
    await settled()

    assert room.calls[-1].outcome == "not_found"
    assert told(officer) == []


@pytest.mark.parametrize("in_modal", [False, True])
@pytest.mark.parametrize(
    ("fault", "code"),
    [
        (RateLimited(), None),
        (ErrorCode("expired_trigger_id"), None),
        (ErrorCode("view_too_large"), "view_too_large"),
    ],
)
async def test_a_form_that_did_not_open_is_told_of_in_one_direct_message(
    settled, harness, in_modal, fault, code
):
    officer = await officer_with(harness)
    screen = await (opens(officer, "レベル") if in_modal else officer.open_home())
    harness.room.faults.add(fault, "views.update" if in_modal else "views.open", times=None)

    await screen.press(label=None if in_modal else "発令の判断")
    await settled()

    assert told(officer) == [refusals.form_did_not_open(code).message]
    assert harness.room.messages() == officer.direct_messages


@pytest.mark.parametrize("in_modal", [False, True])
async def test_a_refusal_that_cannot_be_shown_comes_in_its_own_words(settled, harness, in_modal):
    await harness.start()
    person = harness.prefecture
    screen = await (opens(person, "") if in_modal else person.open_home())
    await harness.control(controls.pause)
    stale = screen.view.sent
    words = (await follow(screen, "一時停止")).shown
    await settled()
    screen.view.show(stale)
    harness.room.faults.add(RateLimited(), "views.update" if in_modal else "views.open")
    before = told(person)

    await screen.press(label="一時停止")
    await settled()

    assert "一時停止" in words
    assert told(person) == [*before, words]


async def test_a_tool_that_outlasts_slacks_patience_is_acknowledged_first(harness, monkeypatch):
    officer = (await harness.open()).admin
    monkeypatch.setattr("handlers.slack.bolt._TOOL_SECONDS", 0)
    for height, outcome in (("4.0", "避難指示"), ("たかい", "生田の水位")):
        form = await opens(officer, "判断 上田市")
        waiting = (await form.submit({"gauge-生田": height})).modal
        assert "続きを読み込んでいます" in waiting.shown
        assert outcome in (await loaded(waiting)).shown
