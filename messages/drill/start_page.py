"""What people are told of the start page and its link."""

from pathlib import Path

from scenarios.base.refusal import Refusal

NAME = "訓練の一覧"
HOLDER = "進行役"  # in whose name its visitors are recorded
WARNING = (
    "このリンクはパスワードと同じです。訓練を作成でき、すべての訓練の進行役のページを開けます。"
    "進行役（都道府県の担当者）にだけ渡してください。"
)
RENEWED = (
    "リンクを作り直しました。前のリンクは、もう使えません。"
    "各訓練の進行役のリンクも見られたおそれがあれば、その訓練の「リンクの配布」で作り直してください。"
)


def link_file(url: str) -> str:
    return f"{url}\n\n「{NAME}」のページです。{WARNING}\n"


def for_terminal(url: str) -> str:
    return f"「{NAME}」のページ: {url}\n{WARNING}"


def where_to_find(file: Path | None) -> str:
    """For the log, which must not hold the link itself."""
    where = f"{file} にあります" if file else "kunren start-link で表示できます"
    return f"進行役に渡す「{NAME}」のページのリンクは、{where}。"


def other_prefecture(own: str, wanted: str) -> Refusal:
    return Refusal(
        f"このページから作成できるのは、{own}の訓練だけです。"
        f"{wanted}の訓練は、「{NAME}」のページで作成してください。"
    )
