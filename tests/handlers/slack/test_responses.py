"""A response, the notes beside it, and the replies and additions that follow it."""

from copy import deepcopy

import pytest

from bot.drills import controls
from handlers.practice.room import Closed, Modal
from scenarios.drill import events as e
from scenarios.drill.anonymise import anonymise
from scenarios.plan.model import Step
from tests.handlers.slack.responding import (
    NEIGHBOUR,
    TOWN,
    add,
    answered,
    assess,
    board,
    command,
    rating,
    recorded,
    tabletop,
)
from tests.messages.results.reading import Page, feedback_sheets
from tests.support.screens import amending, follow, loaded, status

pytestmark = pytest.mark.usefixtures("valid_views")


@pytest.mark.parametrize("blind", [False, True])
async def test_the_form_shows_the_event_and_takes_any_text_but_a_blank(harness, blind):
    await answered(harness, blind=blind)
    assert (await harness.form(TOWN, 1)).shown.count("水がたまっている") == 1
    form, longest = await harness.form(TOWN, 2), "あ" * 2999 + "終"

    assert form.shown.count("橋が落ちたという投稿") == 1
    assert list((await form.submit({"text": " \n"})).errors) == ["text"]
    assert await form.submit({"text": longest}) == Closed()
    for screen in (await harness.form(TOWN, 2), await rating(harness)):
        assert longest in screen.shown.replace("\n", "")


async def test_a_script_without_responses_or_notes_has_neither_button(harness):
    await harness.start()

    assert "対応の一覧" not in (await board(harness)).shown
    assert "進行役メモ" not in (await board(harness)).shown
    assert "進行役メモはありません" in (await command(harness, "メモ")).shown


async def test_a_reply_mentions_the_town_in_the_thread_and_a_rating_posts_nothing(harness):
    await answered(harness, 1)
    before = len(harness.room.messages())

    await assess(harness, reply="<!channel> *深さ* は30cm")
    await assess(harness, rating="できた")

    (reply,) = harness.room.messages()[before:]
    assert (reply.thread_ts, reply.in_channel) == (harness.card(TOWN, 1).ts, False)
    assert reply.notified == {harness[TOWN].id}
    assert "<!channel> *深さ* は30cm" in reply.shown


async def test_a_reply_does_not_give_its_answer_to_others_who_have_the_same_step(harness):
    await answered(harness, 1, plan=tabletop(members=(TOWN, NEIGHBOUR)))

    await assess(harness, reply="深さは30cm")

    reply = harness.message("kunren_reply")
    assert "30cm" not in str(reply.to_json())
    assert "30cm" in (await (await harness[TOWN].press(reply, label="返信を読む")).modal()).shown
    receipt = await (await harness[NEIGHBOUR].press(reply)).modal()
    assert [text in receipt.shown for text in ("対応1", "30cm", "追記する")] == [True, False, False]
    await harness.control(controls.close)
    assert "30cm" in (await (await harness[NEIGHBOUR].press(reply)).modal()).shown


async def test_the_coordinator_is_warned_when_a_reply_would_reach_nobody(harness):
    await answered(harness, roster=lambda people: [p for p in people if not p.participant])
    call = await harness.form(TOWN, 1, by=harness.admin)
    await call.submit({"participant": TOWN, "decided_by": "総務課長"})
    await call.submit({"text": "電話で聞いた対応"})

    form = await rating(harness)

    assert "電話で聞いた対応" in form.shown
    assert "電話などでも伝えてください" in form.shown


async def test_the_town_answers_a_reply_without_amending_and_the_board_says_so(harness):
    await answered(harness, 1, 2)
    await assess(harness, reply="場所はどこですか")
    assert "対応2" in (await rating(harness)).shown  # it is the town's turn on the first

    receipt = (await add(harness, "役場の前です")).modal
    assert "追記のあった対応 1件" in (await board(harness)).shown
    await assess(harness, reply="了解")

    assert "13:10 進行役： 場所はどこですか\n💬 13:10 追記： 役場の前です" in receipt.shown
    assert "追記のあった対応" not in (await board(harness)).shown
    assert status(harness, TOWN)[1]["amendments"] == 0


