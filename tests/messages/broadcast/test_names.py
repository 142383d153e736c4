import re
from datetime import time

import pytest

from messages.broadcast import Continuing, Language, Medium, compose
from messages.broadcast.choices import choices
from scenarios.japan.hazards import Hazard
from scenarios.japan.levels import Level
from tests.messages.broadcast.forms import text

READINGS = {"上田市": "うえだし", "踏入": "ふみいり", "泉町": "いずみちょう", "沖": "おき"}
EASY_MAIL = {"medium": Medium.MAIL, "language": Language.EASY}
ENGLISH_MAIL = {"medium": Medium.MAIL, "language": Language.EN}
OKI = (Continuing(Hazard.FLOOD, Level.FOUR, ("沖",)),)


def test_english_gives_a_name_in_hepburn_beside_its_kanji(order):
    content = order(readings=READINGS, shelters=("みどり",))

    body = text(content, **ENGLISH_MAIL)

    assert "from Ueda City (上田市)." in body
    assert "\nFumiiri (踏入), Izumicho (泉町)\n" in body
    assert "\nMidori (みどり)\n" in body
    assert "(" not in text(content, language=Language.EN)


@pytest.mark.parametrize("how", [EASY_MAIL, ENGLISH_MAIL])
def test_an_unknown_name_is_left_as_it_is_and_the_sender_is_told(order, how):
    [part] = compose(order(districts=("踏入町", "泉町"), readings=READINGS), **how)

    assert re.search("\n踏入町[、,]", part.body)
    assert "分からないため、踏入町は漢字だけ" in part.note


@pytest.mark.parametrize("medium", [Medium.MAIL, Medium.SMS])
@pytest.mark.parametrize("hazard", Hazard)
def test_every_kanji_of_an_easy_text_has_its_reading(order, hazard, medium):
    acts = [{"lift": True, "continuing": OKI}, {"level": Level.THREE, "from_level": Level.FOUR}]
    acts += [{"districts": ("全域（沖を除く）",), "continuing": OKI, "mayor": "沖"}]
    acts += [
        {
            "level": level,
            "reason": reason,
            "guidance": "\n".join(choices("guidance", hazard, level)),
        }
        for level in hazard.levels
        for reason in choices("reason", hazard, level)
    ]
    for act in acts:
        content = order(hazard=hazard, readings=READINGS, **act)
        [part] = compose(content, medium=medium, language=Language.EASY)
        bare = re.sub(r"[一-鿿][一-鿿\d]*（[ぁ-ん\d ]+）", "", part.body)
        assert (re.findall("[一-鿿]+", bare), part.note) == ([], None)


@pytest.mark.parametrize(
    ("at", "written"),
    [
        (time(13, 5), "午後1時5分（ごご 1じ 5ふん）"),
        (time(0, 30), "午前0時30分（ごぜん 0じ 30ぷん）"),
        (time(12), "午後0時（ごご 0じ）"),
    ],
)
def test_an_easy_text_gives_the_time_as_a_clock_shows_it(order, at, written):
    assert f"\n{written}に、" in text(order(at=at), **EASY_MAIL)


@pytest.mark.parametrize(
    ("how", "said"),
    [
        ({}, "対象地区は、市全域（沖を除く）です。"),
        (ENGLISH_MAIL, "the whole city (市全域) except Oki (沖)"),
        (EASY_MAIL, "沖（おき） いがいの、市全域（しぜんいき）＜しの ぜんぶ＞"),
    ],
)
def test_the_whole_municipality_is_told_in_each_language(order, how, said):
    assert said in text(order(districts=("全域（沖を除く）",), readings=READINGS), **how)


@pytest.mark.parametrize(("count", "named"), [(5, "第4区に、"), (6, "対象地区に、")])
def test_the_repeated_sentence_names_the_districts_where_they_are_few(order, count, named):
    body = text(order(districts=tuple(f"第{number}区" for number in range(count))))

    assert named in body.partition("繰り返します")[2]


@pytest.mark.parametrize("language", [Language.JA, Language.EASY])
@pytest.mark.parametrize("medium", [Medium.RADIO, Medium.RADIO_SHORT])
@pytest.mark.parametrize(
    "act",
    [
        {"districts": ("沖",)},
        {"districts": ("沖",), "hazard": Hazard.TSUNAMI},
        {"districts": ("沖",), "lift": True},
        {"districts": ("沖",), "from_level": Level.FIVE},
        {"continuing": OKI, "lift": True},
        {"continuing": OKI},
    ],
)
def test_a_name_of_one_kanji_is_read_wherever_a_broadcast_says_it(order, act, medium, language):
    [part] = compose(order(readings=READINGS, **act), medium=medium, language=language)

    assert ("沖" in part.body, "沖" in part.speech.text) == (True, False)


def test_only_a_broadcast_in_japanese_has_speech(order):
    assert compose(order(), medium=Medium.MAIL)[0].speech is None
    assert compose(order(), language=Language.EN)[0].speech is None
