"""Why a district cannot have a name, in Japanese."""

_QUOTED = 20


def too_long(name: str, most: int) -> str:
    return (
        f"地区名{_quoted(name)}は{len(name):,}文字あり、フォームの選択肢に入りません。"
        f"{most}文字以内に縮めるか、地区を分けてください。"
    )


def reserved(name: str) -> str:
    return (
        f"{_quoted(name)}は、市区町村の全体やその残りを表す言葉なので、地区名にできません。"
        "個々の地区の名前を書いてください。「全域」は、地区とは別にいつでも指定できます。"
    )


def a_label(name: str) -> str:
    return (
        f"「{name}」はシナリオで地区を指す記号なので、地区名にできません。"
        f"「{name}地区」のように書いてください。"
    )


def no_letters(name: str) -> str:
    return f"{_quoted(name)}には文字がなく、地区名にできません。地区の名前を書いてください。"


def _quoted(name: str) -> str:
    line = " ".join(name.split())
    return f"「{line[:_QUOTED]}{'…' if len(line) > _QUOTED else ''}」"
