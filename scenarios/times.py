"""Times of day, as people write them and as kunren shows them."""

import re
import unicodedata
from datetime import UTC, datetime, time
from typing import Annotated
from zoneinfo import ZoneInfo

from pydantic import BeforeValidator, PlainSerializer

from scenarios.refusal import Refusal

TOKYO = ZoneInfo("Asia/Tokyo")

_TIME = re.compile(r"(\d{1,2})(?::(\d{2})(?::00)?|時(?:(\d{1,2})分?)?)")


def utc_now() -> datetime:
    return datetime.now(UTC)


def parse_time(text: str) -> time:
    """Read 13:35, 13時35分 or their full-width forms."""
    match = _TIME.fullmatch(re.sub(r"\s", "", unicodedata.normalize("NFKC", text)))
    if match:
        hour, minute = int(match[1]), int(match[2] or match[3] or 0)
        if hour < 24 and minute < 60:
            return time(hour, minute)
    raise Refusal(f"時刻「{text}」を読めません。13:35 のように24時間制で書いてください。")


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
        raise Refusal(
            f"{hhmm(moment)} を{minutes}分ずらすと日付をまたぎます。訓練は同じ日に収めてください。"
        )
    return time(*divmod(total, 60))


def _validate(value: object) -> time:
    try:
        return value if isinstance(value, time) else parse_time(str(value))
    except Refusal as refusal:
        raise ValueError(refusal.message) from None


TimeOfDay = Annotated[time, BeforeValidator(_validate), PlainSerializer(hhmm, when_used="json")]
