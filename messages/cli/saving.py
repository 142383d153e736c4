"""Why an output file could not be written."""

import errno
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
    errno.EINVAL: '名前に使えない文字（\\ / : * ? " < > |）があります。別の名前にしてください。',
    errno.ENAMETOOLONG: "名前が長すぎます。短くしてください。",
}


def cannot_write(path: Path, error: OSError) -> Refusal:
    advice = _ADVICE.get(error.errno, f"保存先を確かめてください（{error.strerror}）。")
    return Refusal(f"{path} に書き込めません。{advice}")


def not_a_file(path: Path) -> Refusal:
    return Refusal(f"{path} はファイルではありません。ファイル名まで指定してください。")
