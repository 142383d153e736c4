"""Watching 気象庁's feed for a real disaster."""

from bot.feed.feed import Feed, FeedDown

__all__ = ["Feed", "FeedDown"]
