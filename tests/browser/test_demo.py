import re
from zipfile import ZipFile

from playwright.async_api import expect

PHONE = {"width": 390, "height": 760}
ONE_REPORT = """
format: 1
title: 被害報告の訓練
prefecture: 高知県
tracks:
  - name: 町
    members: [大月町]
    steps:
      - {number: 1, start: "14:00", deadline: "14:30", title: 被害情報, task: {kind: damage}}
"""


async def test_mihara_confirms_and_asks_for_proxy_and_the_prefecture_enters_it(demo):
    me = await demo("kochi-2026")
    await expect(me.guide).to_contain_text("あなたは三原村の担当者です")
    await me.go_to("13:25", "13:35", "13:40")
    await me.press("5. 受信しました")
    await expect(me.message("13:40 グループ1").get_by_text("✅ 済")).to_contain_text("三原村")

    await me.press("3. 入力する")
    await expect(me.dialog.get_by_role("checkbox", name="A：柚ノ木")).to_be_checked()
    await me.send("代行を依頼する", **{"発令理由（自分で書く）": "裏山の沢が濁ってきたため"})
    await expect(me.dialog.get_by_text("高知県の代行入力を待っています")).to_be_in_viewport()

    await me.press("高知県の役になる")
    request = me.message("代行入力の依頼： 三原村")
    await me.press("代行入力する", request)
    await expect(me.dialog.get_by_label("発令理由（自分で書く）")).to_have_value(
        "裏山の沢が濁ってきたため"
    )
    await me.send("代行入力する")
    await expect(me.dialog).to_contain_text("判断： 三原村の担当者　代行入力： 高知県の担当者")
    await me.page.keyboard.press("Escape")
    await expect(me.dialog).to_have_count(0)

    await me.become("三原村")
    await me.guide.get_by_role("button", name="あなた宛ての返信").click()
    await me.press("伝達文を見る")
    text = me.dialog.get_by_text("訓練、訓練。")
    for words in (
        "警戒レベル3",
        "こちらは、三原村です",
        "裏山の沢が濁ってきたため",
        "柚ノ木、宮ノ川",
    ):
        await expect(text).to_contain_text(words)


async def test_the_coordinator_pauses_injects_and_aborts_from_the_board(demo):
    me = await demo()
    await me.become("高知県")
    await me.go_to("13:15")
    await me.press("一時停止", me.board)
    await expect(me.clock).to_contain_text("一時停止中")
    await expect(me.page.get_by_role("button", name="次のカードへ")).to_be_disabled()
    await me.press("再開", me.board)
    await expect(me.clock).to_contain_text("進行中")

    await me.press("状況を追加", me.board)
    await me.dialog.get_by_role("checkbox", name="グループ1").check()
    await me.send_and_return("付与する", 想定事象="県道が冠水")
    await me.open_channel("グループ1")
    await expect(me.message("県道が冠水")).to_contain_text("追加の状況付与")
    await me.go_to("13:25")
    await expect(me.message("県道が冠水")).to_contain_text("✅ 済 大月町、三原村")

    await me.press("訓練を中止", me.board)
    await me.send("中止する", 中止の理由="本物の大雨警報が出たため")
    await expect(me.report).to_contain_text("本物の大雨警報が出たため")
    await me.press("閉じる")
    await expect(me.clock).to_contain_text("訓練中止")
    await expect(me.channel.get_by_role("article").last).to_contain_text("⛔ 訓練中止")
    await me.open_channel("高知県")
    await expect(me.message("⛔ 訓練中止")).to_contain_text("FMMC")


async def test_a_town_hands_its_input_over_and_takes_it_back(demo):
    me = await demo("lalert-proxy")
    await me.become("富山県")
    await me.go_to("10:00", "10:15")
    await me.become("立山町")
    await me.go_to("10:20")
    await me.press("5. 入力する")
    await me.send_and_return("送信する", 理由="庁舎が浸水するため")

    await me.become("富山県")
    await me.press("引き受ける", me.message("庁舎が浸水するため"))
    await expect(me.board).to_contain_text(re.compile(r"入力を引継ぎ中 1団体\s立山町"))

    await me.become("立山町")
    await expect(me.channel).to_contain_text("入力を引き受けました")
    await me.go_to("10:25")
    await me.press("6. 入力する")
    await me.send("代行を依頼する", **{"発令理由（自分で書く）": "川の水位が上がったため"})
    await me.press("閉じる")
    await me.go_to("10:40", "10:55")
    await me.press("10. 入力する")
    await expect(me.dialog).to_contain_text("代行入力された内容（1件）")
    await expect(me.dialog).to_contain_text("川の水位が上がったため")
    await me.send_and_return("送信する")

    await me.become("富山県")
    await expect(me.board).to_contain_text("進行中")
    await expect(me.board).not_to_contain_text("入力を引継ぎ中")


