"""Ratings, replies and notes in words, for Slack and the results alike."""

from scenarios.base.refusal import Refusal
from scenarios.base.times import hhmm
from scenarios.drill.assessments import Assessment, Stage
from scenarios.drill.events import Rating, Replied, Supplemented
from scenarios.situation.kinds.confirmations import Unable
from scenarios.situation.kinds.responses import Responded

NOTES = "進行役メモ"
UNRATED = "未評価"
OUTDATED = "評価後に訂正・追記"
RATINGS = {Rating.MET: "できた", Rating.PARTLY_MET: "一部できた", Rating.NOT_MET: "できなかった"}


def what_was_done(assessment: Assessment) -> str:
    entry = assessment.report.entry
    assert isinstance(entry, Responded | Unable), "a response step takes nothing else"
    text = entry.text if isinstance(entry, Responded) else f"実施できず（{entry.reason}）"
    return f"（訓練の終了後に訂正）{text}" if assessment.with_hindsight else text


def said(event: Replied | Supplemented) -> str:
    return f"{hhmm(event.at)} {'進行役' if isinstance(event, Replied) else '追記'}： {event.text}"


def verdict(assessment: Assessment) -> str:
    if assessment.rated is None:
        return UNRATED
    outdated = f"（{OUTDATED}）" if assessment.stage is Stage.OUTDATED else ""
    return RATINGS[assessment.rated.rating] + outdated


def too_late_to_reply() -> Refusal:
    return Refusal(
        "訓練が終わったため、返信は送れません。まだ何も記録していません。"
        "伝えたいことは講評に移し、この欄を空にして送ってください。",
        field="reply",
    )


def comment_without_rating() -> Refusal:
    return Refusal(
        "講評は評価と一緒に記録します。評価を選んでください。あとから変えられます。", field="rating"
    )
