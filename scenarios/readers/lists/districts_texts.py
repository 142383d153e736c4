"""What is wrong with a list of districts, in Japanese."""

from scenarios.readers.tables.texts import brief

HEADER = "地区名,地域"
NO_NAME = "地区名が空です。"
REPEATED = (
    "同じ地区が前の行にもあります。"
    "別の地区なら、違いが書かれた列の読み方を「丁目・小字」か「地域」に指定してください。"
)
ABOLISHED = "廃止された町字です。"


def carried(district: str) -> str:
    return f"地区名が空なので、上の行の続きとして「{brief(district)}」と読みました。"


def like_shelters(name: str, example: str) -> str:
    return (
        f"{name} の地区名の多くは、「{brief(example)}」のような施設の名前です。"
        "避難所の一覧なら、地区ではなく、避難所として取り込んでください。"
    )


def no_districts(name: str) -> str:
    return f"{name} に読める地区がありません。見出しの下に、1行に1地区ずつ書いてください。"
