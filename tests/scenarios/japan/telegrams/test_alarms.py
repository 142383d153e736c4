import pytest

from scenarios.japan.municipalities import prefectures
from scenarios.japan.telegrams import alarms_of, read_telegram
from scenarios.japan.weather.warnings import find_warnings
from tests.support.jma import (
    earthquake,
    eruption,
    flood,
    landslide_alert,
    nankai,
    shaken,
    tsunami,
    warning,
)

# The 66 津波予報区.
COASTS = """
北海道太平洋沿岸東部 北海道太平洋沿岸中部 北海道太平洋沿岸西部 北海道日本海沿岸北部
北海道日本海沿岸南部 オホーツク海沿岸 青森県日本海沿岸 青森県太平洋沿岸 陸奥湾 岩手県 宮城県
秋田県 山形県 福島県 茨城県 千葉県九十九里・外房 千葉県内房 東京湾内湾 伊豆諸島 小笠原諸島
相模湾・三浦半島 新潟県上中下越 佐渡 富山県 石川県能登 石川県加賀 福井県 静岡県 愛知県外海
伊勢・三河湾 三重県南部 京都府 大阪府 兵庫県北部 兵庫県瀬戸内海沿岸 淡路島南部 和歌山県 鳥取県
島根県出雲・石見 隠岐 岡山県 広島県 徳島県 香川県 愛媛県宇和海沿岸 愛媛県瀬戸内海沿岸 高知県
山口県日本海沿岸 山口県瀬戸内海沿岸 福岡県瀬戸内海沿岸 福岡県日本海沿岸 有明・八代海 佐賀県北部
長崎県西方 壱岐・対馬 熊本県天草灘沿岸 大分県瀬戸内海沿岸 大分県豊後水道沿岸 宮崎県 鹿児島県東部
種子島・屋久島地方 奄美群島・トカラ列島 鹿児島県西部 沖縄本島地方 大東島地方 宮古島・八重山地方
"""
INLAND = {"栃木県", "群馬県", "埼玉県", "山梨県", "長野県", "岐阜県", "滋賀県", "奈良県"}


def alarms(*telegrams):
    real = filter(None, map(read_telegram, telegrams))
    return alarms_of(danger for each in real for danger in each.dangers)


def keys(*telegrams):
    return {alarm.key for alarm in alarms(*telegrams)}


def headlines(*telegrams):
    return [alarm.headline for alarm in alarms(*telegrams)]


@pytest.mark.parametrize(
    ("sample", "expected"),
    [
        ("15_15_01_220314_VPWW54", ["高潮警報：徳島県（藍住町）"]),
        ("15_16_01_241031_VPWW56", ["レベル4土砂災害危険警報：北海道（稚内市）"]),
        ("15_16_03_241226_VPWW55", ["レベル4大雨危険警報：北海道（稚内市）"]),
        ("15_16_04_250630_VPWW58", ["暴風警報：北海道（稚内市、猿払村）"]),
        ("15_16_07_250630_VPWW61", []),
        ("15_17_01_250630_VPWW56", ["レベル4土砂災害危険警報：島根県（雲南市、吉賀町）"]),
        (
            "17_04_01_250630_VXWW50",
            ["レベル4土砂災害危険警報：神奈川県（小田原市、真鶴町、湯河原町）"],
        ),
        ("17_04_03_250630_VXWW50", []),
        ("32-35_01_02_240613_VXSE52", []),
        ("16_02_02_220728_VXKOii", ["氾濫警戒情報：佐賀県（六角川）"]),
        (
            "38-39_02_01_250206_VTSE41",
            ["津波注意報：鹿児島県（種子島・屋久島地方、奄美群島・トカラ列島、鹿児島県西部）"],
        ),
        ("45_02_01_200522_VFVO50", ["噴火警報（居住地域） レベル5（避難）：神奈川県（箱根山）"]),
        ("45_03_01_200731_VFVO50", []),
        (
            "74_01_04_200512_VYSE50",
            [f"南海トラフ地震臨時情報（巨大地震警戒）：{each}" for each in prefectures()],
        ),
        ("74_01_07_200512_VYSE50", []),
    ],
)
def test_each_official_sample_gives_its_alarm_or_none(shared, sample, expected):
    assert headlines((shared / f"data/jma/{sample}.xml").read_bytes()) == expected


