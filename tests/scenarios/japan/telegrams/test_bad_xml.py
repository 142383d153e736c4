import re
from datetime import timedelta

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from scenarios.japan.municipalities import prefectures
from scenarios.japan.telegrams import (
    MAX_TELEGRAM_BYTES,
    Unreadable,
    alarms_of,
    read_feed,
    read_telegram,
)
from tests.support.jma import (
    NOON,
    atom,
    earthquake,
    entry,
    eruption,
    flood,
    landslide_alert,
    nankai,
    shaken,
    tsunami,
    warning,
)

TELEGRAMS = [
    warning(condition="土砂災害"),
    landslide_alert(),
    earthquake(shaken("6-", unreported="土佐市"), origin="2027-05-21T12:00:00+09:00"),
    tsunami(coasts=["高知県", "有明・八代海"]),
    flood(),
    eruption(),
    nankai(),
]
FEED = atom(entry("/1_0_VPWW55_390000.xml"), entry("/2.xml", title="震度速報"))
ODD_VALUES = [
    "",
    " ",
    "0001-01-01T00:00:00+23:00",
    "9999-12-31T23:59:59Z",
    "2027-05-21",
    "長" * 999,
]


@st.composite
def damaged(draw, originals):
    """Cut or overwritten bytes mostly break the XML, so odd values reach the readers behind it."""
    data = draw(st.sampled_from(originals))
    if draw(st.booleans()):
        start = draw(st.integers(0, len(data)))
        return data[:start] + draw(st.binary(max_size=8)) + data[start + draw(st.integers(0, 99)) :]
    for _ in range(draw(st.integers(1, 3))):
        leaf = draw(st.sampled_from(list(re.finditer(rb"<(\w+)>([^<]*)</\1>", data))))
        value = draw(st.none() | st.sampled_from(ODD_VALUES))
        start, end = leaf.span(0 if value is None else 2)
        data = data[:start] + (value or "").encode() + data[end:]
    return data


@settings(max_examples=300)
@given(damaged(TELEGRAMS))
def test_a_damaged_telegram_is_refused_or_gives_sound_alarms(data):
    try:
        telegram = read_telegram(data)
    except Unreadable:
        return
    for alarm in alarms_of(telegram.dangers if telegram else ()):
        assert alarm.prefecture in prefectures()
        assert alarm.prefecture in alarm.headline
        assert max(len(alarm.headline), len(alarm.key)) < 150


@settings(max_examples=200)
@given(damaged([FEED]))
def test_a_damaged_feed_is_refused_or_gives_sound_entries(data):
    try:
        entries = read_feed(data).entries
    except Unreadable:
        return
    for each in entries:
        assert each.link
        assert each.updated.utcoffset() is not None


def test_an_entry_without_a_time_takes_the_feeds():
    undated = entry("/1_0_VXSE51_010000.xml", NOON + timedelta(days=1)).replace("2027", "")
    assert [each.updated for each in read_feed(atom(undated)).entries] == [NOON]


@pytest.mark.parametrize(
    ("data", "words"),
    [
        (b"", "XML として読めません"),
        (b'<!DOCTYPE Report [<!ENTITY a "b">]><Report>&a;</Report>', "XML として読めません"),
        (b'<?xml version="1.0" encoding="Shift_JIS"?><Report/>', "XML として読めません"),
        (b'<?xml version="1.0" encoding="none"?><Report/>', "XML として読めません"),
        (b"<html><body>maintenance</body></html>", "気象庁の形式ではありません"),
        (warning() + b" " * MAX_TELEGRAM_BYTES, "5 MB"),
    ],
    ids=["empty", "entity", "multi-byte", "unknown encoding", "page", "huge"],
)
def test_what_is_not_a_telegram_is_refused_with_the_cause(data, words):
    with pytest.raises(Unreadable, match=words):
        read_telegram(data)
