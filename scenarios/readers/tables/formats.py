"""Tell what a file is from its content, since extensions lie."""

import io
import re
import zipfile

from scenarios.base.files import MAX_FILE_BYTES, decode
from scenarios.base.refusal import Refusal
from scenarios.readers.tables import limits, texts
from scenarios.readers.tables.delimited import read_delimited
from scenarios.readers.tables.table import Table
from scenarios.readers.tables.workbook import read_workbook

_ZIP = (b"PK\x03\x04", b"PK\x05\x06")
_OFFICE_97 = b"\xd0\xcf\x11\xe0"
_PDF = re.compile(rb"(\xef\xbb\xbf)?\s*%PDF-")
_MARKUP = re.compile(r"\s*<(\?xml|!doctype|html|table|meta)", re.IGNORECASE)


def read_tables(data: bytes, name: str) -> list[Table]:
    """Every sheet that holds anything: at least one. `name` is only for messages."""
    if len(data) > MAX_FILE_BYTES:
        raise Refusal(texts.too_large(name))
    tables = [table for table in _read(data, name) if table.rows]
    if not tables:
        raise Refusal(texts.empty(name))
    return tables


def _read(data: bytes, name: str) -> list[Table]:
    if _PDF.match(data):
        raise Refusal(texts.document(name, "PDF"))
    if data.startswith(b"{\\rtf"):
        raise Refusal(texts.document(name, "Word"))
    if data.startswith(_ZIP):
        _check_archive(data, name)
        return read_workbook(data, name)
    if data.startswith(_OFFICE_97):
        _check_compound_file(data, name)
        return read_workbook(data, name)
    text = decode(data, name)
    if _MARKUP.match(text):
        raise Refusal(texts.not_a_table(name))
    return [read_delimited(text, name)]


def _check_archive(data: bytes, name: str) -> None:
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            members = archive.infolist()
    except (zipfile.BadZipFile, RuntimeError, ValueError):  # also an unknown zip version
        raise Refusal(texts.damaged(name)) from None
    folders = {re.split(r"[/\\]", member.filename)[0].lower() for member in members}
    if "encrypted-package" in folders or any(member.flag_bits & 1 for member in members):
        raise Refusal(texts.encrypted(name))
    if "word" in folders or b"opendocument.text" in data[:100]:
        raise Refusal(texts.document(name, "Word"))
    if not folders & {"xl", "content.xml"}:
        raise Refusal(texts.not_a_table(name))
    if sum(member.file_size for member in members) > limits.MAX_UNPACKED_BYTES:
        raise Refusal(texts.unpacks_too_large(name))


def _check_compound_file(data: bytes, name: str) -> None:
    def has_stream(stream: str) -> bool:
        return f"{stream}\0".encode("utf-16-le") in data

    if has_stream("EncryptedPackage"):
        raise Refusal(texts.encrypted(name))
    if has_stream("WordDocument") and not has_stream("Workbook"):
        raise Refusal(texts.document(name, "Word"))
