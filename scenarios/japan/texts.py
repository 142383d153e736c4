"""Why a name finds no municipality or prefecture, in Japanese."""

from collections.abc import Sequence

from scenarios.base.refusal import Refusal


def unknown_municipality(written: str, candidates: Sequence[str]) -> str:
    fix = f"{'、'.join(candidates)} のことですか。" if candidates else ""
    return f"「{written}」という市区町村はありません。{fix}正しい名前に直してください。"


def ambiguous_municipality(written: str, candidates: Sequence[str]) -> str:
    return f"「{written}」は複数あります。{'、'.join(candidates)} のどれかで書いてください。"


def unknown_prefecture(written: str, candidates: Sequence[str]) -> Refusal:
    fix = "、".join(candidates) or "北海道"
    return Refusal(f"「{written}」という都道府県はありません。{fix} のように書いてください。")
