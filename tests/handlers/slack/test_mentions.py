"""Whom Slack would alert. By default that is only those who are mentioned."""

import pytest

from bot.drills import controls
from tests.handlers.slack.officer import opens, sent
from tests.support.journals import plan_for

pytestmark = [pytest.mark.slow, pytest.mark.usefixtures("valid_views")]


def ids(harness, *names):
    return {harness[name].id for name in names}


async def test_a_card_notifies_its_participants_and_spares_the_coordinators(harness):
    await harness.start()
    await harness.go_to("13:25")

    card = harness.card("大月町", 1)
    assert card.notified == ids(harness, "大月町", "三原村")
    assert card.text.startswith("【訓練】")
    assert f"<@{harness['大月町'].id}>" in card.text


async def test_a_card_notifies_the_whole_channel_where_someone_is_not_on_the_roster(harness):
    await harness.start(roster=lambda rows: [r for r in rows if r.participant != "三原村"])
    harness["三原村"].join(harness.channel("グループ1"))
    await harness.go_to("13:25")

    assert ids(harness, "大月町", "三原村") < harness.card("大月町", 1).notified


async def test_a_reminder_notifies_only_those_who_are_missing(harness):
    await harness.start()
    await harness.play_to("13:39", leaving=["三原村"])
    await harness.quiet()

    reminder, *_ = harness.card("三原村", 2).replies
    assert reminder.notified == ids(harness, "三原村")


@pytest.mark.parametrize("count", [179, 400])
async def test_a_reminder_reaches_everyone_of_a_large_group(harness, count):
    plan = plan_for(count)
    prefecture, first, *rest = plan.tracks
    members = tuple(name for track in (first, *rest) for name in track.members)
    tracks = prefecture, first.model_copy(update={"members": members})
    await harness.start(plan.model_copy(update={"tracks": tracks}))
    await harness.go_to("13:39")
    await harness.quiet()

    _, card, *_ = harness.cards(first.name)
    everyone = ids(harness, *harness.drill.tracks[first.name].members)
    assert len(everyone) == count
    assert everyone <= card.notified & card.replies[0].notified


async def test_a_request_notifies_every_coordinator_and_nobody_else(harness):
    await harness.start()
    await harness.go_to("13:35")
    await harness.report("三原村", 3)

    assert harness.message("kunren_request").notified == {harness.prefecture.id, harness.admin.id}


@pytest.mark.parametrize("mentions", [True, False])
async def test_the_abort_notifies_everyone_even_where_cards_and_announcements_do_not(
    harness, mentions
):
    await harness.start(mentions=mentions)
    await harness.go_to("13:25")
    await harness.control(controls.announce, "<!channel> 連絡です")
    await harness.control(controls.abort, "地震")

    *_, card, announcement, abort = harness.channel("グループ2").messages
    assert card.notified == announcement.notified == (ids(harness, "土佐町") if mentions else set())
    assert abort.notified == {harness.admin.id, *ids(harness, "土佐町", "高知県")}
    assert "<!channel>" in abort.text


async def test_mentions_are_turned_off_on_the_command_line_and_in_slack(harness, kunren):
    await harness.open()
    for flags in ([], ["--no-mentions"]):
        kunren("drill", "create", "lalert-proxy", "--start", "2099-05-21 13:15", *flags)
    form = await sent(await opens(harness.admin, "作成"), {"built_in": "lalert-proxy"})
    await harness.room.until(lambda: "no_mentions" in form.inputs, 30)
    await sent(form, {"no_mentions": ["yes"]})
    await harness.room.until(lambda: "作成しました" in form.shown, 30)

    drills = map(harness.store.drills.read, (1, 2, 3))
    assert [each.created.mentions for each in drills] == [True, False, False]
