from datetime import timedelta

import pytest

from scenarios.base.refusal import Refusal
from scenarios.situation.kinds.confirmations import Confirmed
from scenarios.situation.kinds.corrections import OrderCorrected, ShelterCorrected
from scenarios.situation.kinds.deployment import HeadquartersClosed, HeadquartersOpened, StandDown
from scenarios.situation.kinds.lifts import OrderLifted
from scenarios.situation.kinds.notices import LifelineReported
from scenarios.situation.kinds.shelters import (
    EvacueesCounted,
    Headcount,
    SheltersClosed,
    SheltersOpened,
)
from scenarios.situation.kinds.staffing import HandedOver, TakenBack
from tests.scenarios.situation.town import ALL, EARLIER, NOW, after, order, target


def lift(districts, excepted="", at=NOW):
    return OrderLifted(at=at, districts=tuple(districts), excepted=tuple(excepted))


def correction(wrong, right, text="誤りでした"):
    return OrderCorrected(at=NOW, wrong=tuple(wrong), right=tuple(right), text=text)


def shelter_correction(wrong, right, text="誤りでした"):
    return ShelterCorrected(at=NOW, wrong=(wrong,), right=(right,), text=text)


def opening(*names):
    return SheltersOpened(at=NOW, shelters=names)


def closing(*names, at=NOW):
    return SheltersClosed(at=at, closed=names)


def counting(name):
    return EvacueesCounted(at=NOW, counts=(Headcount(shelter=name, people=1),))


def bulletin(phase, at=NOW):
    return LifelineReported(at=at, phase=phase)


EAST = order(3, "東")
SCHOOL = opening("東小")
HEADQUARTERS = HeadquartersOpened(at=NOW)
NEW = bulletin("新規")

# The last of the entries is refused, beside that field and with those words.
CASES = {
    "a time far ahead": ([Confirmed(at=NOW + timedelta(minutes=121))], "at", "15:01 は先すぎ"),
    "no level": ([order(None, "東")], "level-0", "警戒レベルを選んで"),
    "no second level": ([order(3, "東", also=[target(None, "西")])], "level-1", "警戒レベルを"),
    "a gap": ([order(3, "東", also=[target(None, ""), target(4, "西")])], "level-1", "詰めて"),
    "no district": ([order(3, "")], "districts-0", "地区がありません"),
    "an unknown district": ([order(3, "外")], "districts-0", "外 は一覧にありません"),
    "an exception to a part": ([order(3, "東", "西")], "except-0", "全域を選んだときだけ"),
    "chosen and excepted": ([order(3, (*ALL, "東"), "東")], "except-0", "東 が両方に"),
    "two levels at once": ([order(3, "東", also=[target(4, "東")])], "districts-1", "東 が両方に"),
    "an unmarked repeat": ([EAST, order(3, "東西")], "districts-0", "東 には、すでに.*変更なし"),
    "the whole again": ([order(4, ALL), order(3, ALL)], "districts-0", "すでに"),
    "news as a repeat": ([EAST, order(3, "東西", unchanged=True)], "unchanged", "^西 の内容"),
    "level 5 twice": ([order(5, "東"), order(5, "東", unchanged=True)], "districts-0", "重ねては"),
    "raised too early": ([EAST, order(4, "東", at=EARLIER)], "at", "前の発令の時刻（13:00）"),
    "lifting no district": ([EAST, lift("")], "districts", "地区がありません"),
    "lifting no order": ([EAST, lift("東西")], "districts", "^西 には避難情報が出ていません"),
    "lifting twice": ([EAST, lift("東"), lift(ALL)], "districts", "出ていません"),
    "lifting with an exception": ([EAST, lift("東", "西")], "except", "全域を選んだときだけ"),
    "lifting too early": ([EAST, lift("東", at=EARLIER)], "at", "発令の時刻"),
    "correcting nothing": ([correction("", "西")], "wrong", "訂正できる発信がまだ"),
    "correcting no order": ([EAST, correction("南", "西")], "wrong", "南 には避難情報が"),
    "both wrong and right": ([EAST, correction("東", "東")], "right", "両方に"),
    "correcting to nowhere": ([EAST, correction("東", "外")], "right", "一覧にありません"),
    "correcting to an order": ([order(3, "東西"), correction("東", "西")], "right", "発信済み"),
    "a correction without text": ([EAST, correction("東", "西", "　\n")], "text", "何が誤りで"),
    "opening no shelter": ([opening()], "shelters", "1つ以上"),
    "opening an unknown shelter": ([opening("城")], "shelters", "城 は一覧にありません"),
    "opening twice": ([SCHOOL, SCHOOL], "shelters", "東小 はすでに"),
    "closing with none open": ([closing("東小")], None, "開設中の避難所がありません"),
    "closing no shelter": ([SCHOOL, closing()], "closed", "1つ以上"),
    "closing a shut shelter": ([SCHOOL, closing("西小")], "closed", "西小 は開設されていません"),
    "closing too early": ([SCHOOL, closing("東小", at=EARLIER)], "at", "開設の時刻"),
    "counting with none open": ([EvacueesCounted(at=NOW)], None, "開設中の避難所がありません"),
    "counting a shut shelter": ([SCHOOL, counting("西小")], "at", "西小 は開設されていません"),
    "correcting a shut shelter": ([SCHOOL, shelter_correction("西小", "南小")], "wrong", "西小"),
    "a shelter without text": ([SCHOOL, shelter_correction("東小", "西小", "")], "text", "何が"),
    "a second headquarters": ([HEADQUARTERS, HEADQUARTERS], "at", "13:00 に設置済み"),
    "no headquarters to close": ([HeadquartersClosed(at=NOW)], "at", "設置されていません"),
    "dissolved too early": ([HEADQUARTERS, HeadquartersClosed(at=EARLIER)], "at", "設置の時刻"),
    "standing down twice": ([StandDown(at=NOW)] * 2, "at", "すでに終了"),
    "a second outage": ([NEW, NEW], "phase", "新規は発信済み"),
    "no phase": ([NEW, bulletin(None)], "phase", "どれかを選んで"),
    "progress of no outage": ([NEW, bulletin("回復"), bulletin("経過")], "phase", "先に「新規」"),
    "restored too early": ([NEW, bulletin("回復", EARLIER)], "at", "発生の時刻"),
    "handing over twice": ([HandedOver(at=NOW)] * 2, None, "すでに引き継いで"),
    "taking back unasked": ([TakenBack(at=NOW)], None, "引き継いでいません"),
}


@pytest.mark.parametrize(("entries", "field", "words"), CASES.values(), ids=CASES)
def test_what_the_situation_does_not_allow_is_refused_beside_its_field(entries, field, words):
    *earlier, last = entries
    situation = after(*earlier)
    with pytest.raises(Refusal, match=words) as refused:
        last.verify(situation, offered=NOW, now=NOW)
    assert refused.value.field == field


@pytest.mark.parametrize("entries", [case[0] for case in CASES.values()], ids=CASES)
def test_a_stored_entry_replays_even_if_todays_rules_would_refuse_it(entries):
    *earlier, last = entries
    assert last.applied_to(after(*earlier)).places == after().places


def test_a_long_list_of_names_is_cut_to_eight_and_a_count():
    with pytest.raises(Refusal, match=r"^0、1、2、3、4、5、6、7 ほか2件 "):
        after(order(3, "0123456789"))
