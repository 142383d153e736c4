from datetime import UTC, datetime

import pytest
from playwright.async_api import expect

from handlers.practice.room import Guide, HtmlPage, Persona, Tool
from scenarios.base.refusal import Refusal
from tests.browser.visiting import visiting
from tests.handlers.practice.room.kit_samples import (
    DISTRICTS,
    EVERY_INPUT,
    LEVELS,
    actions,
    button,
    field,
    modal,
    option,
    plain,
    section,
)


class TwoRoles:
    def __init__(self, *personas):
        self.personas = personas
        self.playing = personas[0]
        self.status = "進行中"
        self.tools = [Tool("pause", "一時停止", self.pause)]
        self.links = {}
        self.guide = Guide("どうぞ")
        self.page = None

    def time_of(self, timestamp):
        return datetime.fromtimestamp(timestamp, UTC)

    async def play(self, persona):
        self.playing = persona

    async def pause(self):
        if self.status == "停止中":
            raise Refusal("すでに停止しています。")
        self.status = "停止中"


@pytest.fixture
def two_roles(room, person, channel):
    prefecture = room.add_person("高知県")
    channel_of_prefecture = room.add_channel("訓練-県", prefecture)
    prefecture.join(channel)
    return TwoRoles(
        Persona(person, "三原村", "グループ1", channel),
        Persona(prefecture, "高知県", home=channel_of_prefecture),
    )


@pytest.fixture
async def page(chromium, room, two_roles):
    room.present(two_roles)
    async with visiting(chromium, room) as page:
        yield page


async def test_every_kind_of_input_is_filled_in_refused_at_its_field_and_sent(
    page, room, form, card, person
):
    form.view = modal(*EVERY_INPUT)
    await page.locator('[data-block-id^="step-3"]').get_by_role("button").click()
    dialog = page.get_by_role("dialog", name="報告")
    await dialog.get_by_role("button", name="送信").click()
    await expect(dialog.get_by_label("避難者数")).to_be_focused()
    await expect(dialog.get_by_role("alert")).to_have_text("この項目は必須です。")

    await dialog.get_by_label("避難者数").fill("0")
    await dialog.get_by_role("radio", name="警戒レベル4").check()
    await dialog.get_by_role("checkbox", name="宮ノ川").uncheck()
    await dialog.get_by_label("発令時刻").fill("14:05")
    await dialog.get_by_label("特記事項").fill("一行目\n二行目")
    await dialog.get_by_label("最初の地区").select_option(label="宮ノ川")
    for name in ("柚ノ木", "宮ノ川"):
        await dialog.get_by_label("ほかの地区").select_option(label=name)
    await dialog.get_by_role("button", name="宮ノ川を外す").click()
    await dialog.get_by_label("避難所").fill("中学")
    await expect(dialog.get_by_role("option", name="三原中学校")).to_be_in_viewport()
    await dialog.get_by_role("option", name="三原中学校").click()
    await dialog.get_by_label("追加先").click()
    await dialog.get_by_role("option", name="中央公民館").click()
    await dialog.get_by_label("担当者").select_option(label="三原村")
    upload = {"name": "名簿.csv", "mimeType": "text/csv", "buffer": b"1,2,3"}
    await dialog.get_by_label("名簿").set_input_files(upload)
    form.answer = {"response_action": "errors", "errors": {"districts": "発令していません。"}}
    await dialog.get_by_role("button", name="送信").click()
    await expect(dialog.locator('[data-block-id="districts"]')).to_contain_text(
        "発令していません。"
    )

    form.answer = {"response_action": "update", "view": modal(section("本文"), title="伝達文")}
    await dialog.get_by_role("button", name="送信").click()
    await page.get_by_role("dialog", name="伝達文").get_by_role("button", name="キャンセル").click()
    await expect(page.get_by_role("button", name="入力する")).to_be_focused()
    sent = {key: list(state.values())[1] for key, state in form.received[-1].items()}
    assert [(file["name"], file["size"]) for file in sent.pop("roster")] == [("名簿.csv", 5)]
    assert sent == {
        "level": LEVELS[1],
        "districts": [DISTRICTS[1]],
        "time": "14:05",
        "date": "2027-05-21",
        "people": "0",
        "note": "一行目\n二行目",
        "first": DISTRICTS[0],
        "others": [DISTRICTS[2]],
        "shelter": option("三原中学校"),
        "shelters": [option("中央公民館")],
        "who": person.id,
    }


