"""Proving that a feed can be read."""

from dataclasses import dataclass

from bot.feed import texts
from bot.feed.listing import IndexReader
from bot.feed.source import Source
from scenarios.base.refusal import Refusal


@dataclass(frozen=True)
class FeedCheck:
    """`problem` has the cause and the fix, and is None for a feed that was read."""

    address: str
    is_long: bool
    entries: int = 0
    problem: str | None = None


async def check(source: Source, *, is_long: bool) -> FeedCheck:
    try:
        index = await IndexReader(source, is_long=is_long).read()
    except Refusal as refusal:
        word = texts.no_long_feed if is_long else texts.check_failed
        return FeedCheck(source.name, is_long, problem=word(source.name, refusal.message))
    return FeedCheck(source.name, is_long, entries=index.size if index else 0)
