"""What a person sees while files are read or written, and when one does not get through."""

from messages.slack.kit import blocks as b
from messages.slack.kit.blocks import Message, View
from messages.text import clip
from scenarios.base.refusal import Refusal

MOST_BYTES = 20_000_000  # in one attached file

_LONGEST_REFUSAL = 6000


def waiting() -> View:
    return b.modal("処理しています", [b.paragraph("⏳ 処理しています。そのままお待ちください。")])


def with_refusal(form: View, refusal: Refusal) -> View:
    """Slack shows errors only on a submission, so a later refusal is drawn above its field."""
    blocks = list(form["blocks"])
    place = next(
        (n for n, each in enumerate(blocks) if each.get("block_id", "") == refusal.field), 0
    )
    text = clip(f"⚠️ {refusal.message}", _LONGEST_REFUSAL)
    if any(each.get("element", {}).get("type") == "file_input" for each in blocks):
        text += "\nファイルは、どれも選び直してください。"
    blocks[place:place] = b.paragraphs(text)
    return form | {"blocks": blocks}


def as_message(view: View) -> Message:
    """The words of an outcome, for someone who closed the modal before it came."""
    lines = [block["text"]["text"] for block in view["blocks"] if block["type"] == "section"]
    lines = lines or [view["title"]["text"]]
    return b.fitted(lambda room: Message(lines[0], [b.paragraph(line, room) for line in lines]))


def sent_by_message(name: str) -> str:
    return f"「{name}」を、kunren からのダイレクトメッセージでお送りしました。"


def downloaded(name: str) -> str:
    return f"「{name}」をダウンロードしました。"


def not_sent(name: str, code: str | None) -> Refusal:
    cause = f"（{code}）" if code else ""
    fix = "少し待って、やり直してください。"
    if code == "missing_scope":
        fix = "設置した人に、権限 files:write と im:write を加えてもらってください。"
    return Refusal(f"「{name}」を Slack に送れませんでした{cause}。{fix}")


def not_in_slack(name: str) -> Refusal:
    return Refusal(
        f"{name} は Slack の外にあるので読めません。ファイルそのものをアップロードしてください。"
    )


def expired(name: str) -> Refusal:
    return Refusal(
        f"{name} の代わりに、Slack からファイルでないもの（HTML など）が届きました。"
        "アップロードし直してください。続くときは「準備と提出」の「点検する」で権限を確かめます。"
    )


def not_fetched(name: str) -> Refusal:
    return Refusal(f"{name} を Slack から受け取れませんでした。少し待って、やり直してください。")


def not_kept(name: str) -> Refusal:
    return Refusal(
        f"{name} が届きませんでした。ページを読み込み直すと、選んだファイルは外れます。"
        "何も登録していません。"
    )


def too_large(name: str, limit: int) -> Refusal:
    return Refusal(
        f"{name} は上限の {limit / 1e6:g} MB を超えています。不要な部分を削ってください。"
    )
