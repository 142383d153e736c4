"""Observations, conditions and refusals of readings, in Japanese."""

from collections.abc import Sequence
from decimal import Decimal

from scenarios.criteria.rules import Rule
from scenarios.criteria.terms import Colour, IndexMark, WaterMark, sightings
from scenarios.japan.hazards import Hazard
from scenarios.japan.weather.warnings import NamedWarning, find_warnings

THAT_DISTRICT = "その地区"
ANY_DISTRICT = "各地区"
NOTHING_OBSERVED = "水位や警報が1つも入っていません。分かっているものを入れてください。"
NARROW_DOWN = "市町村全体への情報だけで該当しています。キキクルや現地の状況で対象を絞ってください。"
MERGED = (
    "基準の「濃い紫」は、2022年6月に「紫」へまとめられました。紫で該当としています。"
    "実況の雨でも確かめてください。"
)
FORECAST_OUTLASTS_COLOUR = (
    "キキクルの予測は数時間先までです。夜間の雨や暴風に備える発令からは、白や黄の場所も外しません。"
)

_OR = "、または "
_PLACES = {
    "gauges": "水位観測所",
    "indexes": "河川",
    "kikikuru": "河川・地区",
    "seen": "水位観測所・河川・地区",
}


def height_of(gauge: str) -> str:
    return f"{gauge}の水位"


def index_of(river: str) -> str:
    return f"{river}の流域雨量指数"


def height(gauge: str, value: Decimal) -> str:
    return f"{height_of(gauge)} {value:f} m"


def index(river: str, value: Decimal) -> str:
    return f"{index_of(river)} {value:f}"


def colour(place: str, value: Colour) -> str:
    return f"{place}のキキクルが{value}"


def announced(name: str) -> str:
    return f"{name}が発表中"


def sighting(place: str, name: str) -> str:
    text = sightings()[name].text
    return f"{place}: {text}" if place else text


def height_met(
    gauge: str, value: Decimal, mark: WaterMark, limit: Decimal, *, strictly: bool
) -> str:
    return f"{height(gauge, value)} が{mark} {limit:f} m {'を超過' if strictly else 'に到達'}"


def height_needed(
    gauge: str, value: Decimal | None, mark: WaterMark, limit: Decimal, *, strictly: bool
) -> str:
    gap = "" if value is None or value == limit else f"（あと {limit - value:f} m）"
    return f"{height_of(gauge)}が{mark} {limit:f} m {'を超過' if strictly else 'に到達'}{gap}"


def index_met(river: str, value: Decimal, mark: IndexMark, limit: Decimal) -> str:
    return f"{index(river, value)} が{mark}（{limit:f}）に到達"


def index_needed(river: str, mark: IndexMark, limit: Decimal) -> str:
    return f"{index_of(river)}が{mark}（{limit:f}）に到達"


def colour_needed(place: str, value: Colour) -> str:
    return colour(place, value) + ("" if value is Colour.BLACK else "以上")


def warning_needed(warning: NamedWarning) -> str:
    return f"{warning.label}の発表"


def sighting_needed(name: str) -> str:
    return f"{sightings()[name].text}［{name}］"


def besides_warning(rule: Rule) -> str:
    """What else the rule asks, at whichever place."""
    conditions = (
        rule.reaches and f"水位が{rule.reaches}に到達",
        rule.exceeds and f"水位が{rule.exceeds}を超過",
        rule.index and f"流域雨量指数が{rule.index}に到達",
        rule.colour and colour_needed("その場所", rule.colour),
        rule.seen and sighting_needed(rule.seen),
    )
    return all_of([each for each in conditions if each])


def rule_in_words(rule: Rule) -> str:
    warnings = (
        [warning_needed(each) for each in find_warnings(rule.warning)] if rule.warning else []
    )
    return all_of([each for each in (any_of(warnings), besides_warning(rule)) if each])


def all_of(conditions: Sequence[str]) -> str:
    several = len(conditions) > 1
    return "、かつ ".join(f"「{each}」" if several and _OR in each else each for each in conditions)


