"""A 伝達文 at the terminal."""

from collections.abc import Sequence
from pathlib import Path

from messages.broadcast import Medium, Part
from scenarios.base.refusal import Refusal

A_CONTINUING_ORDER = "「4=柚ノ木」や「landslide:3=宮ノ川」の形"
A_READING = "「柚ノ木=ゆのき」の形（読みはかな）"


def shown(parts: Sequence[Part], medium: Medium) -> str:
    return "\n\n".join(
        f"── {medium.label} {number}/{len(parts)}  {part.measure}\n"
        + (f"表題: {part.title}\n" if part.title else "")
        + part.body
        + _readings(part)
        for number, part in enumerate(parts, 1)
    )


def _readings(part: Part) -> str:
    readings = part.speech.readings if part.speech else ()
    lines = [f"{name}　{kana or '（読み不明・要確認）'}" for name, kana in readings]
    if not all(kana for _, kana in readings):
        lines.append("読みは --reading 名前=かな で指定できます。")
    return "\n".join(["\n\n── 読み", *lines]) if lines else ""


def no_own_wording(folder: Path) -> str:
    return f"{folder} にはこの伝達文に使える文例がないため、標準の文面にしました。"


def lists_unread(error: Exception) -> str:
    """Any other exception's own text may hold the database's password."""
    other = f"データベースを読めません（{type(error).__name__}）。DATABASE_URL を確かめてください。"
    cause = error.message if isinstance(error, Refusal) else other
    return (
        "取り込んだ読みや地域分けを使わずに作りました。"
        f"避難場所が災害に合うかも確かめていません。{cause}"
    )


def option_at_fault(option: str) -> str:
    return f"（{option}）"
