"""気象庁's Atom feed: which telegrams are worth fetching."""

import re
from collections.abc import Collection
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from xml.etree.ElementTree import Element

from scenarios.japan.telegrams.areas import prefecture_of
from scenarios.japan.telegrams.markup import moment, parse, text

MAX_FEED_BYTES = 10_000_000
MAX_LONG_FEED_BYTES = 20_000_000

_ALWAYS_LISTED = timedelta(minutes=10)
_UNDATED = datetime(1970, 1, 1, tzinfo=UTC)
_LONGEST_LINK = 500
# A link ends like 20260603210250_0_VPWW55_390000.xml.
_FILE_NAME = re.compile(r"(?P<kind>V[A-Z]{3}\d\d)(?:_(?P<area>\d{6}))?\.xml$")
_WEATHER = {*(f"VPWW{number}" for number in range(53, 59)), "VXWW50"}
_RIVERS = {f"VXKO{number}" for number in range(50, 90)}
_EARTHQUAKES = {"VXSE51", "VXSE53"}
_KINDS = {*_WEATHER, *_RIVERS, *_EARTHQUAKES, "VTSE41", "VFVO50", "VYSE50"}
_TITLES = re.compile("警報|警戒|震度|洪水予報|臨時情報")
# An entry's summary begins like 【六角川氾濫警戒情報】 or 【六角川レベル３氾濫警報】.
_RIVER_NAME = re.compile("【([^】]{1,50}?)(?:レベル|氾濫)")
_WHOLE_COUNTRY = "010000"


@dataclass(frozen=True, slots=True)
class FeedEntry:
    """What the feed shows of a telegram. A field is empty when only the telegram can tell.

    Each telegram of a `series` replaces the one before, which then need not be fetched.
    """

    link: str
    updated: datetime
    kind: str = ""
    prefecture: str = ""
    series: str = ""

    @property
    def lasts(self) -> bool:
        """Whether its kind stays in force until another telegram replaces it."""
        return bool(self.kind) and self.kind not in _EARTHQUAKES

    def may_concern(self, prefectures: Collection[str]) -> bool:
        return self.prefecture in prefectures if self.prefecture else bool(prefectures)


@dataclass(frozen=True)
class Index:
    """One reading of a feed. `entries` are those that can hold a danger, of `size` in all."""

    entries: tuple[FeedEntry, ...]
    size: int
    oldest: datetime
    updated: datetime

    def reaches_back_to(self, time: datetime) -> bool:
        return self.oldest <= time or self.updated - time <= _ALWAYS_LISTED


def read_feed(data: bytes, *, limit: int = MAX_FEED_BYTES) -> Index:
    """Raises `Unreadable`."""
    feed = parse(data, root="feed", limit=limit)
    published = moment(feed, "updated")
    listed = feed.findall("entry")
    dated = [(each, time) for each in listed if (time := moment(each, "updated") or published)]
    times = [time for _, time in dated] + ([published] if published else [])
    return Index(
        entries=tuple(entry for each, time in dated if (entry := _entry(each, time))),
        size=len(listed),
        oldest=min(times, default=_UNDATED),
        updated=max(times, default=_UNDATED),
    )


def _entry(element: Element, updated: datetime) -> FeedEntry | None:
    link = next((each.attrib["href"].strip() for each in element.iterfind("link[@href]")), "")
    if not 0 < len(link) <= _LONGEST_LINK:
        return None
    named = _FILE_NAME.search(link)
    if named is None:
        return FeedEntry(link, updated) if _TITLES.search(text(element, "title")) else None
    kind, area = named["kind"], named["area"] or _WHOLE_COUNTRY
    if kind in _WEATHER and area != _WHOLE_COUNTRY:
        return FeedEntry(link, updated, kind, prefecture_of(area) or "", series=f"{kind}/{area}")
    # In the other names the area is the office's: 270000 may be about 熊本県.
    if kind in _RIVERS and (river := _RIVER_NAME.match(text(element, "content"))):
        return FeedEntry(link, updated, kind, series=f"{kind}/{area}/{river[1]}")
    return FeedEntry(link, updated, kind) if kind in _KINDS else None
