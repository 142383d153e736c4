"""The question before names are erased."""

from collections.abc import Iterator

from messages.drill.make_up import kind_after
from messages.slack.kit import blocks as b
from messages.slack.kit.blocks import View
from messages.slack.kit.fields import Flag, FormItem, draw
from messages.slack.kit.refs import Dialog, Ref
from messages.slack.preparation.scope import back_button
from messages.text import clip
from scenarios.drill.make_up import owes_make_up
from scenarios.drill.state import Drill

UNCONFIRMED = "ファイルを保存してから、ここに印を付けてください。まだ何も消していません。"
_LINKS_STOP = "配ったリンクは、進行役のものも含めて、すべて使えなくなります。"


def items() -> list[FormItem]:
    return [Flag("sure", "確認", "必要なファイルは、すべて保存しました", required=True)]


def form(drill: Drill) -> View:
    consequences = [
        "元には戻せません。",
        *([_LINKS_STOP] if drill.doors.links else []),
        "報告の訂正や、書類への記入も、できなくなります。",
        *_about_make_ups(drill),
        "先に、結果報告書などのファイルを受け取って、保存してください。",
    ]
    blocks = [
        b.paragraph(
            f"訓練 {drill.id}「{clip(drill.plan.title, 100)}」の記録から、"
            "氏名、メールアドレス、Slack の ID を消します。"
        ),
        b.paragraph("\n".join(f"・{line}" for line in consequences)),
        *draw(items()),
        b.buttons(back_button(Ref.to(drill))),
    ]
    metadata = Ref.to(drill).for_form()
    return b.modal(
        "氏名を消す", blocks, callback=Dialog.ANONYMISE, submit="消す", metadata=metadata
    )


def _about_make_ups(drill: Drill) -> Iterator[str]:
    kind = kind_after(drill)
    if owes_make_up(drill):
        yield f"{kind}は、作れなくなります。行うなら、先に作ってください。"
    if made := "、".join(f"訓練 {each.drill}" for each in drill.make_ups):
        yield f"{kind}（{made}）の氏名は残ります。その訓練の「準備と提出」で、別に消してください。"
