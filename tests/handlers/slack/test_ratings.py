"""Rating responses: what waits, what changes a rating, and ratings after the close."""

from datetime import timedelta

import pytest

from bot.drills import controls
from handlers.practice.room import Errors
from scenarios.drill import events as e
from tests.handlers.slack.responding import (
    TOWN,
    add,
    answered,
    assess,
    board,
    command,
    rating,
    recorded,
    sheets,
    tabletop,
)
from tests.support.screens import amending, came_back, follow, set_aside, status

pytestmark = pytest.mark.usefixtures("valid_views")


async def test_the_board_and_home_count_what_waits_and_lead_to_it(harness):
    await answered(harness, 1, 2)
    label = "対応の一覧（評価待ち 2件）"

    listed = await (await harness.admin.press(await board(harness), label=label)).modal()
    form = await follow(listed, "順に評価する")

    for text in ("付与元：住民", "深さはひざの下まで", "対応1"):
        assert text in form.shown
    assert "評価待ちの対応 2件" in (await board(harness)).shown
    assert label in (await harness.admin.open_home()).shown
    assert label in (await command(harness, "", harness.prefecture)).shown


async def test_each_rating_opens_the_next_response_afresh_and_the_last_opens_the_list(harness):
    await answered(harness, 1, 2, 3)
    form = await rating(harness)

    await form.submit({"rating": "できた", "comment": "よい聞き取り"})
    assert "対応2" in form.shown
    await form.submit()  # passed over, with nothing left in the inputs from the one before
    assert "項番2 は、そのままにしました" in form.shown
    await form.submit({"rating": "できなかった"})

    ratings = [each["rating"] for each in status(harness, TOWN).values()]
    assert ratings == ["met", None, "not-met"]
    assert "評価待ち 1件／届いた対応 3件" in form.shown
    assert form.shown.index("対応2") < form.shown.index("対応1")
    assert [each.comment for each in recorded(harness, e.Rated)] == ["よい聞き取り", ""]


@pytest.mark.parametrize("change", ["amend", "add"])
async def test_a_response_that_changes_after_its_rating_waits_until_that_is_confirmed(
    harness, change
):
    await answered(harness, 1)
    await assess(harness, rating="一部できた", comment="深さも聞く")
    await assess(harness)
    assert len(recorded(harness, e.Rated)) == 1

    if change == "amend":
        await (await amending(harness, TOWN, 1)).submit({"text": "深さを聞いた"})
    else:
        await add(harness, "深さを聞いた")

    assert "一部できた（評価後に訂正・追記）" in (await command(harness, "対応")).shown
    assert "評価待ちの対応 1件" in (await board(harness)).shown
    await assess(harness)
    assert "評価待ち" not in (await board(harness)).shown
    assert recorded(harness, e.Rated)[-1].comment == "深さも聞く"


async def test_a_rating_can_be_changed_from_the_receipt(harness):
    await answered(harness, 1)
    await assess(harness, rating="できなかった")
    receipt = await follow(await command(harness, f"状況 {TOWN}"), "開く")

    await (await follow(receipt, "返信・評価する")).submit({"rating": "できた"})

    assert status(harness, TOWN)[1]["rating"] == "met"


async def test_nobody_rates_what_they_have_not_seen(harness):
    await answered(harness, 1)
    form = await rating(harness)
    await add(harness, "消防にも伝えた")

    assert came_back(await form.submit({"rating": "一部できた", "comment": "消防へも"}))
    assert "消防にも伝えた" in form.shown
    assert recorded(harness, e.Rated) == []
    await form.submit()
    assert [(r.rating, r.comment) for r in recorded(harness, e.Rated)] == [
        ("partly-met", "消防へも")
    ]


async def test_a_reply_does_not_undo_the_rating_that_a_colleague_gave_meanwhile(harness):
    await answered(harness, 1)
    form = await rating(harness, harness.prefecture)
    await assess(harness, rating="できた")

    assert came_back(await form.submit({"reply": "了解"}))
    await form.submit()

    assert status(harness, TOWN)[1]["rating"] == "met"
    assert [each.text for each in recorded(harness, e.Replied)] == ["了解"]


async def test_a_comment_without_a_rating_is_refused_and_its_reply_is_not_sent(harness):
    await answered(harness, 1)

    result = await assess(harness, reply="了解", comment="よい")

    assert list(result.errors) == ["rating"]
    assert recorded(harness, e.Replied | e.Rated) == []


async def test_what_could_not_be_done_is_rated_too(harness):
    await answered(harness)
    await (await harness.form(TOWN, 1, label="実施できず")).submit({"reason": "人手がない"})

    assert "実施できず（人手がない）" in (await rating(harness)).shown
    await assess(harness, rating="できなかった")
    assert status(harness, TOWN)[1]["rating"] == "not-met"


async def test_a_proxied_response_waits_for_a_rating_once_it_has_been_entered(harness):
    await answered(harness)
    await (await harness.form(TOWN, 1, label="代行依頼")).submit({"text": "消防へつないだ"})
    assert "評価待ち" not in (await board(harness)).shown

    await (await (await harness.admin.press(harness.message("kunren_request"))).modal()).submit()

    assert "消防へつないだ" in (await rating(harness)).shown


async def test_a_response_that_is_set_aside_takes_its_rating_with_it(harness):
    await answered(harness, 1)
    await assess(harness, rating="できた")
    form = await rating(harness)

    await set_aside(harness, TOWN)
    await harness.report(TOWN, 1)

    assert isinstance(await form.submit({"rating": "できなかった"}), Errors)
    assert status(harness, TOWN)[1]["rating"] is None


@pytest.mark.slow
async def test_ratings_after_the_close_are_told_of_once_and_reach_fresh_sheets(harness):
    await answered(harness, 1, 2, 3)
    await harness.control(controls.close)

    def notices():
        return [each for each in harness.room.messages() if "対応を評価しました" in each.text]

    await assess(harness, rating="できた", comment="落ち着いていた")
    await assess(harness, rating="できた")
    (notice,) = notices()
    await harness.admin.press(notice, label="結果とシートを出し直す")
    await harness.quiet()

    assert ["落ち着いていた" in text for text in sheets(harness)] == [False, True]
    assert "落ち着いていた" in (await harness.form(TOWN, 1)).shown
    harness.clock.jump_to(harness.clock() + timedelta(hours=1))
    await assess(harness, rating="できた")
    assert len(notices()) == 2


async def test_a_response_can_be_rated_from_the_board_after_its_step_is_skipped(harness):
    await answered(harness, 1, plan=tabletop(steps=tabletop().tracks[0].steps[:1]))

    await harness.control(controls.skip, [TOWN], 1)

    listed = await harness.admin.press(await board(harness), label="対応の一覧（評価待ち 1件）")
    assert "対応1" in (await listed.modal()).shown
