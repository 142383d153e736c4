"""The modals that show a link. No message does, since others could read it there."""

from messages.drill.links import advice, page_name
from messages.slack.kit import blocks as b
from messages.slack.kit.blocks import Block, View
from messages.slack.kit.fields import Choice, Flag, FormItem, draw, named
from messages.slack.kit.refs import Action, Dialog, Ref
from scenarios.drill.state import Drill


def own_link_buttons(drill: Drill, track: str) -> list[Block]:
    button = Ref.to(drill, track=track).button("リンクで開く", Action.OWN_LINK)
    return [button] if drill.doors.links and drill.doors.slack else []


def coordinator_link_buttons(drill: Drill) -> list[Block]:
    button = Ref.to(drill).button("進行役のページ", Action.COORDINATOR_LINK)
    return [button, hand_out_button(drill)] if drill.doors.links else []


def hand_out_button(drill: Drill) -> Block:
    return Ref.to(drill).button("リンクの配布", Action.LINKS)


def link_view(drill: Drill, holder: str, url: str, *, coordinates: bool, news: str = "") -> View:
    blocks = [
        *([b.paragraph(f"✅ {news}")] if news else []),
        b.section(f"<{b.escape(url)}|{b.escape(page_name(drill, holder))}を開く>"),
        b.to_copy(url),
        b.paragraph("\n".join(f"・{line}" for line in advice(drill, holder))),
    ]
    if coordinates:
        renew = Ref.to(drill, participant=holder).button("作り直す", Action.RENEW_LINK)
        blocks.append(b.buttons(renew, hand_out_button(drill), block_id="link"))
    return b.modal("リンク", blocks)


def holder_items(drill: Drill) -> list[FormItem]:
    hint = "リンクを表示します。漏れたリンクは、次の画面で作り直せます。"
    return [Choice("holder", "団体", named(drill.links.holders), compact=True, hint=hint)]


def holder_form(drill: Drill) -> View:
    return b.modal(
        "リンクの配布",
        draw(holder_items(drill)),
        callback=Dialog.LINKS,
        submit="表示する",
        metadata=Ref.to(drill).for_form(),
    )


def renewal_items(drill: Drill, holder: str) -> list[FormItem]:
    warning = f"{holder} のいまのリンクは、すぐに使えなくなります。開いているページも止まります。"
    items: list[FormItem] = [b.paragraph(f"{warning}これまでの報告は残ります。")]
    if is_coordinators := holder == drill.links.coordinator:
        hint = "進行役のリンクからは、ほかの団体のリンクも見られます。"
        items.append(Flag("others", "ほかの団体", "全団体のリンクも作り直す", hint=hint))
    if drill.doors.mails_links and (is_coordinators or drill.addresses_of(holder)):
        hint = "名簿のアドレスが誤っていて漏れたときは、外してください。"
        items.append(Flag("mail", "メール", "新しいリンクを名簿のアドレスに送る", True, hint=hint))
    return items


def renewal_form(drill: Drill, holder: str) -> View:
    return b.modal(
        "リンクを作り直す",
        draw(renewal_items(drill, holder)),
        callback=Dialog.RENEW_LINK,
        submit="作り直す",
        metadata=Ref.to(drill, participant=holder).for_form(),
    )
