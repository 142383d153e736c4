"""What is wrong with a file of tables, in Japanese."""

from collections.abc import Sequence

from scenarios.base.files import MAX_FILE_BYTES
from scenarios.readers.tables import limits

BAD_QUOTE = (
    '引用符（"）が閉じていないか、1つの欄が長すぎます。'
    "この行を直すか、Excel で保存し直してください。"
)
TOO_WIDE = (
    '見出しより欄が多くなっています。区切り文字を含む値は "1,400" のように引用符で囲むか、'
    "見出しを足してください。"
)

ABOVE_HEADER = "見出しより上の行です。"
REPEATED_HEADER = "見出しの行です。"
NOTE = "注記か小見出しの行です。"
TOTAL = "合計の行です。"
HIDDEN_SHEET = "非表示のシートです。"
OTHER_SHEET = "必要な見出しがないシートです。"

_STRAY_CELL = "表から遠く離れたセルに値が残っていないか Ctrl+End で確かめ、"


def at(name: str, sheet: str | None, row: int, problem: str) -> str:
    return f"{name} の{f'シート「{sheet}」' if sheet else ''}{row}行目: {problem}"


def in_sheet(sheet: str | None, reason: str) -> str:
    return f"シート「{sheet}」: {reason}"


def brief(text: str) -> str:
    """A user's text, short enough to quote."""
    line = " ".join(text.split())
    return line if len(line) <= 60 else f"{line[:60]}…"


def empty(name: str) -> str:
    return f"{name} は空です。表を書いて保存したファイルを指定してください。"


def document(name: str, kind: str) -> str:
    return (
        f"{name} は {kind} の文書なので読めません。元の Excel ファイルを指定するか、"
        "表をコピーして Excel かテキストファイルに貼り付け、保存してください。"
    )


def not_a_table(name: str) -> str:
    return (
        f"{name} は読める形式の表ではありません。ZIP なら展開し、"
        "それ以外は Excel で開いて .xlsx か CSV で保存し直してください。"
    )


def encrypted(name: str) -> str:
    return f"{name} はパスワードで暗号化されています。パスワードを外して保存し直してください。"


def damaged(name: str) -> str:
    return f"{name} は壊れていて読めません。Excel で開いて .xlsx か CSV で保存し直してください。"


def too_large(name: str) -> str:
    return (
        f"{name} は上限の {MAX_FILE_BYTES / 1e6:g} MB を超えています。不要な部分を削ってください。"
    )


def unpacks_too_large(name: str) -> str:
    return (
        f"{name} は展開すると上限の {limits.MAX_UNPACKED_BYTES / 1e6:g} MB を超えます。"
        "必要な表だけを新しいブックにコピーしてください。"
    )


def too_many_rows(name: str) -> str:
    return (
        f"{name} は上限の {limits.MAX_ROWS:,} 行を超えています。"
        f"{_STRAY_CELL}不要な行を削るかファイルを分けてください。"
    )


def too_many_cells(name: str) -> str:
    return (
        f"{name} は上限の {limits.MAX_CELLS:,} セルを超えています。"
        f"{_STRAY_CELL}不要な行と列を削ってください。"
    )


def exhausting(name: str) -> str:
    return (
        f"{name} は表の範囲が上限を超えているか、壊れています。"
        f"{_STRAY_CELL}必要な表だけを新しいブックにコピーしてください。"
    )


def no_header(name: str, example: str, first: Sequence[str]) -> str:
    return (
        f"{name} に見出しの行が見つかりません（最初の行は「{brief(' | '.join(first))}」）。"
        f"表の上に「{example}」のような見出しを入れてください。"
    )


def side_by_side(label: str) -> str:
    return f"「{label}」の列が複数あります。表を縦1つにまとめるか、片方の見出しを変えてください。"
