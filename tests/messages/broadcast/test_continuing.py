import re

import pytest

from messages.broadcast import Continuing, Language, Medium
from scenarios.japan.hazards import Hazard
from scenarios.japan.levels import Level
from tests.messages.broadcast.forms import EVERY_FORM, all_parts, text

GO_HOME = "帰宅|かえる|home"


def landslide(*districts):
    return (Continuing(Hazard.LANDSLIDE, Level.FOUR, districts),)


@pytest.mark.parametrize("how", EVERY_FORM)
def test_a_partial_lifting_names_the_district_that_stays_under_an_order(order, how):
    body = all_parts(order(lift=True, continuing=landslide("常田")), **how)

    assert "常田" in body
    assert re.search("続|つづ|remain|still", body)


@pytest.mark.parametrize("how", EVERY_FORM)
def test_nobody_is_sent_home_to_a_district_under_another_order(order, how):
    body = all_parts(order(lift=True, continuing=landslide("踏入")), **how)

    assert not re.search(GO_HOME, body)


@pytest.mark.parametrize(
    ("lifted", "continuing", "goes_home"),
    [
        ("踏入", "常田", True),
        ("踏入", "踏入地区", False),
        ("踏入", "全域", False),
        ("踏入", "市内全域", False),
        ("踏入", "全地区", False),
        ("踏入", "上田地域", False),
        ("踏入", "丸子地域", True),
        ("沖", "丸子地域", False),
        ("踏入", "市全域（常田を除く）", False),
        ("踏入", "市全域（常田、踏入を除く）", True),
        ("上踏入", "市全域（踏入を除く）", False),
        ("市全域", "常田", False),
        ("市全域（常田を除く）", "常田", True),
        ("市全域（常田を除く）", "市全域（踏入を除く）", False),
    ],
)
def test_people_go_home_only_where_the_names_show_that_no_order_remains(
    order, lifted, continuing, goes_home
):
    content = order(
        lift=True, districts=(lifted,), continuing=landslide(continuing), areas={"踏入": "上田地域"}
    )

    assert ("帰宅" in text(content)) == goes_home


@pytest.mark.parametrize("how", EVERY_FORM)
@pytest.mark.parametrize("level", [Level.THREE, Level.FOUR])
def test_a_lowering_is_no_lifting_and_sends_nobody_home(order, level, how):
    body = all_parts(order(level=level, from_level=Level.FIVE), **how)

    assert re.search("切り替え|かわりました|changed|Now", body)
    assert not re.search(f"{GO_HOME}|解除|おわ|lifted", body)


@pytest.mark.parametrize("language", Language)
@pytest.mark.parametrize("medium", [Medium.RADIO, Medium.RADIO_SHORT, Medium.MAIL, Medium.SMS])
def test_an_order_names_what_else_its_districts_are_under(order, medium, language):
    body = text(order(continuing=landslide("踏入")), medium=medium, language=language)

    assert re.search("土砂災害|がけ|landslides", body)
    assert not re.search("続|つづ|remain|still", body)


@pytest.mark.parametrize("language", Language)
@pytest.mark.parametrize("level", Level)
def test_a_flood_text_ends_by_sending_those_under_a_tsunami_order_uphill(order, level, language):
    tsunami = (Continuing(Hazard.TSUNAMI, Level.FOUR, ("踏入",)),)

    body = text(order(level=level, continuing=tsunami), language=language)

    assert re.search("踏入.*(高台|たかい ところ|high ground)", body.splitlines()[-2])
    assert not re.search("親戚|準備|ともだち|じゅんび|relatives|be ready", body)


def test_a_short_text_gives_the_action_of_a_graver_order_too(order):
    tsunami = (Continuing(Hazard.TSUNAMI, Level.FOUR, ("踏入",)),)

    assert "高台" in text(order(continuing=tsunami), medium=Medium.AREA_MAIL)


@pytest.mark.parametrize("act", [{"lift": True}, {"level": Level.THREE, "from_level": Level.FOUR}])
def test_the_repeat_names_the_hazard_that_eased_and_the_order_that_stays(order, act):
    end = text(order(continuing=landslide("踏入"), **act)).partition("繰り返します")[2]

    assert re.search("洪水の警戒レベル.*踏入に、土砂災害の警戒レベル4", end, re.DOTALL)


@pytest.mark.parametrize("how", EVERY_FORM)
def test_a_repeat_does_not_pass_its_own_time_off_as_that_of_the_order(order, how):
    body = all_parts(order(unchanged=True), **how)

    assert not re.search("35分に|35分 発令|ふん）に|was issued", body)


@pytest.mark.parametrize("language", Language)
@pytest.mark.parametrize("medium", [Medium.AREA_MAIL, Medium.X])
@pytest.mark.parametrize("hazard", [Hazard.FLOOD, Hazard.SURGE, Hazard.OTHER])
def test_a_text_with_no_room_for_a_graver_order_says_that_there_is_one(
    order, hazard, medium, language
):
    many = landslide("踏入", *(f"第{n}区" for n in range(99)))
    content = order(hazard=hazard, level=Level.THREE, continuing=many)

    body = all_parts(content, medium=medium, language=language)

    assert re.search("より重い|ほかの きけん|Graver", body)
