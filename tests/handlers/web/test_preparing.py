"""A municipality gets ready through its link."""

from dataclasses import replace

from bot.drills.access import Actor
from bot.store.async_store import AsyncStore
from bot.store.database import Database
from bot.store.drills import DrillStore
from handlers.app import build_router
from handlers.router import Press
from scenarios.plan.model import Step
from tests.support.harness import small_kochi
from tests.support.links import button, buttons, visit, words

TOWN = "大月町"


def to_do(page):
    part = page.parts.get("preparation")
    return part and {"blocks": part["lists"][part["own"][page.me["place"]]]}


async def started(page):
    entrance = await page.form(to_do(page), "ひとりで練習する")
    return await page.form(entrance, [*buttons(entrance)][-1]["text"]["text"])


async def answered(page, screen):
    """The next step's screen."""
    receipt = (await page.submit(await page.form(screen)))["view"]
    return await page.form(receipt, "次の項目へ")


async def test_a_page_shows_its_own_to_do_until_it_is_done(harness):
    await harness.open_links()
    await harness.start()
    page, neighbour, coordinator = [await visit(harness, n) for n in (TOWN, "三原村", "高知県")]

    form = await page.form(to_do(page), "避難所名を変える")
    await page.submit(form, {field: field for field in form["ticket"]["inputs"]})

    await page.until(lambda: "仮の名前" not in words(to_do(page)))
    await coordinator.until(lambda: "準備ができた団体 1/3" in words(coordinator.parts["matters"]))
    assert "仮の名前" in words(to_do(await neighbour.poll()))
    await harness.go_to("13:26")
    await page.until(lambda: not to_do(page))


async def test_two_people_on_one_link_each_have_their_own_practice(harness):
    await harness.open_links()
    await harness.start()
    journal = harness.drill.journal
    first, second = await visit(harness, TOWN, "山田"), await visit(harness, TOWN)

    ahead = await answered(first, await answered(first, await started(first)))
    behind = await answered(second, await started(second))

    assert [each["title"]["text"][-3:] for each in (ahead, behind)] == ["項番3", "項番2"]
    listed = words(await second.form(to_do(second), "ひとりで練習する"))
    assert "山田　5月21日 13:14　21項目のうち2項目が済み" in listed
    assert "\n5月21日 13:14　21項目のうち1項目が済み" in listed
    assert harness.drill.journal == journal


async def test_another_municipality_cannot_go_on_with_a_practice(harness):
    await harness.open_links()
    await harness.start()
    screen = await started(await visit(harness, TOWN))
    neighbour = await visit(harness, "三原村")

    answer = await neighbour.form({"blocks": screen["blocks"]})

    assert "残っていません" in words(answer)


async def test_a_practised_shift_change_does_not_rename_the_page(harness):
    plan = small_kochi()
    step = Step(number=1, start="13:25", title="交代", task={"kind": "shift-change"})
    group = plan.tracks[1].model_copy(update={"steps": (step,)})
    await harness.open_links()
    await harness.start(plan.model_copy(update={"tracks": (plan.tracks[0], group)}))
    page = await visit(harness, TOWN, "山田")

    answer = await page.submit(await page.form(await started(page)), {"operator": "練習台"})

    assert answer.keys() == {"view"}


async def test_another_process_goes_on_with_a_practice(harness):
    await harness.start()
    store = AsyncStore(DrillStore(Database(harness.database_url), harness.clock))
    harness.stack.push_async_callback(store.close)
    routers = build_router(harness.store), build_router(store)
    press = Press(Actor(harness[TOWN].id), "", "")
    view = {"blocks": harness.channel("グループ1").messages[0].blocks}

    for turn, label in enumerate(("ひとりで練習する", "練習を始める", "1. 入力する")):
        found = button(view, label)
        pressed = replace(press, action_id=found["action_id"], value=found["value"])
        view = await routers[turn % 2].press(pressed)

    assert view["title"]["text"] == "【訓練】練習：配備体制"
