"""What is said of a list's rows and columns, in Japanese."""

from collections.abc import Sequence

from scenarios.readers.tables.columns import ColumnReading
from scenarios.readers.tables.texts import brief

ABOVE_HEADER = "見出しより上の行です。"
REPEATED_HEADER = "見出しの行です。"
TITLE = "表題の行です。"
NOTE = "注記か小見出しの行です。"
TOTAL = "合計の行です。"
HIDDEN_SHEET = "非表示のシートです。"
OTHER_SHEET = "必要な見出しがないシートです。"
TOO_WIDE = (
    '見出しより欄が多くなっています。区切り文字を含む値は "1,400" のように引用符で囲むか、'
    "見出しを足してください。"
)
_MOST_ROWS = 10
_MOST_COLUMNS = 40


def in_sheet(sheet: str | None, reason: str) -> str:
    return f"シート「{sheet}」: {reason}"


def also(rows: Sequence[int]) -> str:
    more = "など" if len(rows) > _MOST_ROWS else ""
    shown = "、".join(map(str, rows[:_MOST_ROWS]))
    return f"（ほかに{len(rows):,}件: {shown}行目{more}）" if rows else ""


def unknown_layout(
    name: str, uses: Sequence[str], example: str, columns: Sequence[ColumnReading]
) -> str:
    listed = list(dict.fromkeys(map(_described, columns)))
    more = "など" if len(listed) > _MOST_COLUMNS else ""
    return (
        f"{name} に{'か'.join(f'「{use}」' for use in uses)}の列が見つかりません。"
        f"あるのは {'、'.join(listed[:_MOST_COLUMNS])}{more} です。"
        f"当てはまる列の見出しを「{uses[0]}」にするか、「A列={uses[0]}」のように"
        f"列の読み方を指定してください。「{example}」のような見出しなら読めます。"
    )


def only_hidden(name: str) -> str:
    return f"{name} は、非表示のシートにしか表がありません。シートを再表示してください。"


def bare(first: Sequence[str]) -> str:
    return (
        f"見出しの行がないものとして、「{brief(next(filter(None, first)))}」の行から読みました。"
        "これが見出しなら、その列の読み方を見出しの名前で指定してください。"
    )


def guessed(column: ColumnReading) -> str:
    return (
        f"{_described(column)}は、中身から「{column.use}」として読みました。"
        "違っていれば、列の読み方を指定してください。"
    )


def doubted(column: ColumnReading, use: str) -> str:
    return (
        f"{_described(column)}は、中身が「{use}」らしくないので読んでいません。"
        "読むなら、列の読み方を指定してください。"
    )


def chosen_twice(use: str, columns: Sequence[ColumnReading]) -> str:
    both = "と".join(map(_described, columns))
    return f"「{use}」に {both} が指定されています。1つにしてください。"


def side_by_side(label: str) -> str:
    return (
        f"「{brief(label)}」の列が複数あります。"
        "表を縦1つにまとめるか、片方の見出しを変えてください。"
    )


def joined_lines(name: str) -> str:
    return f"改行をつないで「{brief(name)}」と読みました。別々の名前なら、行を分けてください。"


def _described(column: ColumnReading) -> str:
    heading = f"「{brief(column.heading)}」" if column.heading else ""
    return f"{column.letter}列{heading}" + (f"（{brief(column.sample)}）" if column.sample else "")
