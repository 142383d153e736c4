import pytest
from slack_sdk.errors import SlackApiError

from handlers.practice.room import Violation
from handlers.practice.room.schema.limits import check_message, check_view
from tests.handlers.practice.room.kit_samples import (
    DISTRICTS,
    EVERY_INPUT,
    actions,
    button,
    field,
    modal,
    mrkdwn,
    option,
    plain,
    section,
)
from tests.support.kit import assert_valid

DIVIDER = {"type": "divider"}


def options(count):
    return [option(str(number)) for number in range(count)]


SIZES = {
    "blocks": (100, lambda n: modal(*[DIVIDER] * n)),
    "section": (3000, lambda n: modal(section("あ" * n))),
    "header": (150, lambda n: modal({"type": "header", "text": plain("あ" * n)})),
    "fields": (10, lambda n: modal({"type": "section", "fields": [mrkdwn("a")] * n})),
    "field": (2000, lambda n: modal({"type": "section", "fields": [mrkdwn("a" * n)]})),
    "context": (10, lambda n: modal({"type": "context", "elements": [mrkdwn("a")] * n})),
    "title": (24, lambda n: modal(DIVIDER, title="あ" * n)),
    "button": (75, lambda n: modal(actions(button("あ" * n, "a")))),
    "buttons": (25, lambda n: modal(actions(*(button("a", str(i)) for i in range(n))))),
    "select": (100, lambda n: modal(field("a", "static_select", options=options(n)))),
    "checkboxes": (10, lambda n: modal(field("a", "checkboxes", options=options(n)))),
    "radio": (10, lambda n: modal(field("a", "radio_buttons", options=options(n)))),
    "label": (75, lambda n: modal(field("a", "checkboxes", options=[option("あ" * n, "v")]))),
    "value": (150, lambda n: modal(field("a", "checkboxes", options=[option("a", "v" * n)]))),
    "private_metadata": (3000, lambda n: modal(DIVIDER, private_metadata="a" * n)),
}
MISSHAPEN = {
    "empty text": modal(section("")),
    "unknown type": modal({"type": "carousel"}),
    "unknown key": modal(section("a", colour="red")),
    "null": modal(section("a", block_id=None)),
    "bare string": modal({"type": "header", "text": "a"}),
    "mrkdwn header": modal({"type": "header", "text": mrkdwn("a")}),
    "no options": modal(field("a", "static_select", options=[])),
    "empty initial": modal(field("a", "checkboxes", options=DISTRICTS, initial_options=[])),
    "stray initial": modal(
        field("a", "radio_buttons", options=DISTRICTS, initial_option=option("x"))
    ),
    "bare number": modal(field("a", "number_input", is_decimal_allowed=False, min_value=1)),
}
MISSHAPEN_AS_A_WHOLE = {
    "block_id": modal(section("a", block_id="x"), section("b", block_id="x")),
    "action_id": modal(actions(button("a", "x"), button("b", "x"))),
    "submit": {"type": "modal", "title": plain("a"), "blocks": [field("a", "plain_text_input")]},
    "focus_on_load": modal(*(field(name, "plain_text_input", focus_on_load=True) for name in "ab")),
    "option value": modal(field("a", "checkboxes", options=[option("a", "v"), option("b", "v")])),
}


@pytest.mark.parametrize(("limit", "view"), SIZES.values(), ids=SIZES)
def test_a_size_is_allowed_up_to_its_limit_and_no_further(limit, view):
    check_view(view(limit), "modal")
    assert_valid(view(limit))
    with pytest.raises(Violation):
        check_view(view(limit + 1), "modal")


@pytest.mark.parametrize("view", MISSHAPEN.values(), ids=MISSHAPEN)
def test_the_room_and_blockkit_both_reject_a_misshapen_view(view):
    with pytest.raises(Violation):
        check_view(view, "modal")
    with pytest.raises(AssertionError):
        assert_valid(view)


@pytest.mark.parametrize(("cause", "view"), MISSHAPEN_AS_A_WHOLE.items(), ids=MISSHAPEN_AS_A_WHOLE)
def test_parts_that_clash_are_rejected_with_the_cause(cause, view):
    with pytest.raises(Violation, match=cause):
        check_view(view, "modal")


def test_the_room_and_blockkit_both_accept_every_kind_of_input_and_rich_text():
    words = [
        {"type": "text", "text": "a", "style": {"bold": True}},
        {"type": "user", "user_id": "U1"},
    ]
    rich = {"type": "rich_text", "elements": [{"type": "rich_text_section", "elements": words}]}
    bounds = {"min_value": "0", "initial_value": "5", "max_value": "9999999"}
    view = modal(*EVERY_INPUT, rich, field("n", "number_input", is_decimal_allowed=False, **bounds))
    check_view(view, "modal")
    assert_valid(view)


def test_a_message_is_measured_in_bytes_and_an_update_more_strictly():
    check_message("あ" * 3333, None)
    check_message("あ" * 1333, [DIVIDER] * 50, updating=True)
    with pytest.raises(Violation, match="msg_blocks_too_long"):
        check_message("a", [section("あ" * 1700)] * 2)
    with pytest.raises(Violation, match="msg_too_long"):
        check_message("あ" * 1334, None, updating=True)
    with pytest.raises(Violation, match="invalid_blocks"):
        check_message("a", [DIVIDER] * 51)


async def test_a_rejection_is_answered_as_slack_does_and_kept(room, client, channel):
    with pytest.raises(SlackApiError) as refused:
        await client.chat_postMessage(channel=channel.id, text="a", blocks=[section("")])
    assert refused.value.response["error"] == "invalid_blocks"
    assert "json-pointer:/blocks/0" in refused.value.response["response_metadata"]["messages"][0]
    assert [(v.method, v.code) for v in room.violations] == [("chat.postMessage", "invalid_blocks")]
    assert channel.messages == []
