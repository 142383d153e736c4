"""Whole drills through the pages."""

from io import BytesIO
from itertools import groupby

import openpyxl
from playwright.async_api import expect

from scenarios.drill.events import Closed
from tests.support.harness import small_kochi


def steps_by_time(plan, *tracks):
    steps = [(step, track) for track in tracks for step in plan.tracks[track].steps]
    return groupby(sorted(steps, key=lambda each: each[0].start), lambda each: each[0].start)


async def downloaded(tab, label):
    async with tab.page.expect_download() as coming:
        await tab.page.get_by_role("link", name=label).click()
    download = await coming.value
    return download.suggested_filename, (await download.path()).read_bytes()


async def test_with_no_slack_a_village_plays_every_step_and_the_prefecture_closes(harness, visit):
    plan = small_kochi()
    alone = plan.tracks[1].model_copy(update={"members": ("三原村",)})
    plan = plan.model_copy(update={"tracks": (plan.tracks[0], alone)})
    await harness.open_links()
    await harness.start(plan)
    village, prefecture = await visit("三原村"), await visit("高知県")
    await village.page.get_by_label("お名前").fill("山本")

    for start, steps in steps_by_time(plan, 1, 0):
        await harness.go_to(f"{start:%H:%M}")
        for step, track in steps:
            typed = {"軽傷": "2"} if track and step.task.kind == "damage" else {}
            await (village if track else prefecture).report(step, **typed)
            if "三原村" in step.proxy:
                await expect(village.step(step.number)).to_contain_text("代行依頼中")
                await prefecture.page.locator('[data-request="三原村"] button').first.click()
                await prefecture.finish()
                await expect(village.step(step.number)).to_contain_text("報告済み")
                await expect(prefecture.cell("三原村", step.number)).to_have_text("代")

    drill = harness.drill
    reports = drill.participants["三原村"].reports
    assert sorted(reports) == list(range(1, 22))
    assert (drill.late, drill.wrong) == ({}, {})
    assert (reports[3].proxy.decided_by, reports[3].by) == ("link:三原村:山本", "link:高知県")
    assert isinstance(drill.ended, Closed)
    assert harness.room.calls == []

    await village.press("アンケートに答える")
    for choices in await village.dialog.get_by_role("radiogroup").all():
        await choices.get_by_role("radio").first.check()
    await village.finish()
    name, sheet = await downloaded(village, "振り返りシート")
    assert name.endswith(".html")
    assert "三原村" in sheet.decode()
    name, workbook = await downloaded(prefecture, "結果.xlsx")
    rows = [row for each in openpyxl.load_workbook(BytesIO(workbook)) for row in each.values]
    assert name == "訓練1_結果.xlsx"
    assert any("山本（三原村のリンク）" in row for row in rows)
    assert [each.type for each in harness.drill.journal].count("survey-answered") == 1


async def test_slack_and_a_link_share_one_group_and_each_sees_the_other(harness, visit):
    await harness.open_links(slack=True)
    await harness.start()
    village = await visit("三原村")
    steps = {step.number: step for step in harness.drill.tracks["グループ1"].steps}
    await harness.play_to("13:34", leaving=["三原村"])

    await expect(village.step(1)).to_contain_text("済 大月町")
    await village.report(steps[1])
    await harness.play_to("13:37", leaving=["三原村"])
    await village.report(steps[2])
    await village.report(steps[3])
    await harness.play_to("13:43", leaving=["三原村"])  # the prefecture enters it in Slack
    await harness.quiet()

    assert "済 大月町、三原村" in harness.card("三原村", 3).shown
    await village.press("伝達文を見る")
    await expect(village.dialog.locator("pre")).to_contain_text("訓練")
    assert harness.drill.participants["三原村"].reports[3].by == harness.prefecture.id


async def test_the_coordinator_steers_from_the_page_and_a_cell_opens_its_report(harness, visit):
    await harness.open_links(slack=True)
    await harness.start()
    await harness.play_to("13:41", leaving=["土佐町"])
    prefecture = await visit("高知県")

    await prefecture.cell("大月町", 3).click()
    await expect(prefecture.dialog).to_contain_text("大月町　項番3")
    await prefecture.press("報告の一覧")
    await expect(prefecture.dialog).to_contain_text("送った報告")
    await prefecture.page.keyboard.press("Escape")
    await prefecture.page.keyboard.press("ArrowRight")
    await expect(prefecture.cell("大月町", 4)).to_be_focused()

    await prefecture.cell("土佐町", 1).click()
    await prefecture.press("電話で受けて代行入力する")
    await prefecture.dialog.get_by_label("判断した人").fill("総務課長")
    await prefecture.press("次へ")
    await expect(prefecture.dialog).to_contain_text("配備時刻")
    await prefecture.finish()
    await expect(prefecture.cell("土佐町", 1)).to_contain_text("代")
    await expect(prefecture.page.locator(".orders")).to_contain_text("大月町")

    await prefecture.press("一時停止")
    await expect(prefecture.page.get_by_text("一時停止中です")).to_be_visible()
    await prefecture.page.keyboard.press("Tab")
    await prefecture.page.keyboard.press("Enter")
    await expect(prefecture.page.locator(".state")).to_have_text("進行中")


async def test_a_coordinator_who_renews_their_own_link_is_left_with_the_new_one(harness, visit):
    await harness.open_links()
    await harness.start()
    prefecture = await visit("高知県")

    await prefecture.press("リンクの配布")
    await prefecture.dialog.get_by_label("団体").select_option("高知県")
    await prefecture.press("表示する")
    await prefecture.press("作り直す")
    await expect(prefecture.dialog).to_contain_text("すぐに使えなくなります")
    await prefecture.send()

    await expect(prefecture.page.locator("main")).to_contain_text("このリンクは使えません")
    await expect(prefecture.dialog.locator("pre")).to_have_text((await harness.links())["高知県"])
    assert "大月町" not in await prefecture.page.content()