@pytest.mark.parametrize(
    ("name", "code", "key"),
    [
        ("レベル３大雨警報", "03", "rain/3"),
        ("洪水警報", "04", "rain/3"),
        ("レベル４大雨危険警報", "43", "rain/4"),
        ("レベル５大雨特別警報", "33", "rain/5"),
        ("レベル３土砂災害警報", "09", "landslide/3"),
        ("レベル４土砂災害危険警報", "49", "landslide/4"),
        ("レベル５土砂災害特別警報", "39", "landslide/5"),
        ("レベル３高潮警報", "08", "surge/3"),
        ("レベル４高潮危険警報", "48", "surge/4"),
        ("レベル５高潮特別警報", "38", "surge/5"),
        ("高潮警報", "08", "surge/3"),
        ("高潮特別警報", "38", "surge/5"),
        ("暴風警報", "05", "storm/3"),
        ("暴風雪警報", "02", "storm/3"),
        ("暴風特別警報", "35", "storm/5"),
        ("暴風雪特別警報", "32", "storm/5"),
    ],
)
def test_a_warning_keeps_one_key_until_it_is_lifted(name, code, key):
    assert keys(warning(name, code)) == keys(warning(name, code, state="継続")) == {f"高知県/{key}"}
    assert keys(warning(name, code, state="解除")) == set()


@pytest.mark.parametrize(
    "telegram",
    [
        warning("レベル２大雨注意報", "10", state="警報から注意報"),
        warning("レベル２土砂災害注意報", "29"),
        warning("レベル２高潮注意報", "19"),
        warning("波浪警報", "07"),
        warning("大雪警報", "06"),
        warning(layer="地方海上警報"),
        warning(places=[("どこか", "9900000")]),
        earthquake(shaken("4")),
        tsunami("津波注意報解除", "60"),
        flood("レベル２氾濫注意報", "20"),
        flood("氾濫注意情報（警戒情報解除）", "22"),
        eruption(("レベル３（入山規制）", "13"), "02"),
        eruption(("周辺海域警戒", "36"), "03"),
        nankai("調査終了"),
        tsunami("警報解除", "50"),
        tsunami("津波予報（若干の海面変動）", "71"),
    ],
    ids=range(16),
)
def test_lesser_news_is_no_alarm(telegram):
    assert alarms(telegram) == []


@pytest.mark.parametrize("mark", [{"status": "訓練"}, {"status": "試験"}, {"info": "取消"}])
@pytest.mark.parametrize(
    "write",
    [
        warning,
        landslide_alert,
        flood,
        tsunami,
        eruption,
        lambda **head: earthquake(shaken("7"), **head),
    ],
)
def test_drills_tests_and_cancellations_are_no_alarm(write, mark):
    assert (len(alarms(write())), alarms(write(**mark))) == (1, [])


def test_one_landslide_warning_under_three_report_types_is_one_alarm():
    new = warning("レベル４土砂災害危険警報", "49")
    old = warning("大雨警報", "03", condition="土砂災害")
    assert keys(new) == keys(landslide_alert()) == keys(old, new, landslide_alert())
    assert keys(old) == keys(warning("レベル３土砂災害警報", "09"))


def test_an_old_rain_warning_with_two_causes_is_two_alarms():
    assert headlines(warning("大雨警報", "03", condition="土砂災害、浸水害")) == [
        "大雨警報（浸水害）：高知県（高知市）",
        "大雨警報（土砂災害）：高知県（高知市）",
    ]


def test_a_step_up_is_news_and_a_step_down_is_not():
    three, four = warning(), warning("レベル４大雨危険警報", "43")
    assert keys(three) != keys(three, four) == keys(four, three)


def test_a_warning_that_spreads_keeps_its_key_and_a_short_headline():
    towns = [(name, "3930000") for name in ("東洋町", "田野町", "安田町", "北川村")]
    assert keys(warning(), warning(places=towns)) == keys(warning())
    assert headlines(warning(), warning(places=towns)) == [
        "レベル3大雨警報：高知県（高知市、東洋町、田野町ほか2地域）"
    ]


def test_each_prefecture_is_judged_by_its_own_intensity():
    found = alarms(
        earthquake(shaken("6+"), shaken("5-", "徳島県", "36"), shaken("4", "香川県", "37"))
    )
    assert [(each.prefecture, each.headline) for each in found] == [
        ("高知県", "震度6強（12:01ごろの地震）：高知県（高知県中部）"),
        ("徳島県", "震度5弱（12:01ごろの地震）：徳島県（徳島県中部）"),
    ]


def test_the_full_report_of_an_earthquake_is_no_news_but_another_earthquake_is():
    first = earthquake(shaken("5+"))
    full = earthquake(shaken("5+"), origin="2027-05-21T03:00:00Z")
    assert keys(first) == keys(full)
    assert headlines(full) == ["震度5強（12:00ごろの地震）：高知県（高知県中部）"]
    assert len(keys(first, earthquake(shaken("5-"), event="20270521121500"))) == 2


