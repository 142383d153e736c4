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
