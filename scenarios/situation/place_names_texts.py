"""Why a district or a shelter cannot have a name, in Japanese."""

from collections.abc import Set

from scenarios.japan.hazards import Designation
from scenarios.situation.places import Shelter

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


def no_shelter_name(name: str) -> str:
    return f"{_quoted(name)}には文字がなく、避難所名にできません。施設の名前を書いてください。"


def still_provisional(name: str) -> str:
    return (
        f"{_quoted(name)}は仮の名前です。「（仮）」を付けず、実在する施設の名前を書いてください。"
    )


def namesakes(name: str) -> str:
    return f"{_quoted(name)}は、一覧に2か所以上あります。住所を見て、一覧から選んでください。"


def not_designated(site: Shelter, needs: Set[Designation]) -> str:
    lacking = "・".join(d.label for d in Designation if d in needs and not site.could_fit({d}))
    return (
        f"{_quoted(site.name)}には、{lacking}の指定がありません。指定のある施設にしてください。"
        "一覧の誤りなら、進行役に取り込み直してもらいます。"
    )


def not_confirmed(name: str) -> str:
    return (
        f"{_quoted(name)}に津波の指定があるか分かりません。指定のない場所へは案内できないため、"
        "指定緊急避難場所の一覧で確かめて、下の「指定の確認」に印を付けてください。"
    )


def _quoted(name: str) -> str:
    line = " ".join(name.split())
    return f"「{line[:_QUOTED]}{'…' if len(line) > _QUOTED else ''}」"
