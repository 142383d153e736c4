"""Why the feed cannot be read, in Japanese."""

BAD_URL = "http:// か https:// で始まる URL ではありません。"
ELSEWHERE = "フィードと別のサーバーを指しているため、開きません。"
ENDLESS_REDIRECTS = "転送が終わりません。"
NO_ANSWER = "時間内に応答がありません。"
NO_CONNECTION = "接続できないか、通信が途中で切れました。"


def bad_status(status: int) -> str:
    return f"HTTP {status} が返りました。"


def at(place: str, cause: str) -> str:
    return f"{place or 'KUNREN_JMA_FEED'} は、{cause}"


def check_failed(place: str, cause: str) -> str:
    return (
        f"{at(place, cause)}"
        "KUNREN_JMA_FEED の URL と、プロキシやファイアウォールが通信を遮っていないかを"
        "確かめてください。"
    )


def no_long_feed(place: str, cause: str) -> str:
    return f"訓練の前から出ている警報を見落とすことがあります。{check_failed(place, cause)}"


def telegram_missed(link: str, cause: str) -> str:
    return f"気象庁の電文を読めません。{at(repr(link), cause)}"
