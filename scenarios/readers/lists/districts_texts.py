"""What is wrong with a list of districts, in Japanese."""

from scenarios.readers.tables.texts import brief

HEADER = "地区名,地域"
NO_NAME = "地区名が空です。"


def repeated(district: str) -> str:
    return f"「{brief(district)}」は前の行にもあります。"


def no_districts(name: str) -> str:
    return f"{name} に読める地区がありません。見出しの下に、1行に1地区ずつ書いてください。"
