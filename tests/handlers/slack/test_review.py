from datetime import timedelta

import pytest

from bot.drills import controls
from bot.drills.roster import add_people
from handlers.practice.room import ErrorCode
from scenarios.drill.events import Person, SurveyAnswered
from scenarios.drill.results.figures import Results
from tests.messages.results.reading import Page

pytestmark = pytest.mark.slow


def files(harness, track):
    return {f.name: f.content for m in harness.channel(track).messages for f in m.files}


def closing_notice(harness, track):
    return next(m for m in harness.channel(track).messages if "訓練は終わりました" in m.shown)


async def closed(harness):
    await harness.start()
    await harness.play_to("13:34", leaving=["土佐町"])
    await harness.control(controls.close)


async def test_closing_puts_the_results_and_each_groups_own_feedback_in_the_channels(harness):
    await closed(harness)

    assert {name.rpartition(".")[2] for name in files(harness, "高知県")} == {
        "xlsx",
        "html",
        "docx",
        "jsonl",
    }
    (sheet,) = files(harness, "グループ1").values()
    assert "三原村" in Page(sheet).text
    assert "土佐町" not in Page(sheet).text


async def test_a_failed_upload_says_how_to_get_the_files(harness):
    await harness.start()
    harness.room.faults.add(
        ErrorCode("storage_limit_reached"), "files.getUploadURLExternal", times=None
    )

    await harness.control(controls.close)

    assert "「準備と提出」から" in harness.channel("高知県").messages[-1].shown


async def test_what_is_added_after_the_close_is_in_the_next_report(harness):
    await closed(harness)
    notice, coordinator = closing_notice(harness, "高知県"), harness.prefecture

    async def send(person, message, label, values):
        form = await (await person.press(message, label=label)).modal()
        ratings = {n: c.options[0] for n, c in form.inputs.items() if c.options}
        await (await form.submit(ratings | values)).modal.close()

    survey = {"comment": "時間が足りなかった"}
    await send(
        harness["大月町"], closing_notice(harness, "グループ1"), "アンケートに答える", survey
    )
    item = {"text": "訂正を研修に加える", "owner": "防災課", "due": "2027-08-01"}
    await send(coordinator, notice, "改善事項を書く", item)
    await send(
        coordinator, notice, "不参加の理由を書く", {"municipality": "土佐町", "reason": "断水対応"}
    )
    await coordinator.press(notice, label="最新の結果ファイルを出す")
    await harness.quiet()

    text = Page(files(harness, "高知県")["訓練1_結果報告書.html"]).text
    for words in ("時間が足りなかった", "訂正を研修に加える", "断水対応"):
        assert words in text


async def answer(harness, person, track, comment):
    press = await person.press(closing_notice(harness, track), label="アンケートに答える")
    form = await press.modal()
    shown, ratings = form.shown, {n: c.options[0] for n, c in form.inputs.items() if c.options}
    await (await form.submit(ratings | {"comment": comment})).modal.close()
    return shown


def counted(harness):
    answers = Results(harness.drill, harness.clock()).answers
    return [(each.participant, each.comment) for each in answers]


async def test_a_person_in_two_groups_has_one_answer_in_each(harness):
    await harness.start()
    both = harness["大月町"]
    rows = [Person(participant=name, slack_id=both.id) for name in ("大月町", "土佐町")]
    await harness.control(add_people, rows)
    await harness.go_to("13:15")
    await harness.control(controls.close)

    await answer(harness, both, "グループ1", "最初")
    assert "土佐町 としての回答" in await answer(harness, both, "グループ2", "別の町")
    await answer(harness, both, "グループ1", "書き直し")

    assert counted(harness) == [("大月町", "書き直し"), ("土佐町", "別の町")]


async def test_answers_that_an_earlier_version_recorded_count_as_they_did(harness):
    await harness.start()
    await harness.go_to("13:15")
    await harness.control(controls.close)
    person = harness["大月町"]

    def earlier(tx, _):
        for name in ("土佐町", "大月町"):
            tx.record(SurveyAnswered(at=tx.now, by=person.id, participant=name, ratings={}))

    await harness.control(earlier)
    assert counted(harness) == [("大月町", "")]
    await answer(harness, person, "グループ1", "書き直し")
    assert counted(harness) == [("大月町", "書き直し")]


async def test_the_prefecture_is_reminded_three_days_before_each_follow_up_is_due(harness):
    await closed(harness)
    ended, told = harness.clock(), {}

    for day in (6, 7, 57, 58, 90):
        await harness.simulation.run_until(ended + timedelta(days=day))
        messages = harness.channel("高知県").messages
        told[day] = [m.shown for m in messages if "提出期限が近づいて" in m.shown]

    assert [len(each) for each in told.values()] == [0, 1, 1, 2, 2]
    assert "実施調査票（実績）の提出期限は 5月31日" in told[90][0]
    assert "結果報告書の提出期限は 7月21日" in told[90][1]
