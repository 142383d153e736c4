"""A flood and a landslide in one district, and a tsunami, through the forms."""

from datetime import datetime, timedelta

import pytest

from handlers.practice.room import Errors
from messages.drill.status import status_json
from scenarios.plan.from_yaml import load_plan
from tests.support.harness import DAY
from tests.support.plans import COMPOUND
from tests.support.screens import amending, districts, loaded, slips, told

pytestmark = [pytest.mark.slow, pytest.mark.usefixtures("valid_views")]

TOWN = "三原村"


@pytest.fixture
def until(harness):
    """Everyone has answered the steps before this one."""

    async def played(step, **options):
        plan = load_plan(str(COMPOUND))
        await harness.start(plan, **options)
        start = datetime.combine(DAY, plan.tracks[1].steps[step - 1].start)
        await harness.play_to(f"{start - timedelta(seconds=1):%H:%M:%S}")
        await harness.go_to(f"{start:%H:%M}")
        return districts(harness, TOWN, "ABC")

    return played


def in_force(harness):
    orders = status_json(harness.drill, harness.clock())["in_force"]
    return {(o["district"], o["hazard"], o["level"]) for o in orders if o["participant"] == TOWN}


def texts(harness, step):
    return [each.body for each in harness.drill.participants[TOWN].reports[step].broadcasts]


async def test_a_flood_order_stands_beside_a_higher_landslide_order(harness, until):
    a, b, c = await until(2)
    form = await harness.form(TOWN, 2)
    labels = {each.value: each.label for each in form.inputs["districts-0"].options}

    await form.submit()

    assert "土砂災害 レベル4 発令中" in labels[a]
    assert slips(harness, TOWN, 2) == []
    assert in_force(harness) == {
        *((a, "landslide", 4), (b, "landslide", 4)),
        *((a, "flood", 3), (c, "flood", 3)),
    }


async def test_lifting_one_hazard_leaves_the_other(harness, until):
    a, b, _ = await until(7)

    await harness.report(TOWN, 7)

    assert in_force(harness) == {(a, "landslide", 4), (b, "landslide", 3)}
    assert slips(harness, TOWN, 7) == []


@pytest.mark.parametrize("hazard", [None, "landslide"])
async def test_lifting_another_hazard_is_one_slip(harness, until, hazard):
    await until(7)

    await harness.report(TOWN, 7, {"hazard": hazard})

    assert slips(harness, TOWN, 7) == ["wrong-hazard"]


async def test_a_district_left_out_is_flagged_with_its_hazard(harness, until):
    a, b, _ = await until(5)

    receipt = (await harness.report(TOWN, 5, {"districts-0": [a]})).modal

    assert f"地区の漏れ（洪水）: {b}" in receipt.shown


async def test_a_blind_correction_asks_which_hazard_is_meant(harness, until):
    a, b, _ = await until(3, blind=True)

    refused = await harness.report(TOWN, 3, {"wrong": [a], "right": [b]})

    assert isinstance(refused, Errors)
    assert list(refused.errors) == ["hazard"]


async def test_a_correction_keeps_the_reason_of_its_order(harness, until):
    await until(2)
    await harness.report(TOWN, 2, {"reason": "堤防の工事中の区間があるため"})
    await harness.go_to("13:30")

    await harness.report(TOWN, 3)

    (text,) = texts(harness, 3)
    assert "訂正" in text
    assert "堤防の工事中の区間があるため" in text


async def test_an_amended_hazard_is_told_as_one_error(harness, until):
    a, b, _ = await until(1)
    await harness.report(TOWN, 1, {"hazard": "flood"})

    await (await amending(harness, TOWN, 1)).submit({"hazard": "landslide"})

    (text,) = told(harness)
    assert f"{a}、{b}で警戒する災害は、洪水ではなく土砂災害です。" in text
    assert "抜けていました" not in text
    assert (
        harness.drill.participants[TOWN].reports[1].entry.reason == "土砂災害の危険が高まったため"
    )


async def test_a_chosen_reason_is_recorded_and_told(harness, until):
    await until(1)
    reason = "斜面にひび割れや湧き水が見つかったため"

    await harness.report(TOWN, 1, {"chosen-reason": reason})

    assert harness.drill.participants[TOWN].reports[1].entry.reason == reason
    assert reason in texts(harness, 1)[0]


@pytest.mark.parametrize(
    ("values", "field", "cause"),
    [
        ({"hazard": "tsunami", "level-0": "5"}, "level-0", "津波には警戒レベルがなく"),
        ({"hazard": "other"}, "reason", "発令理由が必要"),
        (
            {"hazard": "flood", "chosen-guidance": "崖の下や、沢沿いの道は通らないでください。"},
            "chosen-guidance",
            "選んだ災害の種類やレベルのものではありません",
        ),
    ],
)
async def test_an_order_that_makes_no_sense_is_refused_at_its_field(
    harness, until, values, field, cause
):
    await until(1)

    refused = await harness.report(TOWN, 1, values)

    assert cause in refused.errors[field]
    assert in_force(harness) == set()


