import pytest

from messages.broadcast import Language
from messages.broadcast.choices import choices, general_reason, guidance_for, translated
from scenarios.japan.hazards import Hazard
from scenarios.japan.levels import Level

ORDERS = [(hazard, level) for hazard in Hazard for level in hazard.levels]


@pytest.mark.parametrize("purpose", ["reason", "guidance"])
@pytest.mark.parametrize(("hazard", "level"), ORDERS)
def test_every_order_has_several_choices_that_fit_an_option(purpose, hazard, level):
    sentences = choices(purpose, hazard, level)

    assert len(sentences) >= 2
    assert max(map(len, sentences)) <= 55


def test_staying_upstairs_is_offered_for_flood_and_surge_alone():
    offered = {h for h, level in ORDERS if "とどまる" in "".join(choices("guidance", h, level))}

    assert offered == {Hazard.FLOOD, Hazard.SURGE}


def test_typed_guidance_goes_with_every_order_of_a_report_and_ours_only_with_its_own():
    guidance = "橋は通れません。\n崖の下や、沢沿いの道は通らないでください。"

    assert guidance_for(Hazard.LANDSLIDE, Level.FOUR, guidance) == guidance
    assert guidance_for(Hazard.LANDSLIDE, Level.FIVE, guidance) == "橋は通れません。"


@pytest.mark.parametrize("language", [Language.EASY, Language.EN])
@pytest.mark.parametrize(("hazard", "level"), ORDERS)
def test_every_choice_but_the_general_reason_is_translated(hazard, level, language):
    sentences = choices("reason", hazard, level) + choices("guidance", hazard, level)

    missing = {each for each in sentences if not translated(each, language)}

    assert missing <= {general_reason(hazard, level)}
