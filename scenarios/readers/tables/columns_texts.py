"""What is said of a column's use that cannot be given, in Japanese."""

from collections.abc import Collection, Sequence

from scenarios.base.refusal import Refusal
from scenarios.readers.tables.texts import brief

_MOST_LISTED = 30


def unknown_use(column: str, use: str, uses: Collection[str]) -> Refusal:
    return Refusal(
        f"列「{brief(column)}」を「{brief(use)}」としては読めません。"
        f"{'、'.join(uses)} から選んでください。"
    )


def unknown_column(file: str, column: str, names: Sequence[str]) -> Refusal:
    listed = "、".join(map(brief, list(dict.fromkeys(names))[:_MOST_LISTED]))
    return Refusal(
        f"{file} に列「{brief(column)}」はありません。"
        f"見出し（{listed}）か、「C列」のような列の記号で指定してください。"
    )
