from playwright.async_api import expect

from tests.support.plans import TABLETOP


async def test_a_town_responds_and_the_coordinators_rating_is_in_the_report(demo):
    me = await demo(str(TABLETOP))
    await me.go_to("13:00")
    await me.press("1. 入力する")
    await expect(me.page.locator("body")).not_to_contain_text("ひざの下")
    await me.send_and_return("送信する", 行った対応="場所を聞き、深さを尋ねた")

    await me.become("熊本県")
    await expect(me.guide).to_contain_text("対応の記録が届いています")
    await me.press("対応の一覧（評価待ち 1件）")
    await me.press("順に評価する")
    await expect(me.dialog).to_contain_text("深さはひざの下まで")
    await me.dialog.get_by_role("radio", name="一部できた").check()
    await me.send("記録して次へ", 返信="30cmほどです", 講評="折り返す番号も聞く")
    await expect(me.dialog).to_contain_text("評価待ち 0件")
    await me.press("閉じる", me.dialog)

    await me.become("御船町")
    await me.press("1. 入力する")
    await expect(me.dialog).to_contain_text("進行役： 30cmほどです")
    await expect(me.dialog).not_to_contain_text("一部できた")
    await me.press("閉じる", me.dialog)

    await me.finish()
    row = me.report.get_by_role("row").filter(has_text="場所を聞き、深さを尋ねた")
    await expect(row).to_contain_text("一部できた折り返す番号も聞く")
