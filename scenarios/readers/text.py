"""The one place where a user's file becomes bytes, and bytes become text."""

import codecs
from pathlib import Path

from scenarios.refusal import Refusal

MAX_FILE_BYTES = 50_000_000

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
        raise Refusal(f"{path} が見つかりません。名前と場所を確かめてください。") from None
    except IsADirectoryError:
        raise Refusal(f"{path} はフォルダです。ファイルを指定してください。") from None
    except OSError as error:
        raise Refusal(
            f"{path} を開けません（{error.strerror}）。読み取りの権限を確かめてください。"
        ) from None
    if len(data) > limit:
        raise Refusal(
            f"{path} は上限の {limit / 1e6:g} MB を超えています。不要な部分を削ってください。"
        )
    return data


def decode(data: bytes, name: str) -> str:
    """Text with `\\n` line ends, from UTF-8, UTF-16 or CP932."""
    for encoding in _candidates(data):
        try:
            text = data.decode(encoding)
        except UnicodeDecodeError:
            continue
        if "\0" not in text:
            return text.lstrip("\ufeff").replace("\r\n", "\n").replace("\r", "\n")
    raise Refusal(f"{name} を文字として読めません。UTF-8 か Shift_JIS で保存し直してください。")


def _candidates(data: bytes) -> tuple[str, ...]:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return (encoding,)
    if b"\0" in data:
        # UTF-16 without its mark: the zero halves of ASCII characters tell the byte order.
        little = data[1::2].count(0) >= data[::2].count(0)
        return ("utf-16-le" if little else "utf-16-be",)
    return ("utf-8", "cp932")
