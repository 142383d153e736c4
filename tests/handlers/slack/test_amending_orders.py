"""What an amended order does to later ones, and what residents are told."""

import pytest

from tests.support.harness import needed
from tests.support.screens import (
    amending,
    districts,
    follow,
    levels,
    slips,
    told,
)

pytestmark = [pytest.mark.slow, pytest.mark.usefixtures("valid_views")]


async def test_a_wrong_level_and_hazard_are_put_right_with_a_text_for_residents(harness):
    await harness.start()
    await harness.go_to("13:35")
    await harness.report("大月町", 3, {"level-0": "4", "hazard": "flood"})
    assert slips(harness, "大月町", 3) == ["wrong-level", "wrong-hazard"]

    form = await amending(harness, "大月町", 3)
    receipt = (await form.submit({"level-0": "3", "hazard": "landslide"})).modal

    assert (levels(harness, "大月町"), slips(harness, "大月町", 3)) == (
        dict.fromkeys("ABCDE", 3),
        [],
    )
    (text,) = told(harness)
    for words in (
        "訓練",
        "訂正します",
        "警戒レベル4 避難指示とお伝えしたのは、誤り",
        "警戒レベル3、",
    ):
        assert words in text
    assert text in receipt.shown
    assert "） → 警戒レベル3 高齢者等避難（" in receipt.shown
    assert "訂正します" in (await follow(receipt, "ほかの媒体・言語で作る")).shown


async def test_the_text_of_an_amendment_sends_nobody_back_to_a_level_they_have_left(harness):
    await harness.start()
    await harness.go_to("13:45")
    await harness.report("大月町", 3)
    await harness.report("大月町", 7)
    a, b, c, d, e = districts(harness, "大月町", "ABCDE")

    await (await amending(harness, "大月町", 3)).submit({"districts-0": [a, b, c, d]})

    assert levels(harness, "大月町") == {"A": 4, "B": 4, "C": 3, "D": 3}
    (text,) = told(harness)
    assert f"対象地区は、{c}、{d}です" in text
    assert f"{e}には、避難情報は出ていません" in text
    assert [line for line in text.splitlines() if a in line] == [
        f"また、{a}、{b}に、土砂災害の警戒レベル4、避難指示が出ています。"
    ]


async def test_a_lifting_of_the_wrong_district_is_taken_back_in_words(harness):
    await harness.start()
    await harness.play_to("14:05")
    await harness.go_to("14:30")
    a, c, d = districts(harness, "大月町", "ACD")
    await harness.report("大月町", 14, {"districts": [a, c]})

    await (await amending(harness, "大月町", 14)).submit({"districts": [c, d]})

    again, lifted = told(harness)
    assert f"{a}の避難情報は、解除していません" in again
    assert f"対象地区は、{a}、" in again
    assert f"解除した地区は、{c}、{d}です" in lifted


async def test_a_repeat_keeps_its_level_when_the_order_that_it_repeated_is_amended(harness):
    await harness.start()
    await harness.go_to("13:45")
    await harness.report("大月町", 3, {"level-0": "4"})
    await harness.report("大月町", 7)

    await (await amending(harness, "大月町", 3)).submit({"level-0": "3"})

    assert levels(harness, "大月町") == {"A": 4, "B": 4, "C": 3, "D": 3, "E": 3}


async def test_a_step_that_was_given_up_by_mistake_takes_its_place_before_later_ones(harness):
    await harness.start()
    await harness.go_to("13:45")
    await (await harness.form("大月町", 3, label="実施できず")).submit({"reason": "押し間違い"})
    await harness.report("大月町", 7)

    form = await amending(harness, "大月町", 3)
    await form.submit(needed(form))
    await harness.quiet()

    assert levels(harness, "大月町") == {"A": 4, "B": 4, "C": 3, "D": 3, "E": 3}
    assert "訂正します" not in told(harness)[0]  # residents had heard nothing
    assert "➖" not in harness.card("大月町", 3).shown + harness.message("kunren_board").shown


async def test_an_order_that_was_never_meant_is_told_as_over(harness):
    await harness.start()
    await harness.go_to("13:35")
    receipt = (await harness.report("大月町", 3)).modal

    await (await follow(receipt, "実施できずに改める")).submit({"reason": "発令していない"})

    assert levels(harness, "大月町") == {}
    assert "には、避難情報は出ていません" in told(harness)[0]


async def test_a_district_that_a_later_step_left_out_keeps_the_level_that_it_asked_for(harness):
    await harness.start()
    await harness.go_to("13:45")
    await harness.report(
        "大月町", 3, {"level-0": "4", "districts-0": districts(harness, "大月町", "A")}
    )
    await harness.report("大月町", 7)  # which opens on B alone

    right = {"level-0": "3", "districts-0": districts(harness, "大月町", "ABCDE")}
    await (await amending(harness, "大月町", 3)).submit(right)

    assert levels(harness, "大月町") == {"A": 4, "B": 4, "C": 3, "D": 3, "E": 3}
    assert "誤りです" not in "".join(told(harness))


async def test_a_correction_keeps_its_order_when_the_wrong_district_is_amended_away(harness):
    await harness.start()
    await harness.go_to("13:35")
    await harness.report("大月町", 3)
    await harness.go_to("13:45")
    for step in (7, 4):
        await harness.report("大月町", step)

    form = await amending(harness, "大月町", 3)
    await form.submit({"districts-0": districts(harness, "大月町", "ABCD")})

    assert levels(harness, "大月町") == {"A": 4, "B": 4, "C": 3, "D": 3, "F": 3}


async def test_words_that_the_form_offered_follow_the_choices_and_typed_ones_reach_residents(
    harness,
):
    await harness.start()
    await harness.go_to("13:35")
    await harness.report("大月町", 3)
    a, b, c, d, e, f = districts(harness, "大月町", "ABCDEF")

    receipt = (await harness.report("大月町", 4, {"wrong": [d]})).modal
    assert f"{d}は誤りでした" in receipt.shown
    assert f"{e}は誤りでした" not in receipt.shown

    await (await follow(receipt, "訂正する")).submit({"wrong": [e], "text": f"{e}は対象外です。"})
    (text,) = told(harness)
    assert f"{e}は対象外です。" in text
    assert f"対象地区は、{a}、{b}、{c}、{d}、{f}です" in text
