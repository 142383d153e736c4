"""What the national guideline asks a prefecture to hand in after a drill, and by when."""

from calendar import monthrange
from datetime import datetime, time, timedelta
from typing import Literal

from scenarios.base.times import TOKYO

FollowUp = Literal["questionnaire", "report"]


def follow_ups_due(ended: datetime) -> dict[FollowUp, datetime]:
    """The 調査票's 実績 ten days after, and the 結果報告書 two months after."""
    day = ended.astimezone(TOKYO)
    years, month = divmod(day.month + 1, 12)
    year, month = day.year + years, month + 1
    two_months = day.replace(year=year, month=month, day=min(day.day, monthrange(year, month)[1]))
    return {"questionnaire": day + timedelta(days=10), "report": two_months}


def follow_up_ends(ended: datetime) -> datetime:
    """At the end of the day on which the last document is due."""
    last = max(follow_ups_due(ended).values())
    return datetime.combine(last.date() + timedelta(days=1), time(), TOKYO)
