import asyncio

import aiohttp
import pytest
from slack_bolt.async_app import AsyncApp

from handlers.practice.room import Closed, Errors, NoAnswer, Option, Pushed, Updated, Upload
from tests.handlers.practice.room.kit_samples import (
    DISTRICTS,
    EVERY_INPUT,
    LEVELS,
    actions,
    button,
    field,
    modal,
    option,
    section,
)


@pytest.fixture
def opened(form, person, card):
    async def open_form(*blocks, **more):
        form.view = modal(*blocks, **more)
        return await (await person.press(card, "step-3")).modal()

    return open_form


async def test_a_press_reaches_bolt_and_its_reply_reaches_only_that_person(app, person, card):
    @app.action({"block_id": "step-3:order", "action_id": "go"})
    async def pressed(ack, body, action, respond):
        await ack()
        seen = (body["user"]["id"], body["message"]["ts"], action["value"])
        await respond(" ".join(seen), replace_original=False)

    press = await person.press(card, block_id="step-3")
    assert (await press.ephemeral()).text == f"{person.id} {card.ts} 3"
    assert press.ack.seconds > 0
    assert card.channel.messages == [card]
    with pytest.raises(NoAnswer, match="instead of a modal"):
        await press.modal()


async def test_a_response_replaces_the_pressed_message_unless_told_not_to(app, room, person, card):
    @app.action("go")
    async def pressed(ack, respond):
        await ack()
        for count in range(6):
            await respond(f"{count}")

    await person.press(card)
    await room.until(lambda: room.calls[-1].outcome == "used_url")
    assert (card.text, card.blocks) == ("4", [])


async def test_a_form_is_sent_with_its_initial_values_and_the_given_ones(opened, form, person):
    shown = await opened(*EVERY_INPUT)
    assert shown.inputs["districts"].initial == ["a", "b"]
    assert shown.inputs["level"].options[1] == Option("4", "警戒レベル4 避難指示")
    with pytest.raises(LookupError):
        await shown.submit({"shelter": "三原小学校"})
    school, _ = await shown.suggest("shelter", "学校")
    given = {"people": 0, "others": ["来栖野", "c"], "shelter": school, "who": person.id}
    assert await shown.submit(given) == Closed()
    assert person.modal is None
    assert {key: list(state.items())[1] for key, state in form.received[0].items()} == {
        "level": ("selected_option", LEVELS[0]),
        "districts": ("selected_options", DISTRICTS[:2]),
        "time": ("selected_time", "13:35"),
        "date": ("selected_date", "2027-05-21"),
        "people": ("value", "0"),
        "note": ("value", None),
        "first": ("selected_option", DISTRICTS[2]),
        "others": ("selected_options", DISTRICTS[1:]),
        "shelter": ("selected_option", option("三原小学校")),
        "shelters": ("selected_options", []),
        "who": ("selected_user", person.id),
        "roster": ("files", []),
    }


async def test_slacks_own_checks_stop_a_form_before_the_app_sees_it(opened, form):
    shown = await opened(*EVERY_INPUT)
    for block_id, value, word in [
        ("people", None, "必須"),
        ("people", "１２", "半角"),
        ("people", 1.5, "整数"),
        ("people", -1, "0以上"),
        ("districts", [], "必須"),
        ("note", "あ" * 21, "20文字"),
        ("time", "25:00", "時刻"),
        ("date", "2027-02-30", "日付"),
        ("roster", Upload("名簿.pdf", b"x"), "csv"),
        ("roster", [Upload("a.csv", b"x")] * 2, "1件"),
    ]:
        result = await shown.submit({"people": 1, block_id: value})
        assert (result.sent, list(result.errors)) == (False, [block_id])
        assert word in result.errors[block_id]
    assert form.received == []


async def test_each_answer_to_a_submission_moves_the_stack_as_in_slack(opened, form, person):
    first = await opened(field("note", "plain_text_input", initial_value="a"))
    form.answer = {"response_action": "errors", "errors": {"note": "だめ"}}
    assert await first.submit() == Errors({"note": "だめ"})
    form.answer = {"response_action": "push", "view": modal(section("x"), title="確認")}
    assert await first.submit() == Pushed(person.modal)
    form.answer = {"response_action": "update", "view": modal(section("y"), title="伝達文")}
    assert await person.modal.submit() == Updated(person.modal)
    assert [shown.title for shown in person.modals] == ["報告", "伝達文"]
    form.answer = {"response_action": "clear"}
    assert await person.modal.submit() == Closed()
    assert person.modals == []