def test_each_higher_intensity_is_news():
    rising = [earthquake(shaken(each)) for each in ("5-", "5+", "6-", "6+", "7")]
    assert len({key for end in range(5) for key in keys(*rising[: end + 1])}) == 5


def test_a_silent_meter_where_strong_shaking_is_expected_is_an_alarm():
    assert headlines(earthquake(shaken("4", unreported="土佐市"))) == [
        "震度5弱以上と推定（12:01ごろの地震）：高知県（土佐市）"
    ]


def test_a_major_tsunami_warning_is_news_once():
    new, kept = tsunami("大津波警報：発表", "53"), tsunami("大津波警報", "52")
    assert keys(tsunami()) != keys(tsunami(), new) == keys(kept)
    assert headlines(new) == ["大津波警報：高知県"]


def test_the_coasts_cover_every_prefecture_by_the_sea():
    reached = {
        coast: {alarm.prefecture for alarm in alarms(tsunami(coasts=[coast]))}
        for coast in COASTS.split()
    }
    assert sum(map(bool, reached.values())) == 66
    assert set().union(*reached.values()) == set(prefectures()) - INLAND
    assert reached["東京湾内湾"] == {"千葉県", "東京都", "神奈川県"}
    assert reached["京都府"] == {"京都府"}


@pytest.mark.parametrize(
    ("name", "code", "level"),
    [
        ("高潮警報", "08", 4),
        ("高潮特別警報", "38", 4),
        ("レベル３高潮警報", "08", 3),
        ("レベル５高潮特別警報", "38", 5),
        ("洪水警報", "04", 3),
        ("大雨警報", "03", 3),
        ("大雨特別警報", "33", 5),
    ],
)
def test_a_telegram_and_the_library_give_a_warning_the_same_level(name, code, level):
    (danger,) = read_telegram(warning(name, code)).dangers
    assert {danger.rank} == {each.warning.level for each in find_warnings(name)} == {level}


def test_the_older_surge_warning_neither_repeats_level_3_nor_hides_level_4():
    old, three = warning("高潮警報", "08"), warning("レベル３高潮警報", "08")
    told = keys(three)
    assert not any(alarm.is_news(told) for alarm in alarms(three, old))
    (four,) = alarms(old, warning("レベル４高潮危険警報", "48"))
    assert four.is_news(told | keys(old))


@pytest.mark.parametrize(
    ("names", "codes", "level"),
    [
        (("レベル３氾濫警報", "氾濫警戒情報"), ("30", "31"), 3),
        (("レベル４氾濫危険警報", "氾濫危険情報"), ("40", "41"), 4),
        (("レベル５氾濫特別警報", "氾濫発生情報（氾濫水の予報）"), ("51", "53"), 5),
    ],
)
def test_a_flood_has_one_key_under_its_new_and_its_older_name(names, codes, level):
    found = [keys(flood(name, code)) for name in names for code in codes]
    assert found == [{f"高知県/flood/{level}"}] * 4


def test_a_river_counts_for_each_prefecture_along_it():
    assert headlines(flood(river="吉野川", along=["360000", "390000"])) == [
        "レベル3氾濫警報：徳島県（吉野川）",
        "レベル3氾濫警報：高知県（吉野川）",
    ]


def test_a_volcano_without_levels_is_an_alarm_of_its_own():
    other = eruption(("居住地域厳重警戒", "25"), volcano="別の山")
    assert keys(eruption(), other) == {"高知県/volcano-試験山/4", "高知県/volcano-別の山/4"}


@pytest.mark.parametrize(
    "rising",
    [
        [tsunami("津波注意報", "62"), tsunami(), tsunami("大津波警報", "52")],
        [nankai("調査中"), nankai("巨大地震注意"), nankai("巨大地震警戒")],
        [eruption(), eruption(("レベル５（避難）", "15"))],
        [flood(), flood(code="41"), flood(code="51")],
    ],
    ids=["tsunami", "nankai", "volcano", "flood"],
)
def test_only_what_is_higher_than_was_told_is_news(rising):
    for step, told in enumerate(rising):
        news = [alarms(each)[0].is_news(keys(told)) for each in rising]
        assert news == [other > step for other in range(len(rising))]


def test_tsunami_warnings_keep_the_keys_that_journals_hold():
    assert keys(tsunami()) == {"高知県/tsunami/1"}
    assert keys(tsunami("大津波警報", "52")) == {"高知県/tsunami/2"}
