"""Whose office a roster's 所属 names, as in 木田郡三木町役場総務課. Names come normalised."""

import re
from collections.abc import Collection

from scenarios.japan.municipalities import (
    AmbiguousMunicipality,
    Municipality,
    municipalities_of,
    normalise_name,
    prefectures,
)
from scenarios.readers.lists.written_municipality import named_exactly, split_municipality

_UNIT = "[局部課室係班]|担当|グループ|チーム|センター|[監官]"
_BRANCH = "支[所店社]|出張所|営業所|事[務業]所|消防署|委員会"
_OFFICE = re.compile(rf"(?:役所|役場|庁)?(?:.*(?:{_UNIT}|{_BRANCH}))?(?:\(.*\))?")
_DEPARTMENT = re.compile(rf"庁?(?:.*(?:{_UNIT}))?(?:\(.*\))?")
# A coordinator sees the answers, so a body that only bears the prefecture's name makes none,
# and neither does a misspelt or shortened municipality after it.
_OTHER_BODY = re.compile(
    "^[立警営]|警察|[協議合工師学]会|組合|企業団|事業団|[公会]社|法人|機構|大学|病院|連[合盟]|放送"
    "|電力|ガス|消防(?:本部|局)|(?<=[^都市区町庁・部局])[市町村](?![区町村])"
)


def is_office_of(written: str, body: str) -> bool:
    return written.startswith(body) and bool(_OFFICE.fullmatch(written, len(body)))


def is_prefectural_office(written: str, prefecture: str) -> bool:
    # A prefecture is often just 県, but 道路課 and 都市計画課 are nobody's in particular.
    short = "県" if prefecture.endswith("県") and not written.startswith(prefecture) else prefecture
    rest = written.removeprefix(short)
    if rest == written or not _DEPARTMENT.fullmatch(rest) or _OTHER_BODY.search(rest):
        return False
    towns = (normalise_name(each.name)[:-1] for each in municipalities_of(prefecture))
    return not any(rest.startswith(town) for town in towns if len(town) > 1)


def municipality_of_office(written: str, within: Collection[str]) -> Municipality | None:
    """`within` prefectures settle a tie."""
    found, name, rest = named_exactly(written), written, ""
    if not found:
        found, name, rest = split_municipality(written)
    if not found or not _OFFICE.fullmatch(rest):
        return None
    near = [each for each in found if each.prefecture in within] or list(found)
    if len(near) > 1:
        near.sort(key=lambda each: each.code)
        raise AmbiguousMunicipality(name, [each.full_name for each in near])
    return near[0]


def names_a_government(written: str) -> bool:
    found, _, rest = split_municipality(written)
    if found:
        return bool(_OFFICE.fullmatch(rest))
    return any(is_prefectural_office(written, each) for each in prefectures())
