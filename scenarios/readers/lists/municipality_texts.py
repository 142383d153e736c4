"""Why a row of a list has no municipality, in Japanese."""

from scenarios.readers.tables.texts import brief

_FIX = "「市区町村名」の列に書くか、--municipality で指定してください。"

NAMES_NONE = f"どの市区町村のものか分かりません。{_FIX}"


def names_none(name: str) -> str:
    return f"{name} がどの市区町村のものか分かりません。{_FIX}"


def unknown(written: str) -> str:
    return f"「{brief(written)}」に当たる市区町村がありません。名前かコードを直してください。"
