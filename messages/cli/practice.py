"""The words of the demo and the rehearsal."""

from collections.abc import Mapping
from datetime import datetime

from messages.drill.overview import STATES
from scenarios.base.refusal import Refusal
from scenarios.base.times import hhmm
from scenarios.drill.state import State

PAUSE, RESUME, NEXT, FINISH = "一時停止", "再開", "次のカードへ", "最後まで進める"
BOARD, REPORT = "進行ボード", "結果報告書"
COORDINATORS_PAGE, OWN_PAGE = "全体の一覧", "参加ページ"
REHEARSING = "リハーサル中"
HOW_TO_STOP = "終えるには Ctrl-C を押します。ここでの入力は保存されません。"
TRY_BLIND = (
    "このシナリオは判断を問います。--blind を付けると、答えの入っていないフォームになります。"
)

BEFORE_FINISHING = "あなたの分も含めて残りをすべて自動で報告し、訓練を終えて結果報告書を開きます。"
HURRYING = "時計を進めています。そのあいだの報告は、自動で届きます。"
WHILE_PAUSED = f"カードも期限も止まっています。入力はできます。続けるには「{RESUME}」を押します。"
IN_A_FORM = f"欄を埋めて、緑のボタンで送ります。考える時間がほしいときは「{PAUSE}」を押します。"
READING = "読み終えたら「閉じる」を押します。"
REQUEST_CAME = "代行入力の依頼が届いています。「代行入力する」で内容を確かめるか、差し戻します。"
CONTACT_CAME = "連絡が届いています。内容を読んで、緑のボタンで応じてください。"
ROLL_CAME = "点呼です。「参加できます」を押してください。"
RESPONSES_CAME = "対応の記録が届いています。進行ボードの「対応の一覧」で、返信と評価ができます。"
ALL_DONE = f"いま報告するものはありません。「{NEXT}」で、待たずに先へ進めます。"
NO_CARD_LEFT = f"あなたに届くカードは、もうありません。「{FINISH}」で、結果を見られます。"
WRITING_UP = "結果をまとめています。"

VAGUE_CORRECTION = "先ほどの内容は間違いでした。"

_LONGEST_TITLE = 100

_SAMPLES = {
    "発令理由": "大雨で災害の危険が高まったため",
    "特記事項": "町道1路線が倒木で通行止め",
    "訂正内容": "対象に誤りがあったため訂正します。",
    "災害名": "訓練大雨",
    "次の担当者": "交代要員",
    "実施できなかった理由": "対象になる地区や避難所がなかったため",
    "差し戻す理由": "いまの状況と合わないため",
    "理由": "庁舎の回線が不安定なため",
    "行った対応": "内容を聞き取り、担当の班に確認を頼んだ。（模擬）",
    "影響のある地域": "市街地の一部",
}


def staff(participant: str) -> str:
    return f"{participant}の担当者"


def simulated(title: str) -> str:
    """The results name real municipalities, and must not pass for how they really did."""
    return f"{title[:_LONGEST_TITLE]}（参加者は模擬）"


def sample_text(label: str) -> str:
    return _SAMPLES.get(label, f"模擬の{label}")


def status(now: datetime, state: State, next_card: datetime | None) -> str:
    coming = f"　次のカード {hhmm(next_card)}" if next_card and state is not State.PAUSED else ""
    return f"{hhmm(now)}　{STATES[state]}{coming}"


def welcome(participant: str) -> str:
    return (
        f"あなたは{staff(participant)}です。ほかの団体は自動で動きます。「{NEXT}」で始めましょう。"
    )


def your_step(number: int) -> str:
    return f"カードの項番{number}を、緑のボタンから報告してください。"


def sent_back(number: int) -> str:
    return f"項番{number}が差し戻されました。返信で理由を読み、もう一度送ってください。"


def request_is_open(prefecture: str) -> str:
    return f"{prefecture}の代行入力を待っています。役を替えると、入力する側も試せます。"


def response_waits(prefecture: str) -> str:
    return f"対応への返信と評価は、{prefecture}の役になると試せます。このまま先へも進めます。"


def ended(prefecture: str) -> str:
    return (
        f"訓練はここまでです。「{REPORT}」は、何度でも開けます。"
        f"Excel の結果と実施調査票は、{prefecture}のチャンネルにあります。"
    )


def room_is_open(url: str) -> str:
    return f"練習室を開きました: {url}"


def bad_rate() -> Refusal:
    return Refusal("--mistakes は、0 から 1 の間で指定してください。例: 0.2")


def audit(counts: Mapping[str, object]) -> str:
    return (
        "カード {cards_posted}枚（{steps_posted}項目）、市町村の報告 {reports_recorded}/"
        "{reports_expected}件、欠落 {lost}件、重複 {duplicates}件\n"
        "わざとの誤り {mistakes_seeded}件、検出 {mistakes_caught}件、誤検出 {false_flags}件"
    ).format_map(counts)


def went_wrong() -> Refusal:
    return Refusal(
        "リハーサルで、欠落、重複、Slack の制限超過のどれかがありました。"
        "kunren scenario check でシナリオを確かめてください。"
    )
