"""Who must be told: on receipts, ticked, and edited."""

from pathlib import Path

import pytest

from bot.drills import controls
from handlers.practice.room import Errors
from scenarios.drill import checklist
from scenarios.drill.events import RecipientsListed
from scenarios.drill.results.figures import Results
from scenarios.plan.from_yaml import load_plan
from scenarios.recipients import read_lines
from tests.handlers.slack.officer import sent
from tests.support.screens import amending, came_back, follow, loaded, set_aside, slips

pytestmark = [pytest.mark.slow, pytest.mark.usefixtures("valid_views")]

COMPOUND = Path(__file__).parents[2] / "support" / "compound.yaml"


async def ordered(harness, name="大月町", values=None):
    """The receipt of its order for a landslide."""
    await harness.start()
    await harness.go_to("13:35")
    return (await harness.report(name, 3, values)).modal


async def ticking(harness, name="大月町", step=3):
    return await follow(await harness.form(name, step), action_id="tick")


async def editing(harness, name="大月町", step=3):
    return await follow(await harness.form(name, step), action_id="recipients")


async def two(harness, own, colleagues):
    """Two forms from the receipt, opened by 大月町's officer and by a colleague."""
    colleague = harness.room.add_person("同僚")
    await (await harness.form("大月町", 3, by=colleague)).submit({"participant": "大月町"})
    return [
        await follow(await harness.form("大月町", 3, by=person), action_id=action)
        for person, action in ((None, own), (colleague, colleagues))
    ]


async def tick(form, *names):
    """Send the form with just these ticked."""
    fields = form.inputs.items()
    return await form.submit({k: [o for o in c.options if o.value in names] for k, c in fields})


def choices(form):
    return [option.value for each in form.inputs.values() for option in each.options]


def told(harness, name="大月町"):
    """By step, as the results have it."""
    found = Results(harness.drill, harness.clock()).tellings.get(name, ())
    return {t.report.step: [each.name for each in t.checklist.told] for t in found if t.checklist}


async def test_the_receipt_of_an_order_lists_who_must_be_told_after_its_text(harness):
    shown = (await ordered(harness)).shown

    (report,) = harness.drill.reports
    assert shown.index(report.broadcasts[0].body) < shown.index("Lアラート") < shown.index("警察")
    assert "河川事務所" not in shown


async def test_a_lifting_or_a_correction_reaches_those_who_heard_the_order(harness):
    await harness.start(load_plan(str(COMPOUND)))
    await harness.play_to("14:15")

    shown = {step: (await harness.form("黒潮町", step)).shown for step in range(1, 9)}

    assert [step for step in shown if "河川事務所" in shown[step]] == [2, 3, 5, 7]
    assert [step for step in shown if "Lアラート" not in shown[step]] == [4]

    await (await editing(harness, "黒潮町", 1)).submit({"lines": "警察\n自衛隊【レベル4以上】"})
    hears = [n for n in shown if "自衛隊" in (await harness.form("黒潮町", n)).shown]
    assert hears == [1, 5, 6, 7, 8]  # 6 lowers a 避難指示


async def test_ticks_survive_a_restart_say_nothing_in_any_channel_and_are_no_slip(harness):
    form = await follow(await ordered(harness), action_id="tick")
    await harness.quiet()
    calls = len(harness.room.calls)

    receipt = (await tick(form, "緊急速報メール", "警察")).modal
    await harness.quiet()

    assert [each.method for each in harness.room.calls[calls:]] == []
    assert "まだ印のない先\n・住民: Lアラート、防災行政無線" in receipt.shown
    await harness.restart()
    assert told(harness) == {3: ["緊急速報メール", "警察"]}
    assert slips(harness, "大月町", 3) == []


async def test_ticks_can_be_changed_and_taken_off_also_after_the_drill(harness):
    await tick(await follow(await ordered(harness), action_id="tick"), "警察", "消防")
    await harness.control(controls.close)

    await tick(await ticking(harness), "Lアラート", "警察")
    assert told(harness) == {3: ["Lアラート", "警察"]}

    await tick(await ticking(harness))
    assert Results(harness.drill, harness.clock()).tickers == set()


async def test_a_form_sent_back_as_it_opened_records_nothing(harness):
    await ordered(harness)
    await harness.quiet()
    journal = harness.drill.journal

    await (await ticking(harness)).submit()
    await (await editing(harness)).submit()

    assert harness.drill.journal == journal


async def test_two_who_tick_at_once_keep_each_others_changes(harness):
    await tick(await follow(await ordered(harness), action_id="tick"), "警察", "消防")
    first, second = await two(harness, "tick", "tick")

    await tick(first, "Lアラート", "警察")
    await tick(second, "警察", "消防", "防災行政無線")

    assert told(harness) == {3: ["Lアラート", "防災行政無線", "警察"]}


async def test_nobody_is_left_out_who_came_onto_the_list_while_the_form_was_open(harness):
    await ordered(harness)
    form, other = await two(harness, "tick", "recipients")
    await other.submit({"lines": "警察\n有線放送"})

    assert came_back(await tick(form, "警察"))
    assert (told(harness), choices(form)) == ({}, ["警察", "有線放送"])

    await form.submit()
    assert told(harness) == {3: ["警察"]}


