"""Which of a feed's telegrams still count, and which must be fetched to know."""

from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass
from datetime import datetime, timedelta

from scenarios.japan.telegrams.atom import FeedEntry
from scenarios.japan.telegrams.dangers import Danger
from scenarios.japan.telegrams.telegram import Telegram

# What the long feeds hold. It also ends a 南海トラフ地震臨時情報, which no telegram lifts.
LOOK_BACK = timedelta(days=7)


@dataclass(frozen=True)
class InForce:
    """`unread` is what has to be fetched next, newest first."""

    dangers: list[Danger]
    unread: list[FeedEntry]


def in_force(
    entries: Iterable[FeedEntry],
    read: Mapping[FeedEntry, Telegram | None],
    *,
    since: datetime,
    prefectures: Collection[str],
    look_back: timedelta = LOOK_BACK,
) -> InForce:
    """Earthquakes from `since` on, and the warnings that nothing has replaced.

    `entries` come newest first. In `read`, None is a telegram that counts for nothing.
    """
    standing: list[Telegram] = []
    unread: list[FeedEntry] = []
    replaced: set[str] = set()
    in_doubt: set[str] = set()
    for entry in entries:
        earliest = since - look_back if entry.lasts else since
        if entry.updated < earliest or not entry.may_concern(prefectures):
            continue
        if entry.series in replaced:
            continue
        if entry not in read:
            unread.append(entry)
            in_doubt.add(entry.series or entry.kind)
        elif (telegram := read[entry]) is None:
            continue
        else:
            # An old warning waits for a later telegram that may be its lifting. A new one cannot.
            waits = entry.updated < since and entry.kind in in_doubt
            if replaced.isdisjoint(telegram.subjects) and not waits:
                standing.append(telegram)
            replaced |= telegram.subjects
        if entry.series:
            replaced.add(entry.series)
    dangers = (danger for telegram in reversed(standing) for danger in telegram.dangers)
    return InForce([danger for danger in dangers if danger.prefecture in prefectures], unread)