async def test_a_form_that_arrives_twice_is_recorded_once(harness):
    await answered(harness, 1)

    async def twice(form, values):
        sent, workspace = deepcopy(form.view.sent), form.workspace
        await form.submit(values)
        again = Modal(workspace, workspace.stack_view(form.view.user, sent, push=False))
        assert await again.submit(values) == Closed()

    await twice(await rating(harness), {"reply": "了解", "rating": "できた"})
    await twice(await follow(await harness.form(TOWN, 1), "追記する"), {"text": "続報"})

    events = recorded(harness, e.Replied | e.Rated | e.Supplemented)
    assert [each.type for each in events] == ["replied", "rated", "supplemented"]


async def test_the_notes_of_any_step_can_be_read_before_it_is_answered_or_posted(harness):
    await answered(harness)

    notes = await (await harness.admin.press(await board(harness), label="進行役メモ")).modal()

    places = [notes.shown.index(text) for text in ("誤報", "ひざの下", "迷わず")]
    assert places == sorted(places)
    one = (await command(harness, "メモ 項番４")).shown
    assert ("迷わず" in one, "誤報" in one) == (True, False)
    assert "項番3に、進行役メモはありません" in (await command(harness, "メモ 3")).shown
    assert "/kunren メモ [項番]" in (await command(harness, "メモ 橋")).shown


@pytest.mark.slow
async def test_long_lists_of_the_longest_texts_come_in_pages(harness):
    steps = tuple(
        Step(
            number=n,
            start=f"13:{n // 5:02}",
            event="事" * 2000,
            notes=f"メモ{n}。".ljust(2000, "秘"),
            task={"kind": "response"},
        )
        for n in range(1, 23)
    )
    await answered(harness, *range(1, 23), plan=tabletop(steps=steps))

    assert "対応22" in (await follow(await command(harness, "対応"), "次のページ →")).shown
    notes = await follow(await command(harness, "メモ"), "次のページ →")
    assert "メモ4。" in (await follow(notes, "次のページ →")).shown
    form = await rating(harness)
    await form.submit({"rating": "できた", "reply": "返" * 1000, "comment": "評" * 1000})
    assert "対応2" in (await loaded(form)).shown
    await harness.quiet()
    assert harness.room.violations == []


@pytest.mark.slow
async def test_a_reply_that_the_close_overtakes_is_refused_with_nothing_lost(harness):
    await answered(harness, 1)
    form = await rating(harness)
    await harness.control(controls.close)

    result = await form.submit({"reply": "了解", "rating": "できた"})

    assert "講評に移し" in result.errors["reply"]
    assert list((await rating(harness)).inputs) == ["rating", "comment"]
    assert "追記する" not in (await harness.form(TOWN, 1)).shown


async def test_anonymising_erases_people_from_replies_additions_and_comments(harness):
    def named(people):
        return [each.model_copy(update={"name": "山田 太郎"}) for each in people]

    await answered(harness, 1, roster=named)
    await add(harness, "山田さんが 090-1234-5678 へ電話")
    await assess(harness, reply="山田さん、了解", rating="できた", comment="山田さんがよい")

    *_, supplemented, replied, rated = (
        each for each in anonymise(harness.drill.journal) if not isinstance(each, e.MessagePosted)
    )

    assert supplemented.text == "担当者1さんが *** へ電話"
    assert replied.text == "担当者1さん、了解"
    assert (rated.rating, rated.comment, rated.by[:4]) == ("met", "担当者1さんがよい", "ANON")


@pytest.mark.slow
async def test_a_response_that_is_amended_with_the_notes_in_view_says_so(harness):
    await answered(harness, 1, 2)
    await (await amending(harness, TOWN, 2)).submit({"text": "現地に確かめた"})
    await harness.control(controls.close)

    await (await amending(harness, TOWN, 1)).submit({"text": "深さを聞いた"})

    marked = "（訓練の終了後に訂正）深さを聞いた"
    assert marked in (await rating(harness)).shown
    _, sheet = feedback_sheets(harness.drill, [TOWN], harness.clock())
    assert marked in Page(sheet).text
    assert Page(sheet).text.count("訓練の終了後に訂正") == 1
