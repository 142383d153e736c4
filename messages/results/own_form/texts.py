"""Why a template cannot be filled, and what filling it does not keep."""

from collections.abc import Iterable

from messages.results.cells import printable, shortened
from messages.text import MARK
from scenarios.base.refusal import nearest
from scenarios.readers.tables import limits
from scenarios.readers.tables.texts import at

DRAWINGS = "様式にあった図形・画像・グラフは、消えたりずれたりします。元の様式と見比べてください。"

EXAMPLE_NAME = "様式のひな形.xlsx"
EXAMPLE_SHEET = "差し込み項目"
HOW_TO = (
    "二重の波かっこで囲んだ項目を、お手持ちの様式の、値を入れたいセルに写してください。",
    "ほかのシートの項目を書いた行は、件数の分だけ繰り返します。",
)


def unfilled_name(drill_id: int) -> str:
    return f"訓練{drill_id}_様式に差し込めませんでした.txt"


def unfilled(reason: str) -> str:
    return (
        f"{MARK}{reason}\n様式を直して、「準備と提出」の「様式を登録」から登録し直してください。\n"
    )


def place(file: str, sheet: str, cell: str) -> str:
    return f"{file} のシート「{sheet}」のセル {cell}"


def no_placeholder(file: str) -> str:
    return (
        f"{file} に差し込み項目がありません。"
        "値を入れたいセルに {{報告数}} のように書いてください。"
    )


def unknown(where: str, written: str, known: Iterable[str]) -> str:
    written = shortened(printable(written), 60)
    alike = "、".join(f"{{{{{name}}}}}" for name in nearest(written, known))
    return (
        f"{where}: {{{{{written}}}}} という差し込み項目はありません。"
        + (f"{alike} のことですか。" if alike else "")
        + "結果のブックの「概要」にある項目名か、「シート名.列名」に直してください。"
    )


def unclosed(where: str) -> str:
    return f"{where}: 差し込み項目が閉じていません。{{{{報告数}}}} のように書いてください。"


def in_formula(where: str) -> str:
    return (
        f"{where}: 数式の中には差し込めません。"
        "差し込み項目を別のセルに書き、数式からそのセルを参照してください。"
    )


def merged_downwards(where: str) -> str:
    return f"{where}: 縦に結合したセルは繰り返せません。結合を解き、1件を1行に収めてください。"


def two_tables(where: str, first: str, second: str) -> str:
    return (
        f"{where}: 1つの行に「{first}」と「{second}」の列は並べられません。別の行に分けてください。"
    )


def too_many_repeating(file: str, sheet: str, row: int) -> str:
    problem = (
        f"繰り返す行が上限の {limits.MAX_REPEATING_ROWS} 行を超えています。"
        "行は件数の分だけ自動で増えるので、差し込み項目は表ごとに1行だけ書いてください。"
    )
    return at(file, sheet, row, problem)


def grows_too_large(file: str, sheet: str, row: int) -> str:
    problem = (
        f"この行を繰り返すと、増えるセルが上限の {limits.MAX_FORM_CELLS:,} 個を超えます。"
        "表より右の列を削除するか、繰り返す行を減らしてください。"
    )
    return at(file, sheet, row, problem)
