"""気象庁's feed and telegrams, read for the real dangers that should stop a drill."""

from scenarios.japan.telegrams.atom import MAX_FEED_BYTES, FeedEntry, read_feed
from scenarios.japan.telegrams.dangers import Alarm, Danger, alarms_of
from scenarios.japan.telegrams.markup import Unreadable
from scenarios.japan.telegrams.telegram import MAX_TELEGRAM_BYTES, read_telegram

__all__ = [
    "MAX_FEED_BYTES",
    "MAX_TELEGRAM_BYTES",
    "Alarm",
    "Danger",
    "FeedEntry",
    "Unreadable",
    "alarms_of",
    "read_feed",
    "read_telegram",
]
