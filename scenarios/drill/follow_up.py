"""What the national guideline asks a prefecture to hand in around a drill, and by when."""

from calendar import monthrange
from datetime import date, datetime, time, timedelta
from typing import Literal

from scenarios.base.times import TOKYO

FollowUp = Literal["questionnaire", "report"]


def plan_papers_due(start: datetime) -> date:
    """The 実施要領, the scenario and the 調査票's 予定, one month before."""
    return _months_from(start, -1).date()


def follow_ups_due(ended: datetime) -> dict[FollowUp, datetime]:
    """The 調査票's 実績 ten days after, and the 結果報告書 two months after."""
    ten_days = ended.astimezone(TOKYO) + timedelta(days=10)
    return {"questionnaire": ten_days, "report": _months_from(ended, 2)}


def follow_up_ends(ended: datetime) -> datetime:
    """At the end of the day on which the last document is due."""
    last = max(follow_ups_due(ended).values())
    return datetime.combine(last.date() + timedelta(days=1), time(), TOKYO)


def _months_from(moment: datetime, months: int) -> datetime:
    """The same day of that month, or else its last."""
    day = moment.astimezone(TOKYO)
    year, month = divmod(day.year * 12 + day.month - 1 + months, 12)
    month += 1
    return day.replace(year=year, month=month, day=min(day.day, monthrange(year, month)[1]))
