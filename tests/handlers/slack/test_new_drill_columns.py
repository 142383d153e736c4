"""The user's last word on a table's columns, in Slack."""

import json

import pytest

from handlers.practice.room import Upload
from scenarios.japan.municipalities import municipalities_of
from tests.handlers.slack.test_new_drill import checked, finished
from tests.scenarios.readers.tables import files
from tests.support.harness import at

pytestmark = pytest.mark.usefixtures("valid_views")

INJECTS = """\
市町村名,三木町
No,時刻,予備,付与元,付与内容,備考
1,13:30,15:00,住民,道路に水がたまっています。,深さは30cm
2,13:40,15:10,消防,橋が落ちたという投稿があります。,橋は無事
"""


def csv(text, name="台本.csv"):
    return Upload(name, text.encode("cp932"))


def selects(page):
    """Each column's block id, by its label."""
    inputs = (each for each in page.blocks if each["type"] == "input")
    return {each["label"]["text"]: each["block_id"] for each in inputs if "|" in each["block_id"]}


def choosing(page, **uses):
    ids = {label.split()[0]: block_id for label, block_id in selects(page).items()}
    return {ids[f"{letter}列"]: use for letter, use in uses.items()}


def shown_use(page, letter):
    (block_id,) = choosing(page, **{letter: None})
    return page.inputs[block_id].initial


async def read_again(harness, page, entered):
    await page.press(label="この読み方で読み直す", entered=entered)
    await harness.room.until(lambda: "読み直しました" in page.shown, 30)
    return page


def first_step(harness):
    return harness.store.drills.read(1).plan.tracks[0].steps[0]


async def test_a_changed_select_is_shown_before_it_creates_and_is_then_obeyed(harness):
    await harness.open()
    page = await checked(harness, {"scenario": csv(INJECTS)})
    assert "備考：深さは30cm" in page.shown
    assert shown_use(page, "F") == "備考"

    page = await finished(harness, page, choosing(page, F="進行役メモ") | {"speed": "5"})
    assert harness.store.drills.ids() == []
    assert "まだ何も登録していません" in page.shown
    assert "🔒 ［進行役のみ］" in page.shown

    assert "作成しました" in (await finished(harness, page)).shown
    step = first_step(harness)
    assert ("深さは30cm" in step.notes, "深さは30cm" in step.instruction) == (True, False)
    assert harness.store.drills.read(1).created.speed == 5


async def test_an_earlier_choice_outlasts_a_later_one(harness):
    await harness.open()
    page = await checked(harness, {"scenario": csv(INJECTS)})
    page = await read_again(harness, page, choosing(page, F="進行役メモ"))
    page = await finished(harness, page, choosing(page, D="読まない"))
    await finished(harness, page)

    assert (first_step(harness).sender, "深さは30cm" in first_step(harness).notes) == ("", True)


@pytest.mark.parametrize(("typed", "start"), [({}, "15:00"), ({"start": "16:45"}, "16:45")])
async def test_the_suggested_start_follows_the_reading_and_a_typed_one_stays(harness, typed, start):
    await harness.open()
    page = await checked(harness, {"scenario": csv(INJECTS)})
    page = await read_again(harness, page, choosing(page, B="想定時刻", C="開始時間") | typed)
    await finished(harness, page)

    assert harness.store.drills.read(1).created.start == at(start)


@pytest.mark.parametrize("shown", ["0" * 16, None], ids=["another reading", "an earlier version"])
async def test_a_page_that_showed_another_reading_creates_nothing_until_it_is_seen(harness, shown):
    await harness.open()
    page = await checked(harness, {"scenario": csv(INJECTS)})
    metadata = json.loads(page.view.sent["private_metadata"]) | {"shown": shown}
    page.view.sent["private_metadata"] = json.dumps(metadata)

    page = await finished(harness, page)
    assert harness.store.drills.ids() == []
    assert "作成しました" in (await finished(harness, page)).shown


