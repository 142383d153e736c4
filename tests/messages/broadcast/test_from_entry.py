import pytest

from messages.broadcast import Wording
from messages.broadcast.from_entry import broadcasts, contents
from scenarios.japan.hazards import Hazard
from scenarios.plan.model import Role
from scenarios.plan.participants import Participant
from scenarios.situation.kinds.confirmations import Confirmed
from scenarios.situation.kinds.corrections import OrderCorrected
from scenarios.situation.kinds.lifts import OrderLifted
from scenarios.situation.kinds.orders import OrderIssued, Target
from scenarios.situation.places import Places, Shelter
from scenarios.situation.state import Situation
from tests.support.harness import at

UEDA = Participant(name="上田市", track="g", role=Role.MUNICIPALITY, code="202037")
SHELTERS = (
    Shelter(name="東小学校", district="踏入"),
    Shelter(name="泉町第1避難所（仮）", district="泉町"),
)
CALM = Situation(Places(labels={"A": "踏入", "B": "泉町", "C": "常田"}, shelters=SHELTERS))


def order(*targets, **more):
    made = (Target(level=level, districts=tuple(names)) for level, *names in targets)
    return OrderIssued(at=at("13:35"), hazard="flood", targets=tuple(made), by_hazard=True, **more)


def texts(entry, before=CALM, own=None):
    return [each.body for each in broadcasts(contents(entry, UEDA, before), own or {})]


def test_each_level_of_one_report_gets_its_own_text():
    fourth, third = texts(order((4, "踏入"), (3, "泉町")))

    assert ("レベル4" in fourth, "踏入" in fourth, "泉町" in fourth) == (True, True, False)
    assert ("レベル3" in third, "泉町" in third, "踏入" in third) == (True, True, False)


def test_before_any_shelter_is_open_only_real_ones_are_named():
    (text,) = texts(order((4, "踏入", "泉町")))

    assert "東小学校" in text
    assert "（仮）" not in text


def test_the_whole_city_is_named_with_its_exceptions():
    whole = Target(level=4, districts=("全域",), excepted=("常田",))

    (text,) = texts(OrderIssued(at=at("13:35"), hazard="landslide", targets=(whole,)))

    assert "市全域" in text
    assert "常田を除く" in text


def test_a_lifting_names_each_level_that_it_ends():
    before = order((4, "踏入"), (3, "泉町")).applied_to(CALM)

    lifted = texts(OrderLifted(at=at("14:30"), districts=("踏入", "泉町")), before)

    assert [("解除" in text, "避難指示" in text) for text in lifted] == [
        (True, True),
        (True, False),
    ]


def test_a_correction_gives_its_text_and_the_districts_as_they_now_stand():
    before = order((3, "踏入", "泉町")).applied_to(CALM)
    entry = OrderCorrected(
        at=at("13:38"), wrong=("泉町",), right=("常田",), text="地区を誤りました"
    )

    (text,) = texts(entry, before)

    assert ("地区を誤りました" in text, "常田" in text, "泉町" in text) == (True, True, False)


def test_a_drills_own_wording_is_used_and_marked_even_without_a_river(shared):
    own = Wording.from_folder(shared / "wording" / "ueda").files

    (text,) = texts(order((4, "踏入")), own=own)

    assert "〇〇川の水位" in text
    assert "訓練" in text


def test_own_wording_that_fails_gives_way_to_ours():
    entry = order((4, "踏入"))

    assert texts(entry, own={"flood-4.txt": "{{ 首長 }}{{ 対象地区 }}"}) == texts(entry)


def test_other_entries_have_no_text():
    assert texts(Confirmed(at=at("13:35"))) == []


def test_a_stand_in_appears_only_where_the_wording_cannot_do_without():
    own = {"flood-4.txt": "{{ 河川 | default('川') }}が増水。{{ 対象地区 }}、{{ 場所 }}"}

    (text,) = texts(order((4, "踏入")), own=own)

    assert "\n川が増水。踏入、〇〇\n" in text


def test_a_correction_leaves_out_districts_under_an_order_for_another_hazard():
    slopes = order((3, "常田")).model_copy(update={"hazard": Hazard.LANDSLIDE})
    before = order((3, "踏入", "泉町")).applied_to(slopes.applied_to(CALM))
    entry = OrderCorrected(at=at("13:38"), wrong=("泉町",), text="地区を誤りました")

    (text,) = texts(entry, before)

    assert "対象地区は、踏入です。" in text


@pytest.mark.parametrize(
    "entry",
    [
        OrderLifted(at=at("14:30"), districts=("全域",), excepted=("常田",)),
        OrderCorrected(at=at("14:30"), wrong=("常田",), text="地区を誤りました"),
    ],
)
def test_what_is_left_of_the_whole_city_is_named_by_its_exceptions(entry):
    (text,) = texts(entry, order((4, "全域")).applied_to(CALM))

    assert "地区は、市全域（常田を除く）です。" in text


def test_a_shelter_is_named_under_its_area_also_for_the_whole_city():
    before = Situation(CALM.places.model_copy(update={"areas": {"踏入": "上田地域"}}))

    (text,) = texts(order((4, "全域")), before)

    assert "\n避難場所は、上田地域の、東小学校です。" in text


def test_another_hazard_keeps_its_reason_even_where_that_is_a_general_one():
    entry = order((4, "踏入"), reason="津波のおそれがあるため")

    (text,) = texts(entry.model_copy(update={"hazard": Hazard.OTHER}))

    assert "津波のおそれがあるため、" in text