async def test_whoever_was_told_of_an_order_stays_on_the_list_of_its_amendment(harness):
    receipt = await ordered(harness, values={"hazard": "flood"})
    await tick(await follow(receipt, action_id="tick"), "河川事務所")

    amended = await (await amending(harness, "大月町", 3)).submit({"hazard": "landslide"})

    assert "訂正も伝えます" in amended.modal.shown
    assert told(harness) == {3: ["河川事務所"]}


async def test_ticks_go_with_a_report_that_is_set_aside(harness):
    await tick(await follow(await ordered(harness), action_id="tick"), "警察")
    form = await ticking(harness)

    await set_aside(harness, "大月町")

    assert isinstance(await tick(form, "消防"), Errors)
    await harness.report("大月町", 3)
    assert told(harness) == {}


async def test_the_municipality_ticks_a_proxied_order_before_and_after_it_is_entered(harness):
    receipt = await ordered(harness, "三原村")
    assert "伝達は、三原村が行います" in receipt.shown
    await tick(await follow(receipt, action_id="tick"), "警察")
    still_open = await follow(receipt, action_id="tick")

    request = await harness.prefecture.press(harness.message("kunren_request"), "step-3")
    entered = (await (await request.modal()).submit()).modal
    assert told(harness, "三原村") == {3: ["警察"]}
    assert "三原村 の担当者だけ" in (await follow(entered, action_id="tick")).shown

    await tick(still_open, "警察", "消防")
    assert told(harness, "三原村") == {3: ["警察", "消防"]}


async def test_a_built_in_list_is_stored_once_and_ticks_outlast_a_change_to_it(
    harness, monkeypatch
):
    await ordered(harness)
    await harness.report("三原村", 3)
    for name in ("大月町", "三原村"):
        await tick(await ticking(harness, name), "緊急速報メール")

    monkeypatch.setattr(checklist, "built_in_recipients", lambda _: read_lines(["新顔", "警察"]))
    await harness.restart()

    assert sum(isinstance(each, RecipientsListed) for each in harness.drill.journal) == 1
    assert told(harness) == {3: ["緊急速報メール"]}
    assert "新顔" not in (await harness.form("大月町", 3)).shown


async def test_a_municipality_replaces_its_own_list_and_gets_the_built_in_one_back(harness):
    form = await follow(await ordered(harness), action_id="recipients")
    assert "河川事務所【洪水】" in form.inputs["lines"].initial

    refused = await form.submit({"lines": "警察\n漁協【高波】"})
    assert "2行目「漁協【高波】」" in refused.errors["lines"]
    receipt = (await form.submit({"lines": "■住民\n<!channel> 有線放送"})).modal

    assert "・住民: <!channel> 有線放送" in receipt.shown
    assert "Lアラート" not in receipt.shown
    assert "Lアラート" in (await harness.report("三原村", 3)).modal.shown
    assert "Lアラート" in (await (await editing(harness)).submit({"lines": ""})).modal.shown


async def test_the_list_can_be_edited_from_the_panel_before_any_order(harness):
    await harness.start()
    panel = await (await harness["大月町"].command("/kunren", "")).modal()

    saved = await (await follow(panel, "伝達先の一覧を直す")).submit({"lines": "有線放送"})

    assert "有線放送" in saved.modal.shown
    await harness.go_to("13:35")
    assert "有線放送" in (await harness.report("大月町", 3)).modal.shown


async def test_an_edit_does_not_silently_replace_a_colleagues(harness):
    await ordered(harness)
    first, second = await two(harness, "recipients", "recipients")
    await first.submit({"lines": "有線放送"})

    assert came_back(await second.submit({"lines": "漁協"}))
    assert ("有線放送" in second.shown, second.inputs["lines"].initial) == (True, "漁協")

    assert "有線放送、漁協" in (await second.submit({"lines": "有線放送\n漁協"})).modal.shown


async def test_the_longest_list_can_be_ticked_whole(harness):
    names = [f"{n:あ>30}" for n in range(40)]
    form = await follow(await ordered(harness), action_id="recipients")
    receipt = await loaded((await form.submit({"lines": "\n".join(names)})).modal)

    receipt = await loaded((await tick(await follow(receipt, action_id="tick"), *names)).modal)

    assert told(harness) == {3: names}
    assert names[-1] in receipt.shown
    assert harness.room.violations == []


async def test_advice_in_a_drill_has_the_municipalitys_list_as_it_stands(harness):
    await harness.start("ueda-decisions")

    async def panel(label):
        return await follow(await (await harness["上田市"].command("/kunren", "")).modal(), label)

    async def advice():
        return (await sent(await panel("発令の判断"), {"gauge-生田": "4.0"})).shown

    assert "県と関係機関: 県知事への報告、千曲川河川事務所" in await advice()
    await (await panel("伝達先の一覧を直す")).submit({"lines": "漁協【高潮】\n水防団【洪水】"})
    assert "発令するときの伝達先*\n・水防団\n" in await advice()