async def test_live_updates_leave_scrolling_focus_and_typing_alone(
    page, client, form, channel, card, person
):
    place = {"channel": channel.id}
    for number in range(30):
        await client.chat_postMessage(**place, text=f"連絡 {number}")
    await expect(page.get_by_text("連絡 29")).to_be_in_viewport()
    reading = page.get_by_text("連絡 10")
    await reading.evaluate("node => node.scrollIntoView()")
    before = await reading.bounding_box()
    taller = [section("長い\n" * 9), *card.blocks]
    await client.chat_update(**place, ts=card.ts, text="a", blocks=taller)
    await client.chat_postMessage(**place, text="最新")
    await expect(page.get_by_role("button", name="新しいメッセージ")).to_be_visible()
    assert (await reading.bounding_box())["y"] == pytest.approx(before["y"], abs=1)
    await page.get_by_role("button", name="新しいメッセージ").click()
    await expect(page.get_by_text("最新")).to_be_in_viewport()

    form.view = modal(field("note", "plain_text_input", "特記事項"))
    await page.get_by_role("button", name="入力する").click()
    await page.get_by_label("特記事項").press_sequentially("ac")
    await page.keyboard.press("ArrowLeft")
    longer = modal(section("追記あり"), *form.view["blocks"])
    await client.views_update(view_id=person.modal.view.id, view=longer)
    await expect(page.get_by_text("追記あり")).to_be_visible()
    await page.keyboard.type("b")
    await expect(page.get_by_label("特記事項")).to_have_value("abc")


async def test_markup_is_drawn_as_in_slack_and_users_text_stays_text(page, client, channel, person):
    typed = "<img src=x> *a* <!channel>"
    blocks = [
        section(f"*太字* と*密着*した `記号` <@{person.id}> <#{channel.id}> &lt;b&gt;&amp;amp;"),
        section("&gt; 引用\n```*そのまま*```\n<javascript:alert(1)|押す>"),
        {"type": "section", "block_id": "typed", "text": plain(typed)},
    ]
    await client.chat_postMessage(channel=channel.id, text="a", blocks=blocks)
    body = page.locator(".block")
    await expect(body.first).to_have_text("太字 と*密着*した 記号 @三原村 #訓練-グループ1 <b>&amp;")
    for tag, text in {
        "strong": "太字",
        "code": "記号",
        "blockquote": "引用",
        "pre": "*そのまま*",
    }.items():
        await expect(body.locator(tag)).to_have_text(text)
    await expect(page.locator('[data-block-id="typed"]')).to_have_text(typed)
    await expect(body.locator("img, a, b")).to_have_count(0)

    await client.chat_postMessage(channel=channel.id, text="催促", thread_ts=channel.messages[0].ts)
    await client.files_upload_v2(channel=channel.id, filename="結果.html", content=b"<p>")
    await page.get_by_role("button", name="1件の返信").click()
    await expect(page.get_by_role("log", name="返信")).to_contain_text("催促")
    await expect(page.get_by_role("log", name="メッセージ")).not_to_contain_text("催促")
    async with page.expect_download() as download:
        await page.get_by_role("link", name="結果.html").click()
    assert (await (await download.value).path()).read_bytes() == b"<p>"


