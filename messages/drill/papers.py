"""The words that the papers share with the forms that fill them in."""

from scenarios.base.refusal import Refusal
from scenarios.drill.events import Checking, Column

COLUMNS = {Column.PLANNED: "予定", Column.ACTUAL: "実績"}
CHECKING = {
    Checking.VIEWER: "Lアラートビューワ",
    Checking.SYSTEM: "県防災システム",
    Checking.DATA_BROADCAST: "データ放送",
}
RELAYED = {True: "有", False: "無"}
CONTACT = {
    "office": "担当部署",
    "person": "担当者",
    "telephone": "電話",
    "email": "メールアドレス",
    "on_the_day": "当日の連絡先",
}
OFFICE = ("office", "person", "telephone", "email")  # of those, what holds after the drill too


def not_an_address() -> Refusal:
    return Refusal("メールアドレスに @ がありません。確かめて入れ直してください。", field="email")


def not_a_list_of_names(field: str, most: int, longest: int) -> Refusal:
    return Refusal(
        f"名前は1行に1つずつ、{longest}文字以内で、{most}行までにしてください。", field=field
    )


def no_municipality() -> Refusal:
    return Refusal("どの市町村かを選んでください。", field="municipality")


def no_reason() -> Refusal:
    return Refusal("実施調査票に載せるため、理由を入力してください。", field="reason")


def absent_and_withdrawn(name: str) -> Refusal:
    return Refusal(
        f"{name} が、不参加と取り下げの両方で選ばれています。どちらかを外してください。",
        field="withdrawn",
    )


def nothing_actual_yet() -> Refusal:
    return Refusal("実績と所見は、訓練が始まってから記入できます。")
