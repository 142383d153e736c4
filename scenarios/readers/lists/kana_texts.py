"""What is wrong with the reading of a name in a list, in Japanese."""

from scenarios.readers.tables.texts import brief


def unread(name: str, written: str) -> str:
    return (
        f"「{brief(name)}」の読み「{brief(written)}」は、かな以外の文字があるので使いません。"
        "数字や英字も、ひらがなかカタカナで書いてください。"
    )
