"""The one place where a user's file becomes bytes, and bytes become text."""

import codecs
import re
from os.path import isdir
from pathlib import Path

from scenarios.base import texts

MAX_FILE_BYTES = 50_000_000
MAX_CHARACTERS = 50_000_000  # of all the values in a file, with each repetition counted

_SAMPLE_BYTES = 100_000
_JAPANESE = re.compile("[\u3040-\u9fff]")
# Rich text, as macOS's TextEdit saves by default, is all ASCII and would pass for plain text.
_DOCUMENTS = (b"{\\rtf", b"%PDF-", b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def read_bytes(path: Path, *, limit: int = MAX_FILE_BYTES) -> bytes:
    try:
        with path.open("rb") as file:
            data = file.read(limit + 1)
    except FileNotFoundError:
        raise texts.not_found(path) from None
    except OSError as error:
        # Windows reports a folder as a lack of permission.
        if isdir(path):  # noqa: PTH112 - Path's can raise
            raise texts.is_a_folder(path) from None
        raise texts.cannot_open(path, error) from None
    if len(data) > limit:
        raise texts.too_large(path, limit)
    return data


def decode(data: bytes, name: str) -> str:
    """Text with `\\n` line ends, from UTF-8, UTF-16 or CP932."""
    if data.startswith(_DOCUMENTS):
        raise texts.not_plain_text(name)
    readable = 0
    for encoding in _candidates(data):
        try:
            text = data.decode(encoding)
        except UnicodeDecodeError as error:
            readable = max(readable, error.object[: error.start].count(b"\n"))
            continue
        if "\0" not in text:
            return text.lstrip("\ufeff").replace("\r\n", "\n").replace("\r", "\n")
        readable = max(readable, text.partition("\0")[0].count("\n"))
    raise texts.not_text(name, readable)


def _candidates(data: bytes) -> tuple[str, ...]:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return (encoding,)
    if b"\0" in data and not _mostly_utf8(data):
        # UTF-16 without its mark, unless the zero is a stray one: only the right byte order
        # shows the separators. Counting zeros would mislead, since 一 and the wide space have one.
        order = max(("utf-16-le", "utf-16-be"), key=lambda each: _separators(data, each))
        if _separators(data, order):
            return (order,)
    return ("utf-8",) if _mostly_utf8(data) else ("utf-8", "cp932")


def _mostly_utf8(data: bytes) -> bool:
    """UTF-8 with a damaged byte may well pass as CP932, and would then be read as nonsense."""
    text = data[:_SAMPLE_BYTES].decode("utf-8", "replace")
    return len(_JAPANESE.findall(text)) > 3 * text.count("\ufffd")


def _separators(data: bytes, encoding: str) -> int:
    return sum(map(data[:_SAMPLE_BYTES].decode(encoding, "ignore").count, "\n\r\t,;: "))
