"""What is wrong with a roster, in Japanese."""

from scenarios.readers.tables.texts import brief

HEADER = "所属,氏名,メールアドレス"
NOBODY = "所属も氏名も連絡先もありません。"
NO_AFFILIATION = "所属が空です。市区町村名か都道府県名を書いてください。"


def spare(heading: str) -> str:
    return f"「{brief(heading)}」のアドレスは、本人のアドレスがほかの列にあるので使いません。"


def no_entries(name: str) -> str:
    return f"{name} には誰も載っていません。見出しの下に、1行に1人ずつ書いてください。"


def bad_email(written: str) -> str:
    return (
        f"「{brief(written)}」はメールアドレスとして読めません。"
        "bousai@pref.example の形で、1行に1つ書いてください。"
    )


def bad_slack_id(written: str) -> str:
    return (
        f"「{brief(written)}」は SlackID ではありません。Slack のプロフィールの"
        "「メンバー ID をコピー」で得られる、U か W で始まる ID を書いてください。"
    )
