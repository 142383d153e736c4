"""A participant practises alone before the start, through Slack."""

import asyncio
import json
import re

import pytest
from sqlalchemy import func, select

from bot.drills import controls
from bot.store.tables import solos
from handlers.practice.room import Errors, Updated
from messages.drill.status import status_json
from scenarios.plan.from_yaml import built_in_names, load_plan
from tests.handlers.cli.test_places import listing
from tests.support.harness import needed
from tests.support.screens import districts, follow, loaded

pytestmark = pytest.mark.usefixtures("valid_views")

TOWN = "三原村"


async def entrance(harness, name=TOWN, *, by=None):
    briefing = harness.channel(harness.drill.participants[name].track).messages[0]
    return await (await (by or harness[name]).press(briefing, label="ひとりで練習する")).modal()


async def started(harness, name=TOWN, *, by=None):
    return await (await (await entrance(harness, name, by=by)).press("start")).modal()


async def opened(screen):
    """What the step's own button leads to."""
    (block,) = (each for each in screen.blocks if each["block_id"].startswith("step-"))
    return await (await screen.press(block["block_id"])).modal()


async def sent(form, values=None):
    corrected = [
        name
        for key in ("wrong", "right")
        if key in form.inputs
        for name in form.inputs[key].initial or ()
    ]
    told = {"text": "、".join(corrected)} if corrected else {}
    numbers = {name: 0 for name, each in form.inputs.items() if each.type == "number_input"}
    result = await form.submit(numbers | needed(form) | told | (values or {}))
    assert isinstance(result, Updated), (form.title, result)
    return await loaded(result.modal)


async def played(screen, until=None):
    """Each view on the way to step `until`, or to the summary, as Slack was sent it."""
    views = [screen.view.sent]
    while not screen.title.endswith(("まとめ", f"項番{until}")):
        views.append((await opened(screen)).view.sent)
        if "submit" in screen.view.sent:
            views.append((await sent(screen)).view.sent)
            views.append((await (await screen.press("solo")).modal()).view.sent)
    return views


def text(views):
    return json.dumps(views, ensure_ascii=False)


def stored(harness):
    with harness.store.drills.database.reading() as connection:
        return connection.scalar(select(func.count()).select_from(solos))


async def test_a_whole_practice_leaves_no_trace_in_the_real_drill_or_in_slack(harness):
    await harness.start()
    await harness.quiet()
    drills = harness.store.drills

    def real():
        status = status_json(harness.drill, harness.clock())
        messages = [(each.ts, each.blocks) for each in harness.room.messages()]
        return harness.drill.journal, drills.revision(harness.id), drills.ids(), status, messages

    before = real()
    screen = await started(harness)
    views = await played(screen)

    assert "21項目のうち21項目が済み" in screen.shown
    assert "想定どおり 21件" in screen.shown
    assert real() == before
    assert len(harness[TOWN].modals) == 1
    for view in views:
        assert view["title"]["text"].startswith("【訓練】練習：")
        assert "これは練習です" in view["blocks"][0]["text"]["text"]
        assert view.get("submit", {"text": "（練習）"})["text"].endswith("（練習）")


@pytest.mark.slow
@pytest.mark.parametrize("scenario", built_in_names())
async def test_every_role_of_a_built_in_scenario_can_be_practised_to_the_end(harness, scenario):
    plan = load_plan(scenario)
    firsts = {track.role: track for track in reversed(plan.tracks)}.values()
    await harness.start(plan)

    for track in firsts:
        screen = await started(harness, track.members[0])
        await played(screen)
        assert "練習は、これで終わりです" in screen.shown
        assert "想定との違い 0件" in screen.shown
        await screen.close()


async def test_the_text_has_the_municipality_s_own_names_and_the_scenario_s_time(harness):
    await harness.start()
    briefing = harness.channel("グループ1").messages[0]
    naming = await (await harness["大月町"].press(briefing, label="避難所名を変える")).modal()
    await (await naming.submit({"shelter-0": "大月小学校"})).modal.close()
    screen = await started(harness, "大月町")
    await played(screen, until=3)

    receipt = await sent(await opened(screen))

    (district,) = districts(harness, "大月町", "A")
    assert all(each in receipt.shown for each in (district, "大月小学校", "13:35", "訓練"))


async def test_a_long_list_is_searched_in_a_practice_form(harness, kunren, tmp_path):
    await harness.start()
    file = listing(tmp_path, *(f"第{n}集会所" for n in range(300)), header="名称")
    await asyncio.to_thread(kunren, "shelters", "import", file, "--municipality", TOWN)
    screen = await started(harness)
    await played(screen, until=6)
    form = await opened(screen)

    receipt = await sent(form, {"shelters": await form.suggest("shelters", "第299")})

    assert "第299集会所" in receipt.shown


async def test_a_step_that_goes_by_proxy_is_entered_at_once_and_still_graded(harness):
    await harness.start()
    screen = await started(harness)
    await played(screen, until=3)

    receipt = await sent(await opened(screen), {"districts-0": districts(harness, TOWN, "F")})

    assert "すぐに入力されたことにしました" in receipt.shown
    assert "シナリオの想定と違うところ" in receipt.shown
    assert (await follow(receipt, "次の項目へ")).title.endswith("項番4")
    assert harness.room.messages(event_type="kunren_request") == []