def any_of(conditions: Sequence[str]) -> str:
    return _OR.join(conditions)


def stretch(river: str, gauges: Sequence[str]) -> str:
    return f"{river}（{'、'.join(gauges)}）" if set(gauges) - {river} else river


def following(leader: str, criterion: str) -> str:
    return f"{criterion}（{leader}に準じて判断）"


def compound(river: str, limit: Decimal) -> str:
    return f"{river}の複合基準 {limit:f} は別の指数と組で見る値なので、判定には使っていません。"


def implausible(gauge: str, value: Decimal) -> str:
    return (
        f"{height(gauge, value)} は基準の水位よりはるかに高い値です。単位が m か確かめてください。"
    )


def height_not_given(river: str, gauges: Sequence[str]) -> str:
    return (
        f"{'か'.join(gauges)}の水位が入っていません。{river}のキキクルや流域雨量指数は、"
        "水位と合わせて判断します。すぐに水位を確かめて入れてください。"
    )


def unused(observation: str) -> str:
    return f"「{observation}」を使う基準がないため、判定には使っていません。"


def needs_river(warning: str) -> str:
    return (
        f"{warning}は河川ごとの情報なので、名前だけでは判定できません。"
        "その河川の水位か、河川名=氾濫発生 のような状況を入れてください。"
    )


def no_thresholds(gauge: str, river: str) -> str:
    return (
        f"{gauge}には基準の水位がないので、この値からは安全とも危険とも言えません。"
        f"急に上がっているなら、{river}の水位と {gauge}=上流急上昇 を入れてください。"
    )


def not_upstream(gauge: str, river: str) -> str:
    return (
        f"{gauge}は{river}の上流の観測所です。{gauge}=上流急上昇 のような上流の状況に使います。"
        "ほかの状況は、河川の名前で入れてください。"
    )


def read_as_group(group: str, districts: Sequence[str], river: str | None) -> str:
    return f"「{group}」は、{districts[0]}など{len(districts)}地区の土砂災害として読みました。" + (
        f"川のことなら「{river}」と入れてください。" if river else ""
    )


def unknown_place(field: str, written: str, close: Sequence[str]) -> str:
    """It may be a real place that has no criteria, so the nearest is not offered as the same."""
    return f"「{written}」という{_PLACES[field]}は発令基準にありません。" + (
        f"基準があるのは {'、'.join(close)} などです。誤字なら直し、別の場所なら外してください。"
        if close
        else "入力から外してください。"
    )


def not_a_gauge(river: str, gauges: Sequence[str]) -> str:
    if gauges:
        return f"「{river}」は河川です。観測所（{'、'.join(gauges)}）の名前で入れてください。"
    return f"{river}には水位の基準がありません。流域雨量指数かキキクルの色を入れてください。"


def no_index(river: str, leader: str | None) -> str:
    fix = f"準じる先の{leader}の値" if leader else "水位かキキクルの色"
    return f"{river}には流域雨量指数の基準がありません。{fix}を入れてください。"


def given_twice(name: str) -> str:
    return f"{name}に違う値が2つあります。どちらかを消してください。"


def unknown_colour(place: str, written: str) -> str:
    known = "、".join(Colour)
    return f"{place}のキキクルに「{written}」という色はありません。{known} から選んでください。"


def unknown_sighting(written: str, close: Sequence[str]) -> str:
    examples = "、".join(f"場所={each}" for each in close)
    return f"「{written}」という状況は選べません。{examples} のように書いてください。"


def needs_place(name: str) -> str:
    return f"「{name}」には場所が要ります。河川名={name} か 地区名={name} と書いてください。"


def wrong_place(place: str, name: str, hazard: Hazard) -> str:
    kind = "河川か観測所" if hazard is Hazard.FLOOD else "地区"
    return f"「{name}」は{hazard.label}の状況です。「{place}」を{kind}の名前に直してください。"
