import re

import pytest

from messages.broadcast import Language, Medium
from messages.broadcast.choices import choices
from scenarios.japan.hazards import Hazard
from scenarios.japan.levels import Level
from tests.messages.broadcast.forms import EVERY_FORM, all_parts, text

UPSTAIRS = "階|うえの かい|floor|upstairs"
LINGERING = "持ち出し|親戚|声をかけ|もっていって|かぞく|relatives|medicine|neighbours"
ORDERS = [(hazard, level) for hazard in Hazard for level in hazard.levels]


@pytest.mark.parametrize("how", EVERY_FORM)
@pytest.mark.parametrize("level", Hazard.TSUNAMI.levels)
def test_a_tsunami_text_sends_people_to_high_ground_and_gives_them_no_errand(order, level, how):
    body = text(order(hazard=Hazard.TSUNAMI, level=level), **how)

    assert re.search("津波|[Tt]sunami", body)
    assert re.search("高台|たかい ところ|high ground", body)
    assert not re.search(LINGERING, body)


def test_a_tsunami_broadcast_says_where_to_go_before_who_is_speaking(order):
    body = text(order(hazard=Hazard.TSUNAMI))

    assert body.index("高台") < body.index("上田市")
    assert len(body) < 0.7 * len(text(order()))


@pytest.mark.parametrize("language", Language)
def test_only_flood_and_surge_texts_speak_of_an_upper_floor(order, language):
    upstairs = {
        hazard
        for hazard, level in ORDERS
        for medium in (Medium.MAIL, Medium.SMS)
        if re.search(
            UPSTAIRS, text(order(hazard=hazard, level=level), medium=medium, language=language)
        )
    }

    assert upstairs == {Hazard.FLOOD, Hazard.SURGE}


@pytest.mark.parametrize("how", EVERY_FORM)
def test_the_reason_for_another_hazard_is_in_every_text_in_its_language(order, how):
    said = {"ja": "火災が燃え広がって", "easy": "かじが ひろがって", "en": "A fire is spreading"}
    districts = tuple(f"第{number}地区" for number in range(12))

    body = all_parts(order(hazard=Hazard.OTHER, districts=districts), **how)

    assert said[how["language"]] in body


@pytest.mark.parametrize("medium", [Medium.RADIO, Medium.RADIO_SHORT, Medium.SMS])
@pytest.mark.parametrize(("hazard", "level"), ORDERS)
def test_no_sentence_names_the_hazard_or_the_river_twice(order, hazard, level, medium):
    for reason in choices("reason", hazard, level):
        content = order(hazard=hazard, level=level, reason=reason, river="千曲川", place="御所")
        for sentence in text(content, medium=medium).split("。"):
            assert max(map(sentence.count, (hazard.label, "千曲川", "ため"))) <= 1, sentence


def test_a_short_text_does_not_give_the_general_reason_again(order):
    general = order(hazard=Hazard.LANDSLIDE, level=Level.THREE, reason="土砂災害のおそれがあるため")

    assert text(general, medium=Medium.SMS).count("土砂災害のおそれ") == 1
