"""The user's last word on a column, and what is said where the reader had to choose."""

import pytest

from scenarios.base.refusal import Refusal
from scenarios.readers.scenario import USES, read_scenario
from scenarios.readers.tables.columns import UnknownLayout
from tests.scenarios.readers.scenario.scripts import case, found, outline, read, shown, times, uses

UNKNOWN = "三木町 訓練\nいつ,なに,どうする\n朝,雨が強まる,本部設置\n昼,雨がやむ,本部解散"


def overridden(text, **columns):
    return read_scenario(text.encode(), "表.csv", columns)


def test_the_user_may_swap_the_two_clocks():
    reading = overridden(case(8), 発令時刻="開始時間")
    steps = reading.plan.tracks[0].steps
    assert (times(steps)[0][0], steps[0].instruction) == ("06:00", "入力時刻: 13:00")
    assert [each.heading for each in reading.columns if each.chosen] == ["発令時刻"]


def test_the_days_of_a_story_are_no_error_once_the_user_says_so():
    reading = overridden(case(9), 日付="想定時刻")
    assert not found(reading, "several-days")
    assert reading.plan.tracks[0].steps[2].story_time == "5月21日"


@pytest.mark.parametrize("name", ["場所", "D", "D列", "ｄ列"])
def test_a_column_is_named_by_its_heading_or_its_letter(name):
    first = overridden(case(15), **{name: "進行役メモ"}).plan.tracks[0].steps[0]
    assert first.notes == "場所: 駅の北側"
    assert "駅の北側" not in shown(first)


def test_a_secret_column_may_be_put_on_the_cards_or_left_unread():
    reading = overridden(case(5), 狙い="備考", 内容_管理用詳細="読まない")
    assert reading.plan.tracks[0].steps[0].instruction == "狙い: 聞き取りの力を見る"
    assert "30cm" not in reading.plan.model_dump_json()


def test_a_heading_that_two_tiers_share_overrides_neither():
    text = "時刻,プレイヤー用,,統制用,\n,件名,内容,内容,備考\n9:00,冠水,道に水,30cm,誤報"
    with pytest.raises(Refusal, match="プレイヤー用 内容、統制用 内容"):
        overridden(text, 内容="想定事象")


@pytest.mark.parametrize("use", USES)
@pytest.mark.parametrize("column", "ABCDEF")
def test_any_use_of_any_column_is_obeyed_or_refused(column, use):
    try:
        reading = overridden(case(4), **{column: use})
    except Refusal as refusal:
        assert "表.csv" in refusal.message  # noqa: PT017 - either outcome is right
    else:
        assert [each.use for each in reading.columns if each.letter == column] == [use]


def test_an_unknown_layout_costs_one_override():
    with pytest.raises(UnknownLayout, match="いつ、なに、どうする") as unknown:
        read(UNKNOWN)
    assert [each.sample for each in unknown.value.columns] == ["朝", "雨が強まる", "本部設置"]

    (track,) = overridden(UNKNOWN, どうする="入力する内容").plan.tracks
    assert outline(track) == ["13:00 headquarters-open", "13:05 headquarters-close"]


def test_yaml_has_no_columns_to_override():
    with pytest.raises(Refusal, match="表ではない"):
        overridden("tracks: []", 内容="備考")


@pytest.mark.parametrize(
    ("text", "code", "cell"),
    [
        ("時刻,状況,体制\n9:00,大雨,本部設置", "column-assumed", (1, 2)),
        (
            "市町村名,高松市、三木町\n時刻,付与先,内容\n9:00,高松市,本部設置\n9:05,,本部解散",
            "addressee-assumed",
            (4, 1),
        ),
        ("内容,高松市,三木町\n本部設置,9:00,9:05\n本部解散,9:30,", "addressee-assumed", (3, 2)),
        (
            "市町村名,高松市、坂出市\n内容,高松市,三木町\n本部設置,9:00,9:05",
            "member-without-steps",
            (1, None),
        ),
        ("区分,図上訓練\n時刻,内容\n9:00,本部設置", "role-assumed", (1, None)),
        ("番号 時刻 期限 内容\n1 9:00 本部設置", "cells-assumed", (2, None)),
        ("時刻,付与内容,狙い\n9:00,,裏取りを見る", "blank-card", (2, None)),
        ("時刻,内容\n発災+5分,本部設置", "no-times", (2, 0)),
        ("時刻,付与元,内容\n9:00,住民,落橋（誤報）", "kept-from-cards", (2, 2)),
    ],
    ids=range(9),
)
def test_what_had_to_be_assumed_is_said_at_its_cell(text, code, cell):
    assert [(each.place.row, each.place.column) for each in found(read(text), code)] == [cell]


def test_a_column_that_its_heading_settles_needs_no_word():
    reading = read(case(4))
    assert not found(reading, "column-assumed")
    assert [*uses(reading).values()] == [
        *("項番", "開始時間", "付与元", "付与方法", "想定事象", "期待される対応")
    ]


def test_a_time_that_cannot_be_read_is_refused_at_its_cell():
    with pytest.raises(Refusal, match=r"25:61.*セル B3"):
        read("No,時刻,内容", "1,9:00,本部設置", "2,25:61,本部解散")
