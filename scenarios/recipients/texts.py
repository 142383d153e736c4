"""What is wrong with a line of a list, in Japanese."""

from collections.abc import Iterable

_EXAMPLE = "「河川事務所【洪水】」"

BRACKETS = f"【 】の形が読めません。{_EXAMPLE}のように、行の最後に1組だけ書いてください。"
NO_NAME = f"名前がありません。伝達先は{_EXAMPLE}、見出しは「■住民」のように書いてください。"
REPEATED = "同じ名前の伝達先が、前の行にもあります。1行にまとめるか、名前を変えてください。"
EMPTY_HEADING = "見出しの下に伝達先がありません。次の行に書くか、行頭の■を消してください。"
LIMITED_HEADING = "見出しには【 】を付けられません。伝達先の行に1つずつ付けてください。"


def at(number: int, line: str, problem: str) -> str:
    return f"{number}行目「{line.strip()[:12]}」: {problem}"


def too_many(most: int) -> str:
    return f"伝達先が多すぎます。見出しを含めて{most}行までにまとめてください。"


def too_long(most: int) -> str:
    return f"名前が長すぎます。1行に1つ、{most}文字以内で書いてください。"


def unknown_limit(word: str, known: Iterable[str]) -> str:
    return f"【 】の中に「{word[:20]}」は使えません。{'、'.join(known)} から選んでください。"


def no_such_level(hazard: str, level: int) -> str:
    return f"{hazard}には、レベル{level}がありません。どちらかを消してください。"