async def test_the_summary_tells_of_what_was_refused_wrong_and_left_undone(harness):
    await harness.start()
    screen = await started(harness, "大月町")
    await follow(await sent(await follow(screen, "実施できず")), "次の項目へ")
    await played(screen, until=3)
    (wrong,) = districts(harness, "大月町", "F")
    form = await opened(screen)
    refused = await form.submit({"at": "23:00"})
    await follow(await sent(form, {"districts-0": [wrong]}), "次の項目へ")

    summary = await follow(screen, "ここまでのまとめ")

    assert "想定どおり 1件\n・想定との違い 1件\n・実施できず 1件" in summary.shown
    assert refused.errors["at"] in summary.shown
    assert wrong in summary.shown


async def test_a_wrong_entry_can_be_amended_as_on_the_day(harness):
    await harness.start()
    screen = await started(harness, "大月町")
    await played(screen, until=3)
    form = await opened(screen)
    right = list(form.inputs["districts-0"].initial)
    receipt = await sent(form, {"districts-0": districts(harness, "大月町", "F")})

    await sent(await follow(receipt, "訂正する"), {"districts-0": right})

    assert screen.title == "【訓練】練習：訂正しました"
    assert "違いは、ありません" in screen.shown
    assert harness.drill.revisions == {}


async def test_a_practice_goes_on_after_a_restart_and_can_be_started_again(harness):
    await harness.start()
    screen = await started(harness)
    await played(screen, until=3)
    await screen.close()
    await harness.restart()

    screen = await follow(await entrance(harness), "続きから")
    assert screen.title.endswith("項番3")

    await follow(await follow(screen, "ここまでのまとめ"), "はじめからやり直す")
    assert screen.title.endswith("項番1")
    assert stored(harness) == 1


async def test_a_form_that_slack_delivers_twice_is_recorded_once(harness):
    await harness.start()
    form = await opened(await started(harness))
    drawn = form.view.sent
    first = (await sent(form)).shown
    form.workspace.update_view(form.view, drawn)

    assert (await sent(form)).shown == first


async def test_a_newcomer_picks_a_municipality_and_does_not_see_a_colleague_s_practice(harness):
    await harness.start()
    await played(await started(harness), until=3)
    newcomer = harness.room.add_person("新人")

    joining = await entrance(harness, by=newcomer)
    await (await joining.submit({"participant": TOWN})).modal.close()

    assert "が済み" not in (await entrance(harness, by=newcomer)).shown
    assert harness[TOWN].modal.title.endswith("項番3")


async def test_a_form_sent_after_the_start_says_so_and_records_nothing(harness):
    await harness.start()
    form = await opened(await started(harness))
    await harness.go_to("13:26")

    answer = await sent(form)

    assert "本番の訓練が始まったため、練習は終了しました" in answer.shown
    assert harness.drill.reports == []


async def test_a_practice_form_sent_as_a_real_one_is_refused(harness):
    await harness.start()
    form = await opened(await started(harness))
    await harness.go_to("13:26")
    form.workspace.update_view(form.view, form.view.sent | {"callback_id": "report"})

    assert isinstance(await form.submit(needed(form)), Errors)
    assert harness.drill.reports == []


@pytest.mark.parametrize(
    ("scenario", "blind"),
    [("town-injects", False), ("ueda-decisions", False), ("lalert-proxy", True)],
)
async def test_a_drill_with_surprises_offers_the_sample_in_their_place(harness, scenario, blind):
    plan = load_plan(scenario)
    track = plan.tracks[1]
    await harness.start(plan, blind=blind)
    screen = await entrance(harness, track.members[0])
    assert "当日まで伏せてあります" in screen.shown
    await follow(screen, "練習を始める")

    seen = await played(screen, until=2)
    form = await opened(screen)

    assert "9項目のうち" in text(seen)
    assert bool(form.inputs["districts-0"].initial) is not blind
    secrets = {each for step in track.steps for each in (step.event, step.notes) if each}
    assert not [each for each in secrets if each in text([*seen, form.view.sent])]


async def test_the_sample_does_not_tell_where_the_real_script_opens_shelters(
    harness, kunren, tmp_path
):
    await harness.start(blind=True)
    file = listing(tmp_path, *(f"第{n}集会所" for n in range(9)), header="名称")
    await asyncio.to_thread(kunren, "shelters", "import", file, "--municipality", TOWN)
    briefing = harness.channel("グループ1").messages[0]
    naming = await (await harness[TOWN].press(briefing, label="避難所名を変える")).modal()
    await (await naming.submit({"listed-4": "第8集会所"})).modal.close()
    screen = await started(harness)
    for _ in range(2):
        await follow(await sent(await follow(screen, "実施できず")), "次の項目へ")

    form = await opened(screen)

    assert re.findall("([A-F])：第.集会所", form.shown) == ["B", "E"]  # the sample's, and its own


async def test_notes_and_skipped_steps_stay_out_of_a_practice(harness):
    plan = load_plan("lalert-proxy")
    prefecture, group = plan.tracks
    steps = tuple(step.model_copy(update={"notes": "ここを見る"}) for step in group.steps)
    group = group.model_copy(update={"steps": steps})
    await harness.start(plan.model_copy(update={"tracks": (prefecture, group)}))
    await harness.control(controls.skip, [group.name], group.steps[-1].number)

    views = await played(await started(harness, group.members[0]))

    assert "11項目のうち11項目が済み" in text(views[-1])
    assert "ここを見る" not in text(views)
