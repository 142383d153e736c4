"""What the reader of a scenario's table has to say, in Japanese."""

from collections.abc import Sequence
from datetime import time
from functools import partial

from scenarios.base.refusal import Refusal
from scenarios.base.times import hhmm
from scenarios.plan.checks import Finding, Place, Severity
from scenarios.plan.from_yaml import MAX_STEPS
from scenarios.readers.scenario.columns.vocabulary import Column
from scenarios.readers.scenario.limits import MAX_MEMBERS
from scenarios.readers.tables import texts as table_texts
from scenarios.readers.tables.columns import ColumnReading, letter_of

_warning = partial(Finding, Severity.WARNING)
_note = partial(Finding, Severity.NOTE)

EXAMPLE_HEADER = "項番、開始時間、入力期限、想定事象、入力する内容、備考"
TOO_LONG = "名前は60文字、文は2,000文字までです。短くするか、行を分けてください。"
EVERYONE = "市町村"
IN_CHARGE = "担当"
REMARK = "注記"
COMMON_START = "全体の時刻"
_OVERRIDE = "違っていれば、列の読み方を指定してください。"
_SHOWN = {
    Column.START: "カードはこの時刻に出ます。",
    Column.STORY_TIME: "カードに載せるだけで、カードを出す時刻には使いません。",
    Column.EXPECTED: "参加者には見えません。",
    Column.NOTES: "参加者には見えません。",
    Column.EVENT: "参加者のカードに載ります。",
    Column.TITLE: "参加者のカードに載ります。",
}

SPACED = _warning(
    "cells-assumed",
    "欄の区切りが空白だけなので、どの言葉がどの列かを中身から決めました。"
    "違っていれば、Excel に貼り付けて列をそろえてください。",
)
REFERENCE_TABLE = _warning(
    "skipped-table",
    "この表には時刻も参加者もないので、資料とみて読んでいません。"
    "カードにするなら、時刻の列と「市町村名」の行を足してください。",
)
BLANK_CARD = _warning(
    "blank-card",
    "参加者のカードに載せる文がありません。「想定事象」か「入力する内容」を書いてください。",
)
HIDDEN_SHEET = _note("skipped-row", "非表示のシートは読んでいません。使うなら再表示してください。")
NUMBERED = _note("numbered", "項番がないか整数でない行があるので、上から順に番号を付け直しました。")
NUMBERED_TOGETHER = _note(
    "numbered", "いくつかの表を1つにしたので、時刻の順に番号を付け直しました。"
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
    if place.column is not None:
        problem += f"（セル {letter_of(place.column)}{place.row}）"
    return Refusal(table_texts.at(name, place.sheet, place.row, problem))


def no_steps(name: str) -> Refusal:
    return Refusal(f"{name} には見出しの下に項目がありません。1行に1項目ずつ書いてください。")


def too_many(name: str) -> Refusal:
    return Refusal(
        f"{name} は大きすぎます。"
        f"項目は{MAX_STEPS:,}件、参加者は{MAX_MEMBERS:,}件以内にしてください。"
    )


def no_columns(name: str) -> Refusal:
    return Refusal(f"{name} は表ではないので、列の読み方は指定できません。指定を外してください。")


def unknown_layout(name: str, columns: Sequence[ColumnReading]) -> str:
    listed = table_texts.brief("、".join(each.name for each in columns))
    found = (
        f"列（{listed}）のどれが時刻で、どれが内容か分かりません"
        if columns
        else "中に表が見つかりません"
    )
    return (
        f"{name} の{found}。列の読み方を指定するか、"
        f"表の上に「{EXAMPLE_HEADER}」のような見出しを入れてください。"
    )


def column_assumed(column: ColumnReading, use: Column) -> Finding:
    heading = f"「{table_texts.brief(column.heading)}」" if column.heading else ""
    return _warning(
        "column-assumed",
        f"{column.letter}列{heading}は「{use.label}」として読みました。"
        f"{_SHOWN.get(use, '')}{_OVERRIDE}",
    )


def unknown_role(written: str, known: Sequence[str]) -> Finding:
    return _warning(
        "role-assumed",
        f"区分「{table_texts.brief(written)}」は参加者の区分ではないので、使っていません。"
        f"参加者の区分なら、{'、'.join(known)} から選んでください。",
    )


def annex_column_unused(heading: str) -> Finding:
    return _note("skipped-column", f"別表の列「{table_texts.brief(heading)}」は使っていません。")


def form_not_understood(cell: str) -> Finding:
    return _warning(
        "edit-not-understood",
        f"「フォームの設定」の「{table_texts.brief(cell)}」を読み取れないので、使っていません。"
        "ほかの行の書き方に合わせてください。",
    )


def counted_from(origin: time) -> Finding:
    return _note("counted-times", f"経過時間は、{hhmm(origin)} から数えて時刻にしました。")


def no_origin(origin: time) -> Finding:
    return _warning(
        "no-times",
        f"経過時間をいつから数えるかが書かれていないので、{hhmm(origin)} からとしました。"
        "変えるなら、表の上に「発災 9:00」のように書いてください。",
    )


def day_note(day: str) -> str:
    return f"表の日付: {day}"


def elapsed(cell: str) -> str:
    return f"{cell}分経過" if cell.isdecimal() else f"{cell} 経過"


def kept_back(text: str) -> Finding:
    return _warning(
        "kept-from-cards",
        f"「{table_texts.brief(text)}」は進行役に向けた文とみて、参加者には見せません。"
        "見せるなら、「※」や括弧を外すか、「留意事項」の行に書いてください。",
    )


def days_after(days: int) -> str:
    return f"{days}日後" if days > 0 else f"{-days}日前"


def addressee_assumed(*, above: bool) -> Finding:
    return _warning(
        "addressee-assumed",
        f"付与先が空欄なので、{'上の行と同じ' if above else '全員'}としました。"
        "違っていれば、市町村名か「全市町村」を書いてください。",
    )


def left_out(name: str) -> Finding:
    return _warning(
        "addressee-assumed",
        f"{table_texts.brief(name)} の時刻が空欄なので、この項目は行わないものとしました。"
        "行うなら時刻を、行わないなら「―」を書いてください。",
    )


def without_steps(names: Sequence[str]) -> Finding:
    return _warning(
        "member-without-steps",
        f"{table_texts.brief('、'.join(names))} には表に項目がないので、参加者に入れていません。"
        "参加するなら、その行か列を足してください。",
    )


def several_answers(text: str) -> Finding:
    return _warning(
        "several-acts",
        f"「{table_texts.brief(text)}」には入力が2つ以上あるので、対応を文で書く項目にしました。"
        "フォームで入力させるなら、1行に1つずつ、分けて書いてください。",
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
