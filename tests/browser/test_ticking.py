from playwright.async_api import expect


async def test_an_officer_ticks_who_was_told_and_sees_who_is_left(demo):
    me = await demo("kochi-2026")
    await me.go_to("13:25", "13:35")
    await me.press("3. 入力する")
    await me.send("代行を依頼する")

    await me.press("伝えた先に印を付ける（任意）")
    for name in ("Lアラート", "警察"):
        await me.dialog.get_by_role("checkbox", name=name).check()
    await me.send("記録する")

    await expect(me.dialog).to_contain_text("まだ印のない先 ・住民: 緊急速報メール")
    await expect(me.dialog).to_contain_text("伝えた先 ・住民: Lアラート ・都道府県と関係機関: 警察")
