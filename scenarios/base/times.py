"""Times of day, as people write them and as kunren shows them."""

import re
import unicodedata
from contextlib import suppress
from datetime import UTC, date, datetime, time
from typing import Annotated
from zoneinfo import ZoneInfo

from pydantic import BeforeValidator, PlainSerializer

from scenarios.base import texts
from scenarios.base.refusal import Refusal

TOKYO = ZoneInfo("Asia/Tokyo")

_TIME = re.compile(r"(\d{1,2})(?::(\d{2})(?::00)?|時(?:(\d{1,2})分?)?)")
_DATE = re.compile(r"(\d{4})[-/年](\d{1,2})[-/月](\d{1,2})(?:日\s*|T|\s+)")
_DAY = re.compile(r"(?:(\d{4})[-/年])?(\d{1,2})[-/月](\d{1,2})日?")
_YEARS_AHEAD = 100


def utc_now() -> datetime:
    return datetime.now(UTC)


def parse_time(text: str) -> time:
    """Read 13:35, 13時35分 or their full-width forms."""
    match = _TIME.fullmatch(re.sub(r"\s", "", unicodedata.normalize("NFKC", text)))
    if match:
        hour, minute = int(match[1]), int(match[2] or match[3] or 0)
        if hour < 24 and minute < 60:
            return time(hour, minute)
    raise texts.bad_time(text)


def hhmm(moment: time | datetime) -> str:
    """A time of day, in Asia/Tokyo whatever the host's zone."""
    if isinstance(moment, datetime):
        moment = moment.astimezone(TOKYO)
    return f"{moment.hour:02}:{moment.minute:02}"


def minute_of_day(moment: time) -> int:
    return moment.hour * 60 + moment.minute


def add_minutes(moment: time, minutes: int) -> time:
    total = minute_of_day(moment) + minutes
    if not 0 <= total < 24 * 60:
        raise texts.past_midnight(hhmm(moment), minutes)
    return time(*divmod(total, 60))


def _validate(value: object) -> time:
    try:
        return value if isinstance(value, time) else parse_time(str(value))
    except Refusal as refusal:
        raise ValueError(refusal.message) from None


TimeOfDay = Annotated[time, BeforeValidator(_validate), PlainSerializer(hhmm, when_used="json")]


def parse_start(text: str, now: datetime) -> datetime | None:
    """Read `13:15` or `2027-05-21 13:15` in Asia/Tokyo, or `now`, which gives None."""
    written = unicodedata.normalize("NFKC", text).strip()
    if written.lower() == "now":
        return None
    dated = _DATE.match(written)
    try:
        day = date(*map(int, dated.groups())) if dated else now.astimezone(TOKYO).date()
        moment = datetime.combine(day, parse_time(written[dated.end() if dated else 0 :]), TOKYO)
    except (ValueError, Refusal):
        raise texts.bad_start(text) from None
    return require_ahead(moment, now)


def parse_day(text: str, now: datetime) -> date:
    """Read 2027-05-28, or 5/28 or 5月28日, which is this year's or else the next one's."""
    today = now.astimezone(TOKYO).date()
    with suppress(ValueError):
        if found := _DAY.fullmatch(unicodedata.normalize("NFKC", text)):
            month, day = int(found[2]), int(found[3])
            year = found[1] or today.year + ((month, day) < (today.month, today.day))
            return date(int(year), month, day)
    raise texts.bad_day(text)


def on_day(day: date, at: datetime, now: datetime) -> datetime:
    """A start from a form's day and time. A refusal goes to the one that is at fault."""
    try:
        return require_ahead(datetime.combine(day, at.astimezone(TOKYO).time(), TOKYO), now)
    except Refusal as refusal:
        is_today = day == now.astimezone(TOKYO).date()
        raise Refusal(refusal.message, field="start" if is_today else "day") from None


def require_ahead(start: datetime, now: datetime) -> datetime:
    if start < now:
        raise texts.start_has_passed(start, now.astimezone(TOKYO))
    if start.year > now.year + _YEARS_AHEAD:
        raise texts.start_too_far(start)
    return start
