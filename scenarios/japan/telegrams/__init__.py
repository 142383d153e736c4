"""気象庁's feed and telegrams, read for the real dangers that should stop a drill."""

from scenarios.japan.telegrams.atom import (
    MAX_FEED_BYTES,
    MAX_LONG_FEED_BYTES,
    FeedEntry,
    Index,
    read_feed,
)
from scenarios.japan.telegrams.dangers import Alarm, Danger, alarms_of
from scenarios.japan.telegrams.in_force import LOOK_BACK, InForce, in_force
from scenarios.japan.telegrams.markup import Unreadable
from scenarios.japan.telegrams.telegram import MAX_TELEGRAM_BYTES, Telegram, read_telegram

__all__ = [
    "LOOK_BACK",
    "MAX_FEED_BYTES",
    "MAX_LONG_FEED_BYTES",
    "MAX_TELEGRAM_BYTES",
    "Alarm",
    "Danger",
    "FeedEntry",
    "InForce",
    "Index",
    "Telegram",
    "Unreadable",
    "alarms_of",
    "in_force",
    "read_feed",
    "read_telegram",
]