async def test_errors_for_a_block_that_is_no_input_are_a_violation(opened, form, room):
    shown = await opened(section("x", block_id="words"))
    form.answer = {"response_action": "errors", "errors": {"words": "だめ"}}
    with pytest.raises(NoAnswer):
        await shown.submit()
    assert [violation.method for violation in room.violations] == ["view_submission"]


async def test_an_input_keeps_its_value_across_an_update_unless_its_id_changes(opened, app):
    @app.action("more")
    async def more(ack, body, client):
        await ack()
        blocks = [field(name, "plain_text_input", initial_value="new") for name in ("a", "c")]
        await client.views_update(view_id=body["view"]["id"], view=modal(*blocks))

    inputs = [field(name, "plain_text_input") for name in ("a", "b")]
    shown = await opened(*inputs, actions(button("追加", "more")))
    await (await shown.press(label="追加", entered={"a": "typed"})).modal()
    assert {key: item.initial for key, item in shown.inputs.items()} == {"a": "typed", "c": "new"}


async def test_an_uploaded_file_is_fetched_only_with_the_token(opened, form, room):
    shown = await opened(field("roster", "file_input"))
    await shown.submit({"roster": Upload("名簿.csv", b"1,2")})
    url = form.received[0]["roster"]["files"][0]["url_private"]
    async with aiohttp.ClientSession() as session:
        good = await session.get(url, headers={"Authorization": f"Bearer {room.bot_token}"})
        bad = await session.get(url)
        assert await good.read() == b"1,2"
        assert (bad.status, bad.content_type) == (200, "text/html")


async def test_a_command_is_answered_through_its_acknowledgement(app, person, channel):
    @app.command("/kunren")
    async def command(ack, command):
        await ack(f"{command['text']} {command['channel_id']}")

    answer = await (await person.command("/kunren", "状況", channel)).answer()
    assert (answer.text, answer.ephemeral) == (f"状況 {channel.id}", True)


async def test_a_button_on_the_home_tab_opens_a_modal(app, form, person):
    @app.event("app_home_opened")
    async def publish(event, client):
        view = {"type": "home", "blocks": [actions(button("作成", "go"))]}
        await client.views_publish(user_id=event["user"], view=view)

    form.view = modal(section("x"))
    home = await person.open_home()
    assert (await (await home.press(action_id="go")).modal()).title == "報告"


@pytest.mark.parametrize("room", [{"patience": 2}], indirect=True)
async def test_a_trigger_works_once_and_not_for_long(app, room, client, person, card):
    triggers = []

    @app.action("go")
    async def pressed(ack, body):
        triggers.append(body["trigger_id"])
        await ack()

    async def outcome(trigger):
        await asyncio.gather(
            client.views_open(trigger_id=trigger, view=modal()), return_exceptions=True
        )
        return room.calls[-1].outcome

    await asyncio.gather(person.press(card), person.press(card))
    assert await outcome(triggers[0]) == "ok"
    assert await outcome(triggers[0]) == "exchanged_trigger_id"
    room._workspace.triggers[triggers[1]].born -= 2
    assert await outcome(triggers[1]) == "expired_trigger_id"
    assert await outcome("1.2") == "invalid_trigger_id"


async def test_envelopes_are_spread_over_sockets_and_can_come_twice(
    room, client, connect, person, card
):
    seen = []
    for name in "ab":
        app = AsyncApp(client=client)

        async def pressed(ack, body, context):
            seen.append((context["name"], body["trigger_id"]))
            room.notify()
            await ack()

        async def named(context, next_, *, _name=name):
            context["name"] = _name
            await next_()

        app.use(named)
        app.action("go")(pressed)
        await connect(app)
    room.sockets.repeat()
    await asyncio.gather(*(person.press(card) for _ in range(3)))
    await room.until(lambda: len(seen) == 4)
    assert sorted(name for name, _ in seen) == list("aabb")
    assert len({trigger for _, trigger in seen}) == 3


@pytest.mark.parametrize("room", [{"patience": 0.3}], indirect=True)
async def test_a_silent_or_closed_socket_loses_presses_until_the_client_reconnects(
    room, client, connect, person, card
):
    app = AsyncApp(client=client)

    @app.action("go")
    async def pressed(ack):
        await ack()

    await connect(app, ping_interval=0.1)
    room.sockets.silence()
    with pytest.raises(NoAnswer):
        await person.press(card)
    await room.until(lambda: room.sockets.connected)
    await person.press(card)
    await room.sockets.close()
    await room.until(lambda: room.sockets.connected)
    await person.press(card)
    assert [call.method for call in room.calls].count("apps.connections.open") >= 3
