"""Making a drill again from Slack and from the coordinator's page."""

import asyncio
from datetime import timedelta

import pytest

from bot.drills import controls, links
from bot.drills.access import OPERATOR
from scenarios.drill.events import Person, RosterAdded
from scenarios.drill.results.figures import Results
from tests.handlers.cli.test_places import listing
from tests.support.harness import at
from tests.support.links import Page, button, buttons, visit, words

FOR_ABSENTEES, AFTER_ABORT = "補完訓練を作る", "振替訓練を作る"


async def closed(harness, *absent):
    await harness.start()
    await harness.play_to("13:30", leaving=absent)
    await harness.control(controls.close)


async def outcome(harness, form, values=None):
    await form.submit(values)
    await harness.simulation.look(lambda _: "処理しています" not in form.title)
    return form


async def notice(harness, words):
    def found():
        return [each for each in harness.channel("高知県").messages if words in each.shown]

    await harness.simulation.look(lambda _: found())
    return found()[-1]


async def test_the_closing_notice_makes_a_drill_for_the_absentee_who_then_plays_it(harness):
    await closed(harness, "三原村")
    pressed = await harness.prefecture.press(await notice(harness, "🏁"), label=FOR_ABSENTEES)

    made = await outcome(harness, await pressed.modal(), {"when": "now"})

    assert "（5月21日分の補完訓練）" in made.shown
    assert "対象： 三原村" in (await notice(harness, "補完訓練を 2027")).shown
    harness.id = harness.simulation.drill_id = 2
    await harness.play_to()
    drill = harness.drill
    assert list(drill.participants) == ["高知県", "三原村"]
    assert drill.ended
    assert len(drill.participants["三原村"].reports) == 21
    assert drill.participants["三原村"].reports[3].proxy
    assert Results(drill, harness.clock()).absences == []
    assert harness["大月町"].id not in harness.channel("グループ1").members
    assert FOR_ABSENTEES not in (await notice(harness, "🏁")).shown


async def test_a_list_imported_since_the_abort_rules_a_named_shelter_out(harness, kunren, tmp_path):
    await harness.start()
    briefing = harness.channel("グループ1").messages[0]
    naming = await (await harness["大月町"].press(briefing, label="避難所名を変える")).modal()
    await naming.submit({field: f"第{field[-1]}小学校" for field in naming.inputs})
    await harness.control(controls.abort, "台風")
    file = listing(tmp_path, "第0小学校,○,×", header="名称,洪水,土砂災害")
    await asyncio.to_thread(kunren, "shelters", "import", file, "--municipality", "大月町")
    pressed = await harness.prefecture.press(await notice(harness, AFTER_ABORT), label=AFTER_ABORT)

    await outcome(harness, await pressed.modal(), {"when": "now"})

    places = harness.store.drills.read(2).participants["大月町"].situation.places
    assert places.provisional_shelters == [f"{places.labels['A']}第1避難所（仮）"]


async def test_after_an_abort_everyone_is_told_of_the_new_date(harness):
    await harness.start()
    await harness.control(controls.abort, "台風")
    await harness.quiet()
    home = await harness.prefecture.open_home()
    for holder in (home, await notice(harness, "⛔ 訓練中止")):
        assert AFTER_ABORT in holder.shown

    form = await (await home.press(label=AFTER_ABORT)).modal()
    refused = await form.submit({"day": "2027-05-01"})
    await outcome(harness, form, {"day": "2027-06-04"})
    await harness.quiet()

    assert "過ぎています" in refused.errors["day"]
    assert harness.store.drills.read(2).participants.keys() == harness.drill.participants.keys()
    for track in harness.drill.channel_tracks:
        told = [each.shown for each in harness.channel(track).messages]
        assert any("振替訓練を 2027年6月4日（金）13:15 に行います" in each for each in told)

    await form.close()
    again = await (
        await harness.prefecture.command("/kunren", "振替", harness.channel("高知県"))
    ).modal()
    assert "作成済み： 訓練 2" in again.shown
    assert not again.inputs


@pytest.mark.parametrize(
    ("person", "ends", "why"), [("高知県", False, "まだ終わっていない"), ("大月町", True, "進行役")]
)
async def test_only_a_coordinator_of_a_drill_that_has_ended_may(harness, person, ends, why):
    await harness.start()
    if ends:
        await harness.control(controls.abort, "台風")

    answer = await harness[person].command("/kunren", "補完")

    assert why in (await answer.ephemeral()).shown


async def test_a_page_leads_to_the_new_page_and_a_form_sent_twice_makes_one_drill(harness):
    await harness.open_links()
    await harness.start()
    await harness.go_to("13:30")
    await (await visit(harness, "大月町")).report(1)
    await harness.control(controls.close)
    office = await visit(harness, "高知県")
    form, rival = [await office.form(office.parts["controls"], FOR_ABSENTEES) for _ in range(2)]

    values = {"members": ["三原村"], "day": "2027-05-28"}
    answers = await asyncio.gather(*(office.submit(form, values) for _ in range(2)))
    late = await office.submit(rival, values)

    assert harness.store.drills.ids() == [1, 2]
    assert "errors" in late
    (url,) = {button(each["view"])["url"] for each in answers}
    new = await Page(office.session, url).open()
    assert new.me["coordinates"]
    assert new.me["drill"].endswith("（5月21日分の補完訓練）")
    assert harness.store.drills.read(2).start == at("13:15") + timedelta(days=7)

    second = await office.form(office.parts["controls"], FOR_ABSENTEES)
    assert button(second)["url"] == url
    await office.submit(second, {"day": "2027-06-04"})
    assert list(harness.store.drills.read(3).participants) == ["高知県", "土佐町"]

    base = harness.settings.base_url
    await harness.store.transact(
        2, lambda tx: links.renew(tx, OPERATOR, "高知県", base, mail=False)
    )
    third = await office.form(office.parts["controls"], FOR_ABSENTEES)
    assert "作成済み： 訓練 2" in words(third)
    assert [each["text"]["text"] for each in buttons(third)] == ["訓練 3 の進行役のページを開く"]


async def test_a_coordinator_listed_by_address_is_led_to_the_new_page_until_replaced(harness):
    await harness.open_links(slack=True)
    person = harness.room.add_person("県の担当", "bousai@pref.example")
    row = Person(participant="高知県", coordinator=True, email=person.email)
    await harness.start(roster=lambda people: [*people, row])
    await harness.control(controls.abort, "台風")
    await harness.quiet()

    async def opened():
        return await (await person.command("/kunren", "振替", harness.channel("高知県"))).modal()

    made = await outcome(harness, await opened())
    assert "進行役のページを開く" in made.shown

    await made.close()
    moved = (Person(participant="三原村", slack_id=person.id),)
    await harness.store.transact(
        2, lambda tx: tx.record(RosterAdded(at=tx.now, people=moved, replaces=True))
    )
    again = await opened()
    assert "作成済み： 訓練 2" in again.shown
    assert "進行役のページを開く" not in again.shown


async def test_a_form_that_another_make_up_has_overtaken_gives_nobody_a_second(harness):
    await harness.open_links(slack=True)
    await closed(harness, "三原村", "土佐町")
    pressed = await harness.prefecture.press(await notice(harness, "🏁"), label=FOR_ABSENTEES)
    stale, office = await pressed.modal(), await visit(harness, "高知県")
    form = await office.form(office.parts["controls"], FOR_ABSENTEES)
    await office.submit(form, {"members": ["土佐町"], "day": "2027-05-28"})

    refused = await stale.submit()

    assert "開き直してください" in refused.errors["members"]
    assert harness.store.drills.ids() == [1, 2]
