"""Replacing the start page's link, from that page."""

from messages.drill import start_page
from messages.slack.kit import blocks as b
from messages.slack.kit.blocks import Block, View
from messages.slack.kit.refs import Action, Dialog
from messages.slack.new_drill_buttons import page_button
from messages.slack.tools.pages import NO_DRILL


def renew_button() -> Block:
    return b.button("リンクを作り直す", Action.RENEW_START_LINK, NO_DRILL)


def renewal_form() -> View:
    warning = (
        "リンクが漏れたときに使います。いまのリンクとこのページは、すぐに使えなくなります。"
        "訓練の記録と、各団体に配ったリンクは変わりません。"
    )
    return b.modal(
        "リンクを作り直す",
        [b.paragraph(warning)],
        callback=Dialog.RENEW_START_LINK,
        submit="作り直す",
    )


def renewed(url: str) -> View:
    blocks = [
        b.paragraph(f"✅ {start_page.RENEWED}"),
        b.paragraph("この画面を閉じる前に、新しいリンクを控えてください。"),
        b.to_copy(url),
        b.buttons(page_button(url, "新しいリンクで開く")),
    ]
    return b.modal("作り直しました", blocks)
