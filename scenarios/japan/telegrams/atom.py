"""気象庁's Atom feed: which telegrams are worth fetching."""

import re
from collections.abc import Collection
from dataclasses import dataclass
from datetime import datetime
from xml.etree.ElementTree import Element

from scenarios.japan.telegrams.areas import prefecture_of
from scenarios.japan.telegrams.markup import moment, parse, text

MAX_FEED_BYTES = 10_000_000

_LONGEST_LINK = 500
# A link ends like 20260603210250_0_VPWW55_390000.xml.
_FILE_NAME = re.compile(r"(?P<kind>V[A-Z]{3}\d\d)(?:_(?P<area>\d{6}))?\.xml$")
_WEATHER = {*(f"VPWW{number}" for number in range(53, 62)), "VXWW50"}
_SEISMIC = {"VXSE51", "VXSE53", "VTSE41"}
_TITLES = re.compile("警報|警戒|震度")
_WHOLE_COUNTRY = "010000"


@dataclass(frozen=True, slots=True)
class FeedEntry:
    """`prefecture` is None when only the telegram itself can tell."""

    link: str
    updated: datetime
    prefecture: str | None

    def concerns(self, *, since: datetime, prefectures: Collection[str]) -> bool:
        candidates = prefectures if self.prefecture is None else (self.prefecture,)
        return self.updated >= since and any(each in prefectures for each in candidates)


def read_feed(data: bytes) -> list[FeedEntry]:
    """The entries of a kind that can hold a danger. Raises `Unreadable`."""
    feed = parse(data, root="feed", limit=MAX_FEED_BYTES)
    published = moment(feed, "updated")
    return [entry for each in feed.iterfind("entry") if (entry := _entry(each, published))]


def _entry(element: Element, published: datetime | None) -> FeedEntry | None:
    link = next((each.attrib["href"].strip() for each in element.iterfind("link[@href]")), "")
    updated = moment(element, "updated") or published
    if not updated or not 0 < len(link) <= _LONGEST_LINK:
        return None
    named = _FILE_NAME.search(link)
    if named is None:
        return FeedEntry(link, updated, None) if _TITLES.search(text(element, "title")) else None
    if named["kind"] in _WEATHER:
        area = named["area"] or _WHOLE_COUNTRY
        return FeedEntry(link, updated, None if area == _WHOLE_COUNTRY else prefecture_of(area))
    # The area in these names does not say where the ground shook: 270000 may be about 熊本県.
    return FeedEntry(link, updated, None) if named["kind"] in _SEISMIC else None
