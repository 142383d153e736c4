"""Which municipality each row of a list belongs to, from its names, codes and address."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from scenarios.base.refusal import Refusal
from scenarios.japan.municipalities import (
    AmbiguousMunicipality,
    Municipality,
    find_municipality,
    normalise_name,
    prefectures,
)
from scenarios.readers.lists import municipality_texts
from scenarios.readers.lists.written_municipality import (
    Found,
    longest_name,
    named_exactly,
    split_municipality,
)
from scenarios.readers.tables.listing import Listing, Record, Use

_MOST = 0.8  # the share of rows that speaks for a whole file
_MOST_SUGGESTIONS = 20  # each searches every name in the country
_POSTCODE = re.compile(r"^〒?\d{3}[-−ー‐]?\d{4}")
_ENDS_IN_A_NUMBER = re.compile(r"(?:\d|丁目|番地?|号|地内|地先)$")
_LOT_NUMBER = re.compile(r"町?(\d|[一二三四五六七八九十]+丁目|$)")


def without_postcode(address: str) -> str:
    """Normalised, too."""
    return _POSTCODE.sub("", normalise_name(address))


def is_municipality(cell: str) -> bool:
    found, _, rest = split_municipality(normalise_name(cell))
    return bool(found) and not rest


def is_address(cell: str) -> bool:
    """With its municipality and a number, unlike 三木町民体育館 or 三木町第2集会所."""
    found, _, rest = split_municipality(without_postcode(cell))
    return bool(found and _ENDS_IN_A_NUMBER.search(rest))


# In order of authority: a town may designate a shelter that stands in the next town.
NAME = Use(
    "市区町村",
    (
        *("都道府県名及び市町村名", "市区町村名", "市町村名", "市町名", "区市町村名", "市区町村"),
        *("市町村", "市町", "区市町村", "地方公共団体名", "自治体名", "自治体", "municipality"),
        *("city_name", "city"),
    ),
    shown_by=is_municipality,
)
CODE = Use(
    "団体コード",
    (
        *("全国地方公共団体コード", "都道府県コード又は市区町村コード", "地方公共団体コード"),
        *("団体コード", "市区町村コード", "市町村コード", "自治体コード", "lg_code"),
    ),
)
SITE_NAME = Use("所在地の市区町村", ("所在地_市区町村",))
SITE_CODE = Use("所在地の団体コード", ("所在地_全国地方公共団体コード",))
ADDRESS = Use(
    "住所",
    (
        *("所在地_連結表記", "住所", "所在地", "住所表記", "所在地住所", "施設住所"),
        *("施設所在地", "所在", "address", re.compile(".*(?<!同一)(?:住所|所在地|所在場所)等?")),
    ),
    fits=lambda cell: not cell.isdecimal(),
    shown_by=is_address,
)
PREFECTURE = Use(
    "都道府県", ("所在地_都道府県", "都道府県名", "都道府県", "prefecture", "pref_name", "pref")
)
USES = (NAME, CODE, SITE_NAME, SITE_CODE, ADDRESS, PREFECTURE)


@dataclass(frozen=True, slots=True)
class _Claim:
    """What a row says. With text but no candidates, it names a place that does not exist."""

    written: str = ""
    candidates: Found = frozenset()
    # An address may leave out its city, and 昭和町 and 中央区 are parts of many cities.
    doubtful: bool = False
    numbered: bool = False  # a lot number follows at once, as it does after a part of a city


def locate(
    listing: Listing, records: Sequence[Record], default: Municipality | None
) -> Iterator[tuple[Record, Municipality]]:
    """Each record with its municipality. One that has none is noted as skipped."""
    claims = _weigh([_claim(record) for record in records], default)
    named = Counter(each for claim in claims for each in claim.candidates)
    if not default and len(named) == 1 and 2 * named.total() > len(claims):
        (default,) = named
    if claims and not default and not any(claim.written for claim in claims):
        raise municipality_texts.names_none(listing.name)
    reasons = {"": municipality_texts.NAMES_NONE}
    within = {each.prefecture for each in named}
    for record, claim in zip(records, claims, strict=True):
        if len(claim.candidates) > 1:
            choices = sorted(each.full_name for each in claim.candidates)
            raise Refusal(listing.at(record, AmbiguousMunicipality(claim.written, choices).message))
        if found := next(iter(claim.candidates), None if claim.written else default):
            yield record, found
            continue
        if claim.written not in reasons:
            suggest = len(reasons) <= _MOST_SUGGESTIONS
            reasons[claim.written] = _unknown(claim.written, within, suggest=suggest)
        listing.skip(record.sheet, record.row, reasons[claim.written])


def _weigh(claims: list[_Claim], default: Municipality | None) -> list[_Claim]:
    """Read each claim in the light of the others: its prefecture is likely to be theirs."""
    certain = {
        each
        for claim in claims
        if len(claim.candidates) == 1 and not claim.doubtful
        for each in claim.candidates
    }
    within = {each.prefecture for each in (*certain, default) if each}
    if not within:
        votes = Counter(name for c in claims for name in {each.prefecture for each in c.candidates})
        within = {name for name, count in votes.items() if count >= _MOST * len(claims)}
    one_town = default is not None or len(certain) == 1
    weighed = []
    for claim in claims:
        near = frozenset(each for each in claim.candidates if each.prefecture in within)
        if claim.doubtful and (not near or (claim.numbered and one_town)):
            weighed.append(_Claim())
        else:
            weighed.append(_Claim(claim.written, near or claim.candidates))
    return weighed


def _claim(record: Record) -> _Claim:
    prefecture = normalise_name(record[PREFECTURE])
    claims = [
        _by_name(record[NAME], prefecture),
        _by_name(record[CODE], prefecture),
        _by_name(record[SITE_NAME], prefecture),
        _by_name(record[SITE_CODE], prefecture),
        _by_address(record[ADDRESS], prefecture),
    ]
    if sure := [claim for claim in claims if claim.candidates and not claim.doubtful]:
        found = sure[0].candidates
        for claim in sure[1:]:
            found = found & claim.candidates or found
        return _Claim(sure[0].written, found)
    return next((claim for claim in claims if claim.written), _Claim())


def _by_name(written: str, prefecture: str) -> _Claim:
    name = normalise_name(written)
    if not name or name in prefectures() or re.fullmatch(r"\d\d?000\d?", name):
        return _Claim()  # a prefecture publishes the list, and names no municipality by that
    found = named_exactly(name) or split_municipality(name)[0]
    return _Claim(written, _in_prefecture(found, prefecture))


def _by_address(written: str, prefecture: str) -> _Claim:
    found, head, rest = split_municipality(without_postcode(written))
    if not found:
        return _Claim()
    bare = all(normalise_name(each.name) == head for each in found)
    numbered = bool(_LOT_NUMBER.match(rest))
    city = head.endswith("市") and not (numbered and rest.startswith("町"))
    stated = any(each.prefecture == prefecture for each in found)
    return _Claim(head, _in_prefecture(found, prefecture), bare and not (city or stated), numbered)


def _in_prefecture(found: Found, prefecture: str) -> Found:
    return frozenset(each for each in found if each.prefecture == prefecture) or found


def _unknown(written: str, within: set[str], *, suggest: bool) -> str:
    if suggest and len(written) <= 2 * longest_name() and not written.isdigit():
        try:
            find_municipality(written, within=within)
        except Refusal as refusal:
            return refusal.message
    return municipality_texts.unknown(written)
