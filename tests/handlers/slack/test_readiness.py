"""Who is not ready, as the coordinator and each municipality see it before the start."""

import pytest

from messages.drill.readiness import status
from messages.slack.board import board
from messages.slack.readiness import readiness_view
from scenarios.drill.events import AbsencePlanned, DrillCreated, PlacesSet
from scenarios.drill.fold import replayed
from scenarios.japan.municipalities import municipalities
from scenarios.plan.binding import bind_places
from scenarios.plan.participants import resolve_members
from tests.support.harness import DAY, small_kochi
from tests.support.kit import assert_valid
from tests.support.links import words
from tests.support.shelters import opened

pytestmark = pytest.mark.usefixtures("valid_views")


async def shown(harness):
    """The board, and the first group's briefing."""
    await harness.quiet()
    return harness.message("kunren_board").shown, harness.channel("グループ1").messages[0].shown


async def test_the_board_and_the_briefing_follow_as_a_municipality_gets_ready(harness):
    await harness.start()
    on_board, in_briefing = await shown(harness)
    assert "準備ができた団体 0/3" in on_board
    assert status(harness.drill) == "準備ができた団体 0/3（避難所名が仮 3）"
    assert "⚠️ 大月町、三原村： 避難所が仮の名前です" in in_briefing

    form = await opened(harness)
    await form.submit({field: field for field in form.inputs})

    on_board, in_briefing = await shown(harness)
    assert "準備ができた団体 1/3" in on_board
    assert "避難所名が仮 2団体： 三原村、土佐町" in on_board
    assert "⚠️ 三原村： 避難所が仮の名前です" in in_briefing


async def test_the_list_gives_each_one_s_reasons(harness):
    await harness.start(roster=lambda rows: [row for row in rows if row.participant != "土佐町"])
    await (await opened(harness, "地区名を変える")).submit({"A": "未定（仮）"})
    await harness.quiet()

    press = await harness.prefecture.press(harness.message("kunren_board"), label="準備の状況")

    lines = (await press.modal()).shown.splitlines()
    assert dict(zip(lines[2:7:2], lines[1:6:2], strict=True)) == {
        "大月町": "*地区名が仮・避難所名が仮 1団体*",
        "土佐町": "*避難所名が仮・連絡がつくか未確認 1団体*",
        "三原村": "*避難所名が仮 1団体*",
    }


async def test_one_who_will_be_absent_is_not_listed(harness):
    await harness.start()

    await harness.control(
        lambda tx, _: tx.record(AbsencePlanned(at=tx.now, municipality="三原村", reason="選挙"))
    )

    on_board, in_briefing = await shown(harness)
    assert "準備ができた団体 0/2" in on_board
    assert "避難所名が仮 2団体： 大月町、土佐町" in on_board
    assert "⚠️ 大月町： " in in_briefing


async def test_the_board_drops_it_with_the_first_card(harness):
    await harness.start()

    await harness.go_to("13:26")

    assert "準備" not in (await shown(harness))[0].replace("準備と提出", "")
    assert status(harness.drill) == ""


def test_the_board_of_the_whole_country_fits_and_the_list_names_everyone():
    plan = small_kochi()
    steps = plan.tracks[2].steps
    codes = tuple(each.code for each in municipalities())
    group = plan.tracks[1].model_copy(update={"members": codes, "steps": steps})
    plan, members = resolve_members(plan.model_copy(update={"tracks": (plan.tracks[0], group)}))
    created = DrillCreated(
        at=DAY, scenario="test", plan=plan, participants=members, start=DAY, token="abcdef"
    )
    places, names = bind_places(group), plan.tracks[1].members
    named = (PlacesSet(at=DAY, participant=name, places=places) for name in names)
    drill = replayed(1, [created, *named])

    message, view = board(drill, DAY), readiness_view(drill)

    assert message.fits
    assert f"準備ができた団体 0/{len(names):,}" in words(list(message.blocks))
    assert set(names) <= set(words(view).replace("\n", "、").split("、"))
    assert_valid(view)