async def test_a_choice_that_leaves_nothing_to_read_can_be_taken_back(harness):
    await harness.open()
    page = await checked(harness, {"scenario": csv(INJECTS)})
    page = await finished(harness, page, dict.fromkeys(selects(page).values(), "読まない"))
    assert "❌" in page.shown
    assert shown_use(page, "E") == "読まない"

    page = await finished(harness, page, choosing(page, B="開始時間", E="想定事象"))
    await finished(harness, page)
    assert first_step(harness).event == "道路に水がたまっています。"


@pytest.mark.parametrize(
    ("uses", "event"), [({}, "雨が強まる"), ({"A": "備考", "B": "想定事象"}, "様子を見る")]
)
async def test_an_unknown_layout_is_read_as_its_selects_stand_changed_or_not(harness, uses, event):
    await harness.open()
    script = csv("市町村名,三木町\n甲,乙\n雨が強まる,様子を見る\n川があふれる,人を出す\n")
    page = await checked(harness, {"scenario": script})
    assert "分かりません" in page.shown

    await finished(harness, await finished(harness, page, choosing(page, **uses)))

    assert first_step(harness).event == event


async def test_a_roster_of_unknown_headings_leads_to_its_selects_and_then_to_the_drill(harness):
    await harness.start()
    relief = harness.room.add_person("交代の人")
    roster = csv(f"どこ,だれ,番号\n大月町,三原村,{relief.id}\n", "名簿.csv")
    page = await checked(harness, {"drill": str(harness.id), "roster": roster}, harness.prefecture)
    assert list(selects(page)) == ["A列 どこ", "B列 だれ", "C列 番号"]
    assert "❌" in page.shown

    page = await finished(harness, page, choosing(page, A="所属", C="SlackID"))
    assert harness.drill.people.acts_for(relief.id) == []
    await finished(harness, page)

    assert harness.drill.people.acts_for(relief.id) == ["大月町"]


async def test_a_roster_whose_wrong_column_was_taken_for_the_office_can_be_put_right(harness):
    await harness.open()
    roster = csv("所属,勤め先,SlackID\n総務課,上田市,U1\n", "名簿.csv")
    page = await checked(harness, {"built_in": "ueda-decisions", "roster": roster})
    assert "総務課" in page.shown

    page = await finished(harness, page, choosing(page, A="読まない", B="所属"))
    await finished(harness, page)

    assert harness.store.drills.read(1).people.acts_for("U1") == ["上田市"]


async def test_sheets_of_one_layout_share_their_selects(harness):
    await harness.open()
    steps = [["項番", "開始時間", "入力する内容", "備考"], ["1", "13:30", "本部設置", "内緒"]]
    sheets = {town: [["市町村名", town], *steps] for town in ("三木町", "高松市", "丸亀市")}
    page = await checked(harness, {"scenario": Upload("台本.xlsx", files.xlsx(sheets))})
    assert len(selects(page)) == 4

    await finished(harness, await finished(harness, page, choosing(page, D="進行役メモ")))

    tracks = harness.store.drills.read(1).plan.tracks
    assert ["内緒" in track.steps[0].notes for track in tracks] == [True] * 3


async def test_a_column_for_each_town_and_a_wide_roster_fit_in_the_modal(harness):
    await harness.open()
    towns = [each.code for each in municipalities_of("北海道")]
    names = [each.name for each in municipalities_of("北海道") if each.name != "泊村"]
    rows = [["No", "入力項目", *names], ["1", "災害対策本部設置", *["13:30"] * len(names)]]
    extra = [f"欄{n}" if n % 2 else "長い見出し|" * 60 for n in range(120)]
    people = [["所属", "SlackID", *extra], *([town, f"U{town}", *extra] for town in towns[:9])]
    script, roster = ("\n".join(map(",".join, each)) for each in ([["北海道 訓練"], *rows], people))

    page = await checked(harness, {"scenario": csv(script), "roster": csv(roster, "名簿.csv")})

    assert page.blocks[-1]["type"] == "actions"
    assert "C〜AP列" in "".join(selects(page))
    assert "作成しました" in (await finished(harness, page)).shown
