"""Why a row of a list has no municipality, in Japanese."""

from scenarios.base.refusal import Refusal
from scenarios.readers.tables.texts import brief

_FIX = "「市区町村名」の列に書くか、ファイルと一緒に市町村を指定してください。"

NAMES_NONE = f"どの市区町村のものか分かりません。{_FIX}"


def names_none(name: str) -> Refusal:
    return Refusal(
        f"{name} がどの市区町村のものか分かりません。{_FIX}",
        field="municipality",
        command_line="例: --municipality 三原村",
    )


def unknown(written: str) -> str:
    return f"「{brief(written)}」に当たる市区町村がありません。名前かコードを直してください。"
