"""Watching 気象庁's feed for a real disaster."""

from bot.feed.check import FeedCheck
from bot.feed.feed import Feed, FeedDown

__all__ = ["Feed", "FeedCheck", "FeedDown"]
