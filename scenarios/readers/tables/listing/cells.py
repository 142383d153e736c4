"""What a cell of any list may hold."""

import re
import unicodedata

_NOTHING = re.compile(r"[-‐‑–—―−ー－ｰ─/／]+|なし|無し|未定|不明")
_FIGURE = re.compile(r"[-+(]?\d[\d\s,.:/()eE+\-−‐ー]*(?:人|名|世帯|戸)?")
_MARK = re.compile("[○〇◯◎●△▲✓✔☑×✕✖✗☓]\ufe0f?|不?可|[有無]")
_BULLET = re.compile(r"^(?:(?:[・･①-⑳]|[(（]?\d+[.．)）])\s*(?=\D)|[○◯●■□◆◇]\s*(?=\w))")
_BREAK_BETWEEN_WORDS = re.compile(r"(?<=[!-~])\s*\n\s*(?=[!-~])")


def blank_if_nothing(cell: str) -> str:
    return "" if _NOTHING.fullmatch(cell) else cell


def is_text(cell: str) -> bool:
    """Not a number, a date, a telephone number or a mark."""
    return not (_FIGURE.fullmatch(unicodedata.normalize("NFKC", cell)) or _MARK.fullmatch(cell))


def without_bullet(name: str) -> str:
    """A list that was typed as prose has one before each name."""
    return _BULLET.sub("", name)


def one_line(name: str) -> str:
    """Without the breaks that fit it into its cell."""
    if "\n" not in name:
        return name
    return "".join(map(str.strip, _BREAK_BETWEEN_WORDS.sub(" ", name).splitlines()))
