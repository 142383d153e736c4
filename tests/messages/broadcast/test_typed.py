import pytest

from messages.broadcast import Language, Medium, compose
from messages.broadcast.name_lists import names_in
from scenarios.base.refusal import Refusal
from tests.messages.broadcast.forms import EVERY_FORM, text


@pytest.mark.parametrize("how", [each for each in EVERY_FORM if each["medium"] != "radio-short"])
def test_guidance_and_supplement_reach_the_text(order, how):
    body = text(order(guidance=" 橋は不通\x1b", supplement="毛布あり"), **how)

    assert "橋は不通。\n毛布あり。" in body


@pytest.mark.parametrize(
    ("typed", "said"),
    [
        ("基準（ＣＬ）を超えました", "基準を超えました。"),
        ("臨時情報（巨大地震警戒）が出ました", "臨時情報、巨大地震警戒が出ました。"),
        ("※「西橋」は通れません【重要】", "西橋は通れません、重要。"),
        ("開設：9:00〜17:30", "開設、9時00分から17時30分。"),
        ("水位は4.2m（上昇中）。", "水位は4.2m、上昇中。"),
        ("雨量80mm/h、確率90%", "雨量80ミリ毎時、確率90パーセント。"),
        ("5/21（金）に給水します", "5月21日、金に給水します。"),
        ("⚠️★橋は不通\n★★", "橋は不通。"),
    ],
)
def test_no_code_or_sign_is_read_out(order, typed, said):
    assert f"\n{said}\n" in text(order(supplement=typed))


@pytest.mark.parametrize(
    "number",
    [
        "0880-46-2111",
        "０８８０－４６－２１１１",
        "0880(46)2111",
        "(0880)46-2111",
        "09012345678",
        "090 1234 5678",
        "+81-880-46-2111",
        "電話：46-2111",
        "46-2111",
        "電話1000-2000",
        "TEL 0120ー123ー456",
    ],
)
def test_an_area_mail_holds_no_telephone_number(order, number):
    content = order(supplement=f"相談は{number}へ")

    [part] = compose(content, medium=Medium.AREA_MAIL)

    assert part.body.endswith("\n相談は電話へ。")
    assert "補足情報にある連絡先" in part.note
    assert number in text(content, medium=Medium.SMS)


@pytest.mark.parametrize(
    "typed",
    [
        *("2027-05-21に", "本町12-3456番地", "10-15世帯", "20,244世帯", "1000-2000人"),
        *("１２５０－１７５０人程度", "50-1250世帯", "2026-2027年度", "750-1250mm", "約150-1250"),
        *("標高1000-2000の", "〒787-0892"),
    ],
)
def test_other_figures_stay_in_an_area_mail(order, typed):
    assert typed in text(order(supplement=typed), medium=Medium.AREA_MAIL)


def test_a_name_with_a_telephone_number_is_refused_and_never_altered(order):
    with pytest.raises(Refusal, match=r"避難場所.*電話番号"):
        compose(order(shelters=("公民館（0880-46-2111）",)), medium=Medium.AREA_MAIL)


def test_our_sentences_are_translated_and_typed_ones_are_marked_as_japanese(order):
    content = order(
        reason="堤防が決壊したため。", guidance="車では移動しないでください。\n橋は不通"
    )

    [part] = compose(content, medium=Medium.MAIL, language=Language.EN)

    assert "\nThe river bank has broken.\n" in part.body
    assert "by car.\nThere is more information, in Japanese. 橋は不通。\n" in part.body
    assert part.note.startswith("入力した避難行動指針は、英語に直さず")


@pytest.mark.parametrize("after", ["人事課", "本部", "時間外窓口"])
def test_a_word_that_begins_like_a_unit_does_not_hide_a_telephone_number(order, after):
    assert f"電話{after}" in text(order(supplement=f"22-4100{after}"), medium=Medium.AREA_MAIL)


@pytest.mark.parametrize(
    ("typed", "found"),
    [
        ("甲、 乙，丙,、", ("甲", "乙", "丙")),
        ("全域（甲、乙を除く）、丙", ("全域（甲、乙を除く）", "丙")),
        ("甲、本町１，２丁目、本町1", ("甲", "本町１，２丁目", "本町1")),
    ],
)
def test_a_list_is_divided_at_commas_that_are_no_part_of_a_name(typed, found):
    assert names_in(typed, known=["本町1、2丁目"]) == found
