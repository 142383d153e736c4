"""Forms for the 災害名, お知らせ and lifeline bulletins."""

from collections.abc import Iterator

from messages.slack.forms.base import Form, FormContext
from messages.slack.kit.blocks import small
from messages.slack.kit.fields import Choice, FormItem, Text, Time, named
from scenarios.situation.kinds.notices import (
    Category,
    DisasterNamed,
    LifelineReported,
    NoticeSent,
    Phase,
)

# Each kind's 標題, 要約, and the headings that its 本文 should answer.
_OUTLINES = {
    Category.WATER: (
        "給水所のご案内",
        "断水している地域で、飲み水をお配りします。",
        ("場所", "日時", "お持ちいただくもの", "お渡しできる量"),
    ),
    Category.BATHING: (
        "入浴できる施設のご案内",
        "自宅のお風呂が使えない方のために、入浴施設を用意しました。",
        ("利用できる方", "場所", "日時", "料金", "お持ちいただくもの"),
    ),
    Category.LODGING: (
        "配慮が必要な方の宿泊先のご案内",
        "避難所での生活が難しい方に、宿泊先をご案内します。",
        ("利用できる方", "期間", "費用", "申込み方法"),
    ),
    Category.VOLUNTEERS: (
        "災害ボランティアのお願い",
        "片付けや避難所の運営を手伝ってくださる方を募ります。",
        ("活動の内容", "期間", "集合場所", "服装と持ち物"),
    ),
    Category.CERTIFICATE: (
        "り災証明書の申請のご案内",
        "住まいに被害があった方の申請を受け付けます。",
        ("窓口", "受付時間", "必要なもの", "片付ける前のお願い"),
    ),
}


def _disaster_name(draft: DisasterNamed, context: FormContext) -> Iterator[FormItem]:
    yield Text("name", "災害名", draft.name, longest=200)  # as in the forms that carry it on


def _notice(draft: NoticeSent, context: FormContext) -> Iterator[FormItem]:
    title, summary, headings = _OUTLINES.get(draft.category, ("", "", ()))
    outline = "".join(f"【{each}】\n\n" for each in (*headings, "問い合わせ先")) if headings else ""
    yield Choice("category", "種類", named(Category), draft.category)
    if not (headings or draft.title):
        kinds = (f"{kind}： {'、'.join(asked)}" for kind, (*_, asked) in _OUTLINES.items())
        yield small("\n".join(["本文に書くことの目安", *kinds]))
    yield Text("title", "標題", draft.title or title)
    yield Text("summary", "要約", draft.summary or summary)
    yield Text("body", "本文", draft.body or outline, lines=True)
    if context.shows_all or draft.disaster_name:
        yield Text("disaster_name", "災害名", draft.disaster_name, longest=200, required=False)


def _lifeline(draft: LifelineReported, context: FormContext) -> Iterator[FormItem]:
    yield Choice("phase", "区分", named(Phase), draft.phase)
    yield Time("at", "時刻", draft.at)
    yield Text("area", "影響のある地域", draft.area)
    yield Text("body", "支障と復旧の状況", draft.body, lines=True)


FORMS = (
    Form(DisasterNamed, "災害名の登録", _disaster_name),
    Form(NoticeSent, "お知らせ", _notice),
    Form(LifelineReported, "ライフライン情報", _lifeline),
)