async def test_the_demo_ends_with_a_report_that_prints_and_files_that_download(demo):
    me = await demo()
    await me.finish()
    await expect(me.report).to_contain_text("予定した63件のうち63件の報告")
    await expect(me.report).to_contain_text("（参加者は模擬）")
    await expect(me.report.locator("svg").first).to_be_visible()
    await me.report.evaluate(
        "() => { window.print = ((print) => () => { print(); parent.printed = true; })(print); }"
    )
    await me.press("印刷する")
    assert await me.page.evaluate("window.printed")

    await me.press("閉じる")
    await expect(me.guide).to_contain_text("実施調査票は、高知県のチャンネルにあります")
    await me.press("高知県の役になる")
    async with me.page.expect_download() as download:
        await me.page.get_by_role("link", name="結果.xlsx").click()
    with ZipFile(await (await download.value).path()) as workbook:
        assert "三原村" in workbook.read("xl/sharedStrings.xml").decode()

    await me.press("改善事項を書く")
    await me.send("送信する", 改善すること="訂正を練習する", 担当="防災課", 期限="2030-01-31")
    await me.press("閉じる")
    await me.tool("結果報告書")
    await expect(me.report).to_contain_text("訂正を練習する")


async def test_on_a_phone_a_request_stops_the_clock_and_comes_again_when_sent_back(demo):
    me = await demo(viewport=PHONE)
    await me.become("高知県")
    await me.go_to("13:15", "13:25", "13:35")
    await me.tool("次のカードへ")
    await expect(me.guide).to_contain_text("代行入力の依頼が届いています")
    await expect(me.clock).to_contain_text("次のカード 13:40")
    await me.press("差し戻す")
    await me.send_and_return("差し戻す", 差し戻す理由="地区を確かめてください")
    await expect(me.guide).to_contain_text("カードの項番1")
    await me.press("場所を示す")
    await expect(me.channel.get_by_role("heading", name="13:15")).to_be_in_viewport()

    await me.tool("次のカードへ")
    await expect(me.channel.get_by_text("代行入力の依頼： 三原村")).to_have_count(2)
    await me.open_channel("進行ボード")
    await expect(me.board.get_by_text("代行入力の依頼 1件")).to_be_in_viewport()
    assert await me.page.evaluate("document.body.scrollWidth") == PHONE["width"]


async def test_a_blind_form_opens_without_the_answer_and_tells_what_was_wrong(demo):
    me = await demo("ueda-decisions", blind=True)
    await me.go_to("09:30", "09:35")
    await me.press("2. 入力する")
    await expect(me.dialog.get_by_role("radio")).to_have_count(3)
    await expect(me.dialog.get_by_role("radio", checked=True)).to_have_count(0)
    await me.dialog.get_by_role("radio", name="警戒レベル4").check()
    await me.dialog.get_by_label("対象地区", exact=True).fill("踏入")
    await me.dialog.get_by_role("option", name="踏入").click()
    await me.send("送信する", **{"発令理由（自分で書く）": "川が増水したため"})
    await expect(me.dialog).to_contain_text(re.compile("想定と違うところ.*浦野", re.DOTALL))


async def test_a_hundred_dead_typed_for_one_is_amended_and_the_report_says_so(demo, tmp_path):
    (tmp_path / "one.yaml").write_text(ONE_REPORT, "utf-8")
    me = await demo(str(tmp_path / "one.yaml"))
    await me.go_to("14:00")
    await me.press("1. 入力する")
    await me.send_and_return("送信する", **{"死者（人）": "100"})

    await me.press("1. 入力する")
    await me.press("訂正する")
    await expect(me.dialog.get_by_label("死者（人）")).to_have_value("100")
    await me.send("訂正する", 訂正の理由="けたを間違えた", **{"死者（人）": "1"})
    await expect(me.dialog).to_contain_text("訂正しました")
    await me.press("閉じる")
    await me.finish()

    await expect(me.report.get_by_role("row", name="死者 1人", exact=True)).to_be_visible()
    listed = me.report.get_by_role("row").filter(has_text="けたを間違えた")
    await expect(listed).to_contain_text(re.compile("大月町.*訂正.*死者 100人 → 死者 1人"))


async def test_the_toolbar_opens_the_coordinators_matrix_of_the_same_drill(demo):
    visitor = await demo()
    await visitor.go_to("13:25")

    async with visitor.page.expect_popup() as opening:
        await visitor.page.get_by_role("link", name="全体の一覧").click()

    cell = (await opening.value).locator('[data-participant="三原村"][data-cell="1"]')
    await expect(cell).to_have_accessible_name(re.compile("受付中"))
