"""What is wrong with a list of shelters, in Japanese."""

from scenarios.readers.tables.texts import brief

HEADER = "名称,住所,収容人数"
NO_NAME = "避難所の名称が空です。"
FIT_FOR_NONE = (
    "災害種別に「使える」の印がないので、この一覧にある災害では避難先にしません。"
    "災害ごとの指定がない指定避難所なら、災害種別の欄をすべて空にしてください。"
)
NO_MARKS = (
    "災害種別がすべて空です。ほかの一覧にも指定がなければ、津波以外で使える避難所とします。"
    "使えない災害には × を入れてください。"
)


def no_shelters(name: str) -> str:
    return f"{name} に読める避難所がありません。見出しの下に、1行に1か所ずつ書いてください。"


def unread_capacity(written: str, most: int) -> str:
    return (
        f"収容人数「{brief(written)}」は読めないので不明としました。"
        f"{most:,} 以下の人数を、1400 のように書いてください。"
    )


def unread_mark(written: str) -> str:
    return (
        f"災害種別の「{brief(written)}」は読めないので、使えないものとしました。"
        "使えるなら、災害ごとの列には ○ を、1つの列には「洪水、地震」のように書いてください。"
    )


def unread_column(label: str) -> str:
    return (
        f"列「{brief(label)}」は、災害ごとの指定としては読んでいません。避難先を選ぶのに使うなら、"
        "見出しを「洪水」のように災害の名前だけにし、使えれば ○、使えなければ × にしてください。"
    )


def long_name(name: str, most: int) -> str:
    return (
        f"名称「{brief(name)}」は長いので、フォームと伝達文には初めの{most}文字だけが出ます。"
        f"{most}文字以内に縮めてください。"
    )