@pytest.fixture
def script(harness, tmp_path):
    """A drill of these tasks for one town, with every card out."""

    async def start(*tasks):
        head = COMPOUND.read_text("utf-8").partition("    members:")[0]
        step = '      - {{number: {}, start: "13:20", title: 項目, task: {{kind: {}}}}}\n'
        steps = "".join(step.format(n, task) for n, task in enumerate(tasks, 1))
        file = tmp_path / "script.yaml"
        file.write_text(f"{head}    members: [{TOWN}]\n    steps:\n{steps}", "utf-8")
        await harness.start(load_plan(str(file)))
        await harness.go_to("13:20")
        return districts(harness, TOWN, "ABCD")

    return start


async def amend(harness, step, values):
    await (await loaded(await amending(harness, TOWN, step))).submit(values)
    return told(harness)


async def test_a_correction_keeps_its_own_orders_reason_and_names_the_rest(harness, script):
    a, _, c, d = await script(
        "order, hazard: other, level: 4, districts: [A, B], reason: 火災のため",
        "order, hazard: other, level: 4, districts: [D], reason: 余震のため",
        "correction, wrong: [B], right: [C]",
    )
    for step in 1, 2, 3:
        await harness.report(TOWN, step)

    (corrected,) = texts(harness, 3)
    (amended,) = await amend(harness, 1, {"supplement": "消防車が通ります"})

    for text in corrected, amended:
        assert ("火災のため" in text, "余震" in text) == (True, False)
        assert f"対象地区は、{a}、{c}です" in text
        assert f"また、{d}に、避難指示が出ています" in text
    assert "消防車" in amended


async def test_a_district_struck_from_one_order_hears_of_the_other(harness, until):
    a, b, _ = await until(3)

    await harness.report(TOWN, 3, {"wrong": [a], "right": []})

    assert f"{a}、{b}に、土砂災害の警戒レベル4" in texts(harness, 3)[0]


@pytest.mark.parametrize("hazard", ["landslide", "flood", "other"])
async def test_a_scripted_reason_is_taken_as_it_is_even_if_it_is_a_general_one(
    harness, script, hazard
):
    reason = "土砂災害のおそれがあるため"
    await script(f"order, hazard: {hazard}, level: 4, districts: [A], reason: {reason}")

    await harness.report(TOWN, 1)

    assert harness.drill.participants[TOWN].reports[1].entry.reason == reason
    assert slips(harness, TOWN, 1) == []


async def test_a_correction_and_a_lifting_follow_their_order_to_its_right_hazard(harness, until):
    a, b, _ = await until(2)
    await harness.report(TOWN, 2, {"hazard": "surge"})
    await harness.go_to("14:00")
    await harness.report(TOWN, 3)
    await harness.report(TOWN, 7, {"hazard": "surge", "districts": [a]})

    await amend(harness, 2, {"hazard": "flood"})

    assert slips(harness, TOWN, 3) == []
    assert in_force(harness) == {(a, "landslide", 4), (b, "landslide", 4), (b, "flood", 3)}


async def test_a_reason_of_ours_and_a_disaster_seen_go_only_with_their_own_hazard(harness, script):
    also = "also: [{level: 5, hazard: flood, districts: [B]}]"
    await script(f"order, level: 5, occurred: true, districts: [A], {also}")

    await harness.report(TOWN, 1, {"place": "裏山", "chosen-reason": "斜面が崩れ始めたため"})

    slope, river = texts(harness, 1)
    for words in "裏山", "斜面", "災害発生":
        assert (words in slope, words in river) == (True, False)


async def test_an_amended_lowering_still_sends_nobody_home(harness, until):
    await until(6)
    await harness.report(TOWN, 6)

    (text,) = await amend(harness, 6, {"supplement": "県道は通れます"})

    assert all(each in text for each in ("切り替え", "避難を続けて", "県道は通れます"))


async def test_an_amended_repeat_keeps_its_own_words(harness, script):
    order = "order, hazard: tsunami, level: 4, districts: [A]"
    await script(order, f"{order}, unchanged: true, reason: 津波警報が続いているため")
    for step in 1, 2:
        await harness.report(TOWN, step)

    (text,) = await amend(harness, 2, {"supplement": "橋は通れません"})

    assert all(each in text for each in ("津波警報が続いて", "現在も", "橋は通れません"))
