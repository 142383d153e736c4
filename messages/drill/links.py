"""What goes with a link, whether it is mailed, printed or shown."""

from collections.abc import Mapping
from pathlib import Path

from scenarios.base.refusal import Refusal
from scenarios.base.times import TOKYO
from scenarios.drill.links import Visitor
from scenarios.drill.state import Drill

RENEWED = "リンクを作り直しました。前のリンクは、もう使えません。"
OTHERS_RENEWED = "ほかの全団体のリンクも作り直しました。メールで届かない団体には、配り直します。"
SHOWS_OTHERS = (
    "進行役のリンクからは、ほかの団体のリンクも見られます。見られたおそれがあれば、"
    "進行役のページの「リンクの配布」で、全団体の分も作り直してください。"
)
WITHOUT_INVITATION = (
    "Slack に入れない人も、リンクから参加できます。"
    "リンクは、進行ボードの「リンクの配布」で出せます。"
)


def page_name(drill: Drill, holder: str) -> str:
    return "進行役のページ" if holder == drill.links.coordinator else f"{holder}の訓練のページ"


def introduction(drill: Drill, holder: str) -> str:
    schedule = drill.schedule
    dates = [card.released_at or schedule.due_at(card) for card in schedule.cards.values()]
    start = min(dates, default=drill.start).astimezone(TOKYO)
    when = f"{start.year}年{start.month}月{start.day}日 {start:%H:%M}"
    return f"「{drill.plan.title}」（{when} 開始）の、{page_name(drill, holder)}です。"


def advice(drill: Drill, holder: str) -> list[str]:
    if holder == drill.links.coordinator:
        return [
            "このリンクを知っている人は、だれでも進行役の操作ができ、全団体のリンクも見られます。"
            "参加団体には渡さないでください。",
            "会場の画面に映すときは、ページの「壁面表示」で、アドレス欄を隠してください。",
            "漏れたときは、ページの「リンクの配布」で作り直せます。",
        ]
    has_districts = drill.participants[holder].situation.places.labels
    what = "地区の名前を" if has_districts else "表示されることを"
    return [
        "パソコンでもスマートフォンでも開けます。登録やパスワードは要りません。",
        f"訓練の前に一度開いて、{what}確かめてください。当日は、開いたままにします。",
        f"このリンクを知っている人は、だれでも {holder} として報告できます。"
        "同じ団体の担当者にだけ渡してください。",
        f"開けないときや、ほかに漏れたときは、{drill.plan.prefecture}の進行役に連絡してください。",
    ]


def visitor_name(visitor: Visitor, *, named: bool = True) -> str:
    if named and visitor.name:
        return f"{visitor.name}（{visitor.holder}のリンク）"
    return f"{visitor.holder}のリンク"


def listed(drill: Drill, urls: Mapping[str, str]) -> list[str]:
    """For the command line."""
    own = drill.links.coordinator
    return [f"{name}{'（進行役）' * (name == own)}\t{url}" for name, url in urls.items()]


def sheets_written(path: Path, count: int) -> str:
    return (
        f"{path} に{count}団体分を書き出しました。印刷して、各団体にその1枚だけを渡してください。"
    )


def not_html(path: Path) -> Refusal:
    return Refusal(f"--out の「{path}」には書き出せません。名前の終わりを .html にしてください。")


def no_mail_alone() -> Refusal:
    return Refusal(
        "--no-mail は、リンクを作り直すときの指定です。「--renew 団体」と一緒に使ってください。"
    )


def renewed_but(unwritten: Refusal) -> Refusal:
    return Refusal(
        f"{unwritten.message}リンクは作り直してあります。--renew を付けずに、やり直してください。"
    )


def renewed(drill: Drill, holder: str, *, mailed: bool) -> str:
    addresses = len(drill.addresses_of(holder)) if mailed and drill.doors.mails_links else 0
    how = (
        f"名簿の{addresses}件のアドレスにメールで送ります。"
        if addresses
        else "メールでは送りません。担当者に伝えてください。"
    )
    return f"{holder} の{RENEWED}新しいリンクは、{how}"
