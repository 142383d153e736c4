"""Why a warning, a threshold or a measured value is refused, in Japanese."""

from collections.abc import Sequence

from scenarios.base.refusal import Refusal


def ambiguous_warning(name: str, one: str, other: str) -> Refusal:
    return Refusal(
        f"「{name}」は {one} と {other} のどちらかで書いてください。",
        field="thresholds",
    )


def mixed_warnings() -> Refusal:
    return Refusal("種類の違う警報の基準は、分けて入れてください。", field="thresholds")


def thresholds_out_of_order(lower: str, higher: str) -> Refusal:
    return Refusal(
        f"{lower}の基準が{higher}より大きくなっています。値を確かめてください。",
        field="thresholds",
    )


def not_a_number(written: str, of: str, units: Sequence[str], field: str) -> Refusal:
    unit = f"（単位は {units[0]}）" if units else ""
    return Refusal(
        f"{of}「{written}」を数として読めません。4.0 のように書いてください{unit}。",
        field=field,
    )


def negative(written: str, of: str, field: str) -> Refusal:
    return Refusal(f"{of}「{written}」が負の数です。0 以上の数を書いてください。", field=field)


def unknown_warning(written: str, likely: Sequence[str]) -> Refusal:
    fix = "、".join(likely)
    return Refusal(
        f"「{written}」という警報・注意報はありません。{fix} のように書いてください。",
        field="warnings",
    )
