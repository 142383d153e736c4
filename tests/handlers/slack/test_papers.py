"""Filling in the papers, and asking for them, in Slack."""

from datetime import timedelta

import pytest
from pydantic import SecretStr

from bot.drills import controls
from bot.drills.access import OPERATOR
from bot.drills.papers import record_absence
from bot.drills.postpone import postpone
from bot.drills.review import without_names
from handlers.practice.room import Errors
from scenarios.drill.events import Checking, Column, Person
from scenarios.drill.state import State
from tests.handlers.slack.test_dates import jump
from tests.handlers.slack.test_review import files
from tests.messages.results.word_files import WordFile
from tests.support.harness import at
from tests.support.links import fetch, visit
from tests.support.mail import SENDER, mail_server
from tests.support.screens import follow

pytestmark = pytest.mark.slow

PAPERS = {"訓練1_実施要領.docx", "訓練1_訓練シナリオ.docx", "訓練1_実施調査票.xlsx"}
VIEWER = Checking.VIEWER.value


async def opened(harness, label):
    press = await harness.prefecture.press(harness.message("kunren_board"), label="準備と提出")
    return await follow(await press.modal(), label)


async def fill(harness, label, **values):
    """The errors, or else None."""
    form = await opened(harness, label)
    result = await form.submit(values)
    await (form if isinstance(result, Errors) else result.modal).close()
    return result.errors if isinstance(result, Errors) else None


async def offered(harness, label):
    form = await opened(harness, label)
    await form.close()
    return {name: each.initial for name, each in form.inputs.items() if each.initial}


async def absent(harness, name):
    assert not await fill(harness, "不参加の理由を書く", municipality=name, reason="選挙")


async def test_before_the_start_the_files_are_the_plan_s_papers_with_what_was_typed(harness):
    address = "bousai@pref.example"
    listed = [
        Person(coordinator=True, email=address),
        Person(participant="三原村", email="a@b.example"),
    ]
    await harness.start(roster=lambda rows: (*rows, *listed))
    typed = {"email": address, "abort_conditions": "・警報が出たとき\n\n・地震のとき"}
    saved = (await (await opened(harness, "実施要領に記入")).submit(typed)).modal

    await follow(saved, "実施要領などのファイルを出す")
    await harness.quiet()

    uploaded = files(harness, "高知県")
    assert uploaded.keys() == PAPERS
    outline = WordFile(uploaded["訓練1_実施要領.docx"])
    assert outline.row("メールアドレス") == [address]
    assert outline.text.count("@") == 1
    assert {"警報が出たとき", "地震のとき"} <= set(outline.paragraphs)
    assert "・地震のとき" in harness.channel("グループ1").messages[0].shown


async def test_a_drill_that_was_aborted_before_its_first_card_has_no_report(harness):
    await harness.start()
    await harness.control(controls.abort, "台風")

    notice = next(m for m in harness.channel("高知県").messages if "訓練を中止します" in m.shown)
    await harness.prefecture.press(notice, label="実施要領などのファイルを出す")
    await harness.quiet()

    assert files(harness, "高知県").keys() == PAPERS


async def test_a_drill_that_is_closed_before_its_first_card_has_nothing_to_look_back_on(harness):
    await harness.open_links(slack=True)
    await harness.start()
    await harness.control(controls.close)
    await harness.quiet()
    page = await visit(harness, "大月町")
    refused = await fetch(page, "/files/feedback")
    await jump(harness, at("12:00") + timedelta(days=9))

    said = "".join(m.shown for t in ("高知県", "グループ1") for m in harness.channel(t).messages)
    assert {
        "uploaded": [*files(harness, "グループ1")],
        "downloaded": refused.status == 200,
        "asked": [word for word in ("アンケートに答える", "提出期限は 5月") if word in said],
    } == {"uploaded": [], "downloaded": False, "asked": []}
    assert "questionnaire" not in harness.drill.told
    assert files(harness, "高知県").keys() == PAPERS


async def test_a_form_opens_on_what_was_last_entered_and_keeps_it_through_a_mistake(harness):
    await harness.start()
    typed = {"office": "防災課", "practice_days": "5月10日\n5月11日"}
    await fill(harness, "実施要領に記入", **typed)

    errors = await fill(harness, "実施要領に記入", office="別の課", email="bousai.pref.example")

    assert "@ がありません" in errors["email"]
    assert await offered(harness, "実施要領に記入") == typed


async def test_the_actual_column_starts_from_the_planned_one_and_leaves_it_alone(harness):
    await harness.start()
    planned = {"publicity": "県の広報", "checking": [VIEWER], "media": "高知FM、高知新報"}
    await fill(harness, "調査票（予定）に記入", **planned)
    await harness.go_to("13:15")

    await fill(harness, "調査票（実績）に記入", media="高知FM")

    planned, actual = (harness.drill.questionnaire[column] for column in Column)
    assert (planned.media, actual.media) == (("高知FM", "高知新報"), ("高知FM",))
    assert (actual.publicity, actual.checking) == ("県の広報", (Checking.VIEWER,))


