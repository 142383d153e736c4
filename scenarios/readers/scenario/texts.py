"""What the reader of a scenario's table has to say, in Japanese."""

from collections.abc import Sequence
from datetime import time
from functools import partial

from scenarios.base.refusal import Refusal
from scenarios.base.times import hhmm
from scenarios.plan.checks import Finding, Place, Severity
from scenarios.plan.from_yaml import MAX_STEPS
from scenarios.readers.scenario.limits import MAX_MEMBERS
from scenarios.readers.tables import texts as table_texts

_warning = partial(Finding, Severity.WARNING)
_note = partial(Finding, Severity.NOTE)

EXAMPLE_HEADER = "項番、開始時間、入力期限、想定事象、入力する内容、備考"
TOO_LONG = "名前は60文字、文は2,000文字までです。短くするか、行を分けてください。"
LONE_TIME = (
    "欄の区切りが空白だけなので、この時刻が開始時間か入力期限かを決められません。"
    "Excel に貼り付けて、列をそろえてください。"
)

HIDDEN_SHEET = _note("skipped-row", "非表示のシートは読んでいません。使うなら再表示してください。")
NUMBERED = _note("numbered", "項番のない行があるので、上から順に番号を付け直しました。")
FORM_NOT_CHANGED = _warning(
    "edit-not-understood",
    "「フォームの設定」の書き換えを読み取れず、元のままにしました。"
    "ほかの行の書き方に合わせるか、YAML の task を直してください。",
)
WORDS_DIFFER = _warning(
    "edit-incomplete",
    "文に書かれた地区と「フォームの設定」の地区が違います。両方を同じ地区に直してください。",
)
PROXY_FOR_NOBODY = _note(
    "proxy-unnamed",
    "代行入力とありますが、対象の市町村が読み取れません。県が入力するなら、"
    "「（○○村: 代行入力）」のように書いてください。",
)


def refusal(name: str, place: Place, problem: str) -> Refusal:
    return Refusal(table_texts.at(name, place.sheet, place.row, problem))


def no_steps(name: str) -> Refusal:
    return Refusal(f"{name} には見出しの下に項目がありません。1行に1項目ずつ書いてください。")


def too_many(name: str) -> Refusal:
    return Refusal(
        f"{name} は大きすぎます。"
        f"項目は{MAX_STEPS:,}件、参加者は{MAX_MEMBERS:,}件以内にしてください。"
    )


def unknown_role(written: str, known: Sequence[str]) -> str:
    return (
        f"区分「{table_texts.brief(written)}」はありません。{'、'.join(known)} から選んでください。"
    )


def skipped(text: str) -> Finding:
    return _note(
        "skipped-row", f"「{table_texts.brief(text)}」は項目ではないので、読み飛ばしました。"
    )


def delayed(minutes: int) -> Finding:
    return _note("delayed", f"別表の開始時刻に合わせて、表の時刻を{minutes}分遅らせました。")


def renumbered(number: int) -> Finding:
    return _warning(
        "duplicate-number",
        f"項番{number}が重なっているので、上から順に付け直しました。元の表も直してください。",
    )


def spaced(first: time, minutes: int) -> Finding:
    return _warning(
        "no-times",
        f"時刻がないので、{hhmm(first)} から{minutes}分おきに並べました。"
        "変えるなら「開始時間」の列に書いてください。",
    )


def borrowed_start(start: time) -> Finding:
    return _warning(
        "no-start", f"開始時間が読み取れないので、{hhmm(start)} にしました。時刻を書いてください。"
    )


def listed_once(name: str) -> Finding:
    return _warning(
        "members-differ",
        f"{name} は、別表と「市町村名」の行の片方にしかありません。参加者には入れました。"
        "両方をそろえてください。",
    )


def proxy_from_note(names: Sequence[str]) -> Finding:
    return _note(
        "proxy-from-note",
        f"表の外の注記により、{'、'.join(names)} のこの項目を代行入力にしました。"
        "別の項目なら、その備考に書いてください。",
    )
