"""What is wrong with a file of tables, in Japanese."""

from collections.abc import Sequence

from scenarios.base.files import MAX_CHARACTERS, MAX_FILE_BYTES
from scenarios.readers.tables import limits

BAD_QUOTE = (
    '引用符（"）が閉じていないか、1つの欄が長すぎます。'
    "この行を直すか、Excel で保存し直してください。"
)
TOO_MANY_COLUMNS = (
    f"上限の {limits.MAX_COLUMNS:,} 列を超えています。改行と区切り文字を確かめてください。"
)

_STRAY_CELL = "表から遠く離れたセルに値が残っていないか Ctrl+End で確かめ、"
_COPY_OUT = "必要な表だけを新しいブックにコピーしてください。"
_RANGES_TOO_LARGE = (
    f"結合やリンクをしたセルが上限の {limits.MAX_FORM_CELLS_IN_RANGES:,} 個を超えています。"
)


def at(name: str, sheet: str | None, row: int, problem: str) -> str:
    return f"{name} の{f'シート「{sheet}」' if sheet else ''}{row}行目: {problem}"


def place(name: str, sheet: str | None, area: str | None) -> str:
    return name + (f" のシート「{brief(sheet)}」" if sheet else "") + (f"の {area}" if area else "")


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
        f"大きな画像を除くか、{_COPY_OUT}"
    )


def too_many_rows(where: str) -> str:
    return (
        f"{where}: 上限の {limits.MAX_ROWS:,} 行を超えています。"
        f"{_STRAY_CELL}不要な行を削るかファイルを分けてください。"
    )


def too_many_cells(where: str) -> str:
    return (
        f"{where}: 上限の {limits.MAX_CELLS:,} セルを超えています。"
        f"{_STRAY_CELL}不要な行と列を削ってください。"
    )


def overlapping_merges(where: str) -> str:
    return f"{where}: セルの結合が重なっています。{_COPY_OUT}"


def too_much_text(where: str) -> str:
    return (
        f"{where}: 文字数の合計が上限の {MAX_CHARACTERS:,} 文字を超えています。"
        "多くの行にコピーしたり結合したりした長い文を削ってください。"
    )


def cell_too_long(where: str) -> str:
    return f"{where}: 上限の {limits.MAX_CELL_CHARACTERS:,} 文字を超えています。縮めてください。"


def exhausting(where: str) -> str:
    return f"{where}: 表の範囲が上限を超えているか、壊れています。{_STRAY_CELL}{_COPY_OUT}"


def too_slow(name: str) -> str:
    return (
        f"{name} は上限の {limits.MAX_SECONDS} 秒では読めません。"
        f"結合や書式が多すぎるか、壊れています。{_COPY_OUT}"
    )


def not_a_form(name: str) -> str:
    return (
        f"{name} は様式として読めません。"
        "Excel で開き、「Excel ブック（.xlsx）」として保存し直してください。"
    )


def too_many_form_cells(where: str) -> str:
    return (
        f"{where}: 値や書式のあるセルと行が上限の {limits.MAX_FORM_CELLS:,} 個を超えています。"
        "Ctrl+End で最後のセルを確かめ、様式の外の行と列を削除してください。"
    )


def too_many_ranges(where: str) -> str:
    return (
        f"{where}: 結合とハイパーリンクが上限の {limits.MAX_FORM_RANGES:,} か所を超えています。"
        "使わない行やシートを削除してください。"
    )


def merge_too_large(where: str) -> str:
    return f"{where}: この結合で、{_RANGES_TOO_LARGE}結合を解くか、必要な範囲に縮めてください。"


def link_too_large(where: str) -> str:
    return (
        f"{where}: このハイパーリンクで、{_RANGES_TOO_LARGE}リンクは1つのセルに付け直してください。"
    )


def no_header(name: str, example: str, first: Sequence[str]) -> str:
    return (
        f"{name} に見出しの行が見つかりません（最初の行は「{brief(' | '.join(first))}」）。"
        f"表の上に「{example}」のような見出しを入れてください。"
    )