async def test_each_of_the_media_gets_its_own_row(harness):
    await harness.start()
    await fill(harness, "調査票（予定）に記入", media="高知FM")
    await harness.go_to("13:15")

    form = await follow(await opened(harness, "情報伝達者の状況を記入"), "記入する")
    listed = (await form.submit({"category": "FM", "relayed": "無"})).modal

    assert "高知FM　記入済み" in listed.shown
    assert harness.drill.media["高知FM"].relayed is False
    assert (await follow(listed, "記入する")).inputs["category"].initial == "FM"


async def test_the_next_drill_is_offered_the_contacts_and_not_the_days(harness):
    await harness.start()
    await fill(harness, "実施要領に記入", office="防災課", practice_days="5月10日")
    await fill(harness, "調査票（予定）に記入", training="4月24日", publicity="県の広報")
    await harness.control(controls.close)

    await harness.start()
    assert await offered(harness, "実施要領に記入") == {"office": "防災課"}
    assert await offered(harness, "調査票（予定）に記入") == {"publicity": "県の広報"}
    assert harness.drill.outline.office == ""

    await harness.start("lalert-proxy")
    assert await offered(harness, "実施要領に記入") == {}


async def test_an_anonymised_drill_s_stand_ins_are_not_offered(harness):
    await harness.start()
    await fill(harness, "実施要領に記入", person="山田 太郎")
    await harness.control(controls.close)
    await harness.quiet()
    await harness.store.ask(
        lambda drills: drills.rewrite(harness.id, lambda tx: without_names(tx, OPERATOR))
    )

    await harness.start()

    assert await offered(harness, "実施要領に記入") == {}


async def test_an_announced_absentee_is_not_chased_and_does_not_hold_up_the_close(harness):
    await harness.start()
    await absent(harness, "大月町")

    await harness.play_to("13:45", leaving=["大月町"])
    await harness.quiet()
    assert "不参加 大月町" in harness.card("大月町", 3).shown
    assert "大月町" not in harness.message("kunren_board").shown
    assert harness.room.messages(event_type="kunren_reminder") == []
    assert harness["大月町"].id not in harness.card("大月町", 3).text

    await harness.play_to(leaving=["大月町"])
    assert harness.drill.state(harness.clock()) is State.FINISHED


async def test_a_group_that_stayed_away_is_not_shown_the_answers_before_its_make_up(harness):
    await harness.start()
    for name in harness.drill.tracks["グループ1"].members:
        await harness.control(record_absence, name, "選挙")
    await harness.go_to("13:35")

    await harness.control(controls.close)
    await harness.quiet()

    assert [len(files(harness, group)) for group in ("グループ1", "グループ2")] == [0, 1]


async def test_an_absentee_is_mailed_a_new_date_and_no_reminder(harness):
    away, coming = "a@otsuki.example", "b@mihara.example"
    outside = Person(participant="大月町", email=away), Person(participant="三原村", email=coming)
    async with mail_server() as inbox:
        mail = {"kunren_smtp_url": SecretStr(inbox.url()), "kunren_mail_from": SENDER}
        await harness.open_links(slack=True, **mail)
        await harness.start(roster=lambda rows: (*rows, *outside))
        await absent(harness, "大月町")
        await harness.control(postpone, at("13:15") + timedelta(days=7))
        await harness.quiet()

        await jump(harness, at("09:00") + timedelta(days=6))

    def mailed(words):
        return {each for to, mail in inbox.mails if words in mail["Subject"] for each in to}

    assert (mailed("延期"), mailed("始まります")) == ({away, coming}, {coming})


async def test_an_absentee_that_reports_is_simply_present(harness):
    await harness.start()
    await absent(harness, "大月町")
    await harness.go_to("13:35")

    await harness.report("大月町", 2)
    await harness.quiet()

    assert harness.drill.absent() == set()
    assert "不参加" not in harness.card("大月町", 1).shown


async def test_an_absence_is_withdrawn_and_a_careless_form_says_what_is_wrong(harness):
    await harness.start()
    await absent(harness, "大月町")
    label = "不参加の理由を書く"

    for values, field in (
        ({}, "municipality"),
        ({"reason": "選挙", "withdrawn": ["大月町"]}, "municipality"),
        ({"municipality": "土佐町"}, "reason"),
        ({"municipality": "大月町", "reason": "選挙", "withdrawn": ["大月町"]}, "withdrawn"),
    ):
        assert (await fill(harness, label, **values)).keys() == {field}
    assert harness.drill.planned_absences == {"大月町": "選挙"}

    await fill(harness, label, municipality="土佐町", reason="断水", withdrawn=["大月町"])
    assert harness.drill.planned_absences == {"土佐町": "断水"}
