"""A participant's page, for someone who is hurried, careless or badly connected."""

import asyncio
import re

import pytest
from playwright.async_api import expect

from bot.drills import controls

MARKUP = '<img src=x onerror="alert(1)">*太字* <http://evil.example|押す> 本庁▶支所へ。❌は閉鎖🙋'


@pytest.fixture
async def town(harness, visit):
    """大月町, with the cards up to its first order out."""
    await harness.open_links()
    await harness.start()
    await harness.go_to("13:35")
    return await visit("大月町", permissions=["clipboard-read", "clipboard-write"])


def staff(harness):
    return [each.entry.staff for each in harness.drill.reports if each.step == 1]


async def test_what_is_due_comes_first_and_a_new_card_shows_in_the_title(harness, town):
    await town.open(1)
    await town.finish()
    await expect(town.page.locator("[data-step]").first).to_have_attribute("data-step", "2")
    await expect(town.step(3)).to_contain_text(re.compile(r"期限まで \d+分"))
    await expect(town.page).to_have_title(re.compile(r"^\(\d\) 【訓練】大月町"))
    await town.page.get_by_label("音で知らせる").check()
    await town.page.evaluate("window.tones = 0; OscillatorNode.prototype.start = () => tones++")
    await town.page.evaluate("OscillatorNode.prototype.stop = () => {}; 0")

    await harness.control(controls.inject, "県道が通行止め")

    await expect(town.page).to_have_title(re.compile("^●新着"))
    assert await town.page.evaluate("tones") >= 2
    await town.page.get_by_role("heading", level=1).click()
    await expect(town.page).not_to_have_title(re.compile("新着"))


async def test_an_abort_covers_an_open_form_and_then_stays_on_top(harness, town):
    await town.open(1)
    await town.dialog.wait_for()

    await harness.control(controls.abort, "地震のため")

    await expect(town.page.get_by_role("alertdialog")).to_contain_text("地震のため")
    await expect(town.page).to_have_title(re.compile("^【訓練中止】"))
    await town.press("了解しました")
    await town.press("やめる")
    await town.page.mouse.wheel(0, 2000)
    await expect(town.page.get_by_text("訓練中止です")).to_be_in_viewport()
    await expect(town.step(1).locator("button")).to_have_count(0)


async def test_what_was_typed_outlives_an_outage_a_reload_and_escape(harness, town):
    figure = town.dialog.locator("input[type=number]")
    await town.open(1)
    await figure.fill("12")

    await town.page.context.set_offline(True)
    await expect(town.page).to_have_title(re.compile("オフライン"))
    await town.send()
    await expect(town.dialog.get_by_role("alert")).to_contain_text("入力は残っています")
    await town.page.context.set_offline(False)
    await expect(town.page).not_to_have_title(re.compile("オフライン"))
    await town.page.reload()
    await expect(figure).to_have_value("12")
    await figure.press("Escape")
    await town.open(2)
    await town.dialog.get_by_label("設置場所").fill("大会議室")
    await town.page.keyboard.press("Escape")
    await town.open(1)
    await expect(figure).to_have_value("12")
    await town.finish()

    assert staff(harness) == [12]


async def test_a_form_whose_answer_was_lost_is_sent_again_and_recorded_once(harness, town):
    async def lose(route):
        await route.fetch()
        await route.abort()

    await town.open(1)
    await town.dialog.locator("input[type=number]").fill("7")
    await town.page.route("**/act", lose, times=1)
    await town.send()
    await town.dialog.get_by_role("alert").wait_for()

    await town.dialog.locator("input[type=number]").fill("8")
    await town.send()

    await expect(town.dialog).to_contain_text("記録しました")
    await expect(town.dialog.get_by_role("alert")).to_contain_text("変更は入っていません")
    assert staff(harness) == [7]


async def test_a_mistyped_figure_or_time_is_refused_beside_its_field(harness, town):
    await town.open(1)
    figure, time = town.dialog.locator("input[type=number]"), town.dialog.get_by_label("配備時刻")
    await figure.press_sequentially("1-2")
    await town.send()
    await expect(figure).to_have_accessible_description(re.compile("数として読めません"))
    await expect(figure).to_be_focused()

    await figure.fill("12")
    await time.fill("25:99")
    await town.send()
    await expect(time).to_have_attribute("aria-invalid", "true")
    await time.fill("１３時３３分")
    await town.finish()

    assert staff(harness) == [12]


async def test_a_double_click_answers_one_step_and_leaves_the_receipt_open(harness, town):
    await harness.go_to("13:40")
    await town.step(5).locator("button").first.dblclick(delay=300)
    await expect(town.step(5)).to_contain_text("報告済み")
    await town.open(3)
    await town.dialog.locator("button[type=submit]").dblclick(delay=300)

    await expect(town.dialog).to_contain_text("記録しました")
    assert [each.step for each in harness.drill.reports] == [5, 3]


