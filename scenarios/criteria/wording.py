"""Observations, conditions and refusals of readings, in Japanese."""

from collections.abc import Sequence
from decimal import Decimal

from scenarios.criteria.terms import Colour, IndexMark, Mark, sightings
from scenarios.levels import Hazard
from scenarios.weather.warnings import NamedWarning

THAT_DISTRICT = "その地区"
NARROW_DOWN = "市町村全体への情報だけで該当しています。キキクルや現地の状況で対象を絞ってください。"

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


def height_met(gauge: str, value: Decimal, mark: Mark, limit: Decimal, *, strictly: bool) -> str:
    return f"{height(gauge, value)} が{mark} {limit:f} m {'を超過' if strictly else 'に到達'}"


def height_needed(
    gauge: str, value: Decimal | None, mark: Mark, limit: Decimal, *, strictly: bool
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


def all_of(conditions: Sequence[str]) -> str:
    return "、かつ ".join(conditions)


def any_of(conditions: Sequence[str]) -> str:
    return "、または ".join(conditions)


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


def unused(observation: str) -> str:
    return f"「{observation}」を使う基準がないため、判定には使っていません。"


def unused_warning(given: NamedWarning) -> str:
    if given.warning.kind != "氾濫":
        return unused(given.name)
    return (
        f"{given.name}は河川ごとの情報なので、名前だけでは判定できません。"
        "その河川の水位か、河川名=氾濫発生 のような状況を入れてください。"
    )


def unknown_place(field: str, written: str, close: Sequence[str]) -> str:
    fix = f"{'、'.join(close)} のことですか。" if close else ""
    return f"「{written}」という{_PLACES[field]}は発令基準にありません。{fix}名前を直してください。"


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
