"""Writing a user's output files."""

import os
import secrets
import shutil
from contextlib import suppress
from pathlib import Path

from scenarios.refusal import Refusal


def write_atomically(path: Path, data: bytes) -> None:
    """Write all of `data`, or refuse and leave an earlier file as it was."""
    try:
        if path.exists() and not path.is_file():
            raise Refusal(f"{path} はファイルではありません。ファイル名まで指定してください。")
        _replace(Path(os.path.realpath(path)), data)
    except OSError as error:
        raise Refusal(
            f"{path} に書き込めません（{error.strerror}）。保存先の権限と空き容量を確かめ、"
            "Excel などで開いていれば閉じてください。"
        ) from None


def _replace(path: Path, data: bytes) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    draft = path.with_name(f".kunren-{secrets.token_hex(8)}")
    try:
        with draft.open("xb") as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        with suppress(FileNotFoundError):
            shutil.copymode(path, draft)
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)