async def test_each_role_sees_its_own_channels_commands_and_home(page, room, app, card):
    aborted = []

    @app.command("/kunren")
    async def command(ack, command):
        await ack(f"受付:{command['text']}")

    @app.event("app_home_opened")
    async def publish(event, client):
        words = {"title": "確認", "text": "本当に?", "confirm": "はい", "deny": "いいえ"}
        confirm = {key: plain(text) for key, text in words.items()}
        blocks = [actions(button("中止", "abort", style="danger", confirm=confirm))]
        await client.views_publish(user_id=event["user"], view={"type": "home", "blocks": blocks})

    @app.action("abort")
    async def abort(ack, body):
        aborted.append(body["user"]["name"])
        room.notify()
        await ack()

    channels = page.get_by_role("navigation")
    for line, answer in [("こんにちは", "コマンドだけです"), ("/kunren　状況", "受付:状況")]:
        await page.get_by_label("コマンド").fill(line)
        await page.keyboard.press("Enter")
        await expect(page.get_by_text(answer)).to_be_visible()
    await expect(channels).not_to_contain_text("訓練-県")

    await page.get_by_label("あなたの役").select_option(label="高知県")
    await expect(page.get_by_role("heading", name="訓練-県")).to_be_visible()
    await channels.get_by_role("button", name="グループ1 未読1件").click()
    await expect(page.get_by_role("button", name="入力する")).to_be_visible()
    await expect(page.get_by_text("受付:状況")).to_have_count(0)
    await expect(channels.get_by_label("未読")).to_have_count(0)

    await channels.get_by_role("button", name="ホーム").click()
    for answer in ("いいえ", "はい"):
        await page.get_by_role("button", name="中止").click()
        await page.get_by_role("alertdialog").get_by_role("button", name=answer).click()
    assert await room.until(lambda: aborted) == ["高知県"]

    await page.get_by_role("button", name="一時停止").click()
    await expect(page.get_by_role("timer")).to_have_text("停止中")
    await page.get_by_role("button", name="一時停止").click()
    await expect(page.get_by_role("alert")).to_have_text("すでに停止しています。")
    await expect(page.get_by_role("note")).to_contain_text("これは訓練です")


async def test_menus_in_a_form_tell_the_app_at_once_and_pushed_views_keep_what_is_below(
    page, app, form, card
):
    @app.action("kind")
    async def chosen(ack, body, action, client):
        await ack()
        typed = body["view"]["state"]["values"]["note"]["value"]["value"]
        above = modal(section(f"{typed}:{action['selected_option']['value']}"), title="確認")
        await client.views_push(trigger_id=body["trigger_id"], view=above)

    menus = [
        {"type": "static_select", "action_id": name, "options": DISTRICTS}
        for name in ("kind", "other")
    ]
    form.view = modal(field("note", "plain_text_input", "特記事項"), actions(*menus))
    await page.get_by_role("button", name="入力する").click()
    await page.get_by_label("特記事項").fill("途中")
    await page.locator('[data-action-id="kind"] select').select_option(label="来栖野")
    await expect(page.get_by_role("dialog", name="確認")).to_contain_text("途中:b")
    await page.get_by_role("button", name="キャンセル").click()
    await expect(page.get_by_role("textbox", name="特記事項")).to_have_value("途中")
    await page.keyboard.press("Escape")
    await expect(page.get_by_role("dialog")).to_have_count(0)


async def test_the_closing_page_keeps_its_styles_and_drawings_but_runs_no_script(
    chromium, room, two_roles
):
    async def render():
        return b"""<style>p { color: rgb(1, 2, 3) }</style><p>as written</p>
            <svg><rect width="40" height="9"/></svg>
            <script>document.querySelector("p").textContent = "changed"</script>"""

    two_roles.page = HtmlPage("報告書", render)
    room.present(two_roles)
    async with visiting(chromium, room, expected="Blocked script execution") as page:
        inside = page.frame_locator("iframe")
        await expect(inside.locator("p")).to_have_css("color", "rgb(1, 2, 3)")
        assert (await inside.locator("rect").bounding_box())["width"] == 40
        await page.frames[1].wait_for_load_state()
        await expect(inside.locator("p")).to_have_text("as written")