async def test_an_order_is_sent_and_its_text_copied_by_keyboard_alone(harness, town):
    async def tab_to(text):
        for _ in range(60):
            await town.page.keyboard.press("Tab")
            if await town.page.evaluate("document.activeElement.textContent") == text:
                return await town.page.keyboard.press("Enter")
        pytest.fail(f"Tab never reached {text}")

    await tab_to("3. 入力する")
    await town.dialog.wait_for()
    await tab_to("送信する")
    await town.dialog.locator("pre").wait_for()
    await tab_to("コピー")

    await expect(town.dialog.get_by_role("status")).to_have_text("コピーしました。")
    (broadcast,) = harness.drill.participants["大月町"].reports[3].broadcasts
    assert await town.page.evaluate("navigator.clipboard.readText()") == broadcast.body
    await town.page.evaluate("navigator.clipboard.writeText('')")
    await town.page.evaluate("navigator.clipboard.writeText = undefined")  # as over plain HTTP
    await town.page.keyboard.press("Enter")
    assert await town.page.evaluate("navigator.clipboard.readText()") == broadcast.body


async def test_a_name_that_was_typed_and_not_picked_is_not_left_out_in_silence(harness, visit):
    await harness.open_links()
    await harness.start("ueda-decisions", blind=True)
    await harness.go_to("09:35")
    city = await visit("上田市")
    await city.open(2)
    await city.dialog.get_by_role("radio", name="警戒レベル4").check()
    search = city.dialog.get_by_label("対象地区", exact=True)
    await search.fill("浦野")
    await city.dialog.get_by_role("option", name="浦野").first.wait_for()
    await search.press("Enter")
    await search.fill("岡")
    await city.dialog.get_by_role("option", name="岡").first.wait_for()

    await city.press("送信する")

    await expect(search).to_have_accessible_description(
        re.compile("「岡」は、まだ選ばれていません")
    )
    await search.press("ArrowDown")
    await city.page.keyboard.press("Enter")
    await expect(city.dialog.locator(".chips li")).to_have_text(["浦野×", "岡×"])
    assert harness.drill.reports == []


async def test_the_three_tools_work_from_the_menu(town):
    await town.press("警戒レベルとは")
    await expect(town.dialog).to_contain_text("緊急安全確保")
    await town.press("閉じる")
    await town.press("発令の判断")
    await expect(town.dialog).to_contain_text("大月町")
    await town.page.keyboard.press("Escape")
    await town.press("伝達文を作る")
    await expect(town.dialog).to_contain_text("大月町")


async def test_typed_text_stays_text_on_both_pages(harness, town, visit):
    prefecture = await visit("高知県")
    await harness.control(controls.announce, MARKUP, ["グループ1"])
    await town.page.get_by_label("お名前").fill("<b>山本</b>")
    await town.press("遅延連絡")
    await town.dialog.get_by_label("理由").fill(MARKUP)
    await town.finish()

    await expect(prefecture.page.get_by_text("新しいお知らせ 1件")).to_be_visible()
    for tab in (town, prefecture):
        await expect(tab.page.get_by_role("region", name="新しいお知らせ")).to_contain_text(MARKUP)
        await expect(tab.page.locator("main :is(img, a[href*=evil])")).to_have_count(0)


async def test_a_proxy_that_cuts_long_requests_leaves_the_page_following(harness, town):
    async def cut(route):
        await asyncio.sleep(1.6)
        await route.fulfill(status=504, body="Gateway Timeout")

    await town.page.route(re.compile("&wait"), cut)
    await town.page.reload()
    async with town.page.expect_response(lambda response: response.status == 504):
        pass

    await harness.control(controls.announce, "聞こえますか")

    await town.page.get_by_text("聞こえますか").wait_for()
    await expect(town.page.get_by_text("オフライン")).to_have_count(0)


async def test_more_tabs_than_a_browser_has_connections_all_follow_and_act(harness, town, visit):
    tabs = [await visit("大月町", context=town.page.context) for _ in range(6)]
    waiting = set()
    town.page.context.on("request", lambda each: "&wait" in each.url and waiting.add(each.frame))

    await tabs[-1].open(1)
    await tabs[-1].finish()

    for tab in (town, *tabs):
        await expect(tab.step(1)).to_contain_text("報告済み")
    assert len(waiting) <= 4


async def test_a_page_goes_on_after_a_restart_of_serve(harness, town):
    await harness.restart()
    await harness.control(controls.announce, "再開しました")

    await town.page.get_by_text("再開しました").wait_for()
