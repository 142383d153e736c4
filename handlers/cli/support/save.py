"""Writing a user's output files."""

import errno
import os
import secrets
import shutil
from collections.abc import Iterator, Mapping
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

from scenarios.base.refusal import Refusal

_NOT_A_FOLDER = "フォルダーの名前に、ファイルが指定されています。別の名前にしてください。"
_FULL = "空き容量が足りません。不要なファイルを消すか、保存先を変えてください。"
_LOCKED = (
    "Excel などで開いていれば閉じてください。開いていなければ、保存先の権限を確かめてください。"
)
_ADVICE: dict[int | None, str] = {
    errno.EEXIST: _NOT_A_FOLDER,
    errno.ENOTDIR: _NOT_A_FOLDER,
    errno.ENOSPC: _FULL,
    errno.EDQUOT: _FULL,
    errno.EFBIG: _FULL,
    errno.EACCES: _LOCKED,
    errno.EPERM: _LOCKED,
    errno.EROFS: "保存先が読み取り専用です。保存先を変えてください。",
    errno.ENAMETOOLONG: "名前が長すぎます。短くしてください。",
}


def write_atomically(path: Path, data: bytes) -> None:
    """Write all of `data`, or refuse and leave an earlier file as it was."""
    write_together({path: data})


def write_together(files: Mapping[Path, bytes]) -> None:
    """None is replaced until all are on the disk, so a full disk leaves no mix of old and new."""
    with ExitStack() as cleanup:
        drafts = {}
        for path, data in files.items():
            with _refusing(path):
                drafts[path] = cleanup.enter_context(_drafted(path, data))
        for path, draft in drafts.items():
            with _refusing(path):
                draft.replace(os.path.realpath(path))


@contextmanager
def _refusing(path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        advice = _ADVICE.get(error.errno, f"保存先を確かめてください（{error.strerror}）。")
        raise Refusal(f"{path} に書き込めません。{advice}") from None


@contextmanager
def _drafted(path: Path, data: bytes) -> Iterator[Path]:
    if path.exists() and not path.is_file():
        raise Refusal(f"{path} はファイルではありません。ファイル名まで指定してください。")
    folder = Path(os.path.realpath(path)).parent
    folder.mkdir(parents=True, exist_ok=True)
    draft = folder / f".kunren-{secrets.token_hex(8)}"
    try:
        with draft.open("xb") as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        with suppress(FileNotFoundError):
            shutil.copymode(path, draft)
        yield draft
    finally:
        draft.unlink(missing_ok=True)
