"""A 伝達文 at the terminal."""

from collections.abc import Sequence
from pathlib import Path

from messages.broadcast import Medium, Part
from scenarios.base.refusal import Refusal


def shown(parts: Sequence[Part], medium: Medium) -> str:
    return "\n\n".join(
        f"── {medium.label} {number}/{len(parts)}  {part.measure}\n"
        + (f"表題: {part.title}\n" if part.title else "")
        + part.body
        for number, part in enumerate(parts, 1)
    )


def no_own_wording(folder: Path) -> str:
    return f"{folder} にはこの伝達文に使える文例がないため、標準の文面にしました。"


def areas_unread(error: Exception) -> str:
    """Any other exception's own text may hold the database's password."""
    other = f"データベースを読めません（{type(error).__name__}）。DATABASE_URL を確かめてください。"
    cause = error.message if isinstance(error, Refusal) else other
    return f"取り込んだ地区の地域分けを使わずに作りました。{cause}"
