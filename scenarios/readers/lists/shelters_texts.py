"""What is wrong with a list of shelters, in Japanese."""

from scenarios.readers.tables.texts import brief

HEADER = "名称,住所,収容人数"
NO_NAME = "避難所の名称が空です。"


def no_shelters(name: str) -> str:
    return f"{name} に読める避難所がありません。見出しの下に、1行に1か所ずつ書いてください。"


def unread_capacity(written: str, most: int) -> str:
    return (
        f"収容人数「{brief(written)}」は読めないので不明としました。"
        f"{most:,} 以下の人数を、1400 のように書いてください。"
    )


def long_name(name: str, most: int) -> str:
    return (
        f"名称「{brief(name)}」は長いので、フォームと伝達文には初めの{most}文字だけが出ます。"
        f"{most}文字以内に縮めてください。"
    )
