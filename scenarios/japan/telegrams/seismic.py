"""Earthquakes (VXSE51, VXSE53) and tsunami warnings (VTSE41)."""

from collections.abc import Iterator
from xml.etree.ElementTree import Element

from scenarios.japan.telegrams import texts
from scenarios.japan.telegrams.areas import prefecture_of, prefectures_along
from scenarios.japan.telegrams.dangers import Danger
from scenarios.japan.telegrams.markup import moment, text

_INTENSITIES = {
    "5-": (1, "5弱"),
    "5+": (2, "5強"),
    "6-": (3, "6弱"),
    "6+": (4, "6強"),
    "7": (5, "7"),
}
# A town whose meter is silent, and where 気象庁 expects 5弱 or more.
_UNREPORTED = "震度５弱以上未入電"
# 51 is 津波警報; 大津波警報 is 53 when it is new and 52 after that.
_TSUNAMI_RANKS = {"51": 1, "52": 2, "53": 2}
_LONGEST_ID = 40


def earthquakes(report: Element) -> Iterator[Danger]:
    event = f"earthquake-{text(report, 'Head/EventID')[:_LONGEST_ID]}"
    at = moment(report, "Body/Earthquake/OriginTime") or moment(report, "Head/TargetDateTime")
    for observed in report.iterfind("Body/Intensity/Observation/Pref"):
        if prefecture := prefecture_of(text(observed, "Code")):
            for rank, intensity, place in _shaken(observed):
                yield Danger(prefecture, event, rank, texts.earthquake(intensity, at), place)


def _shaken(prefecture: Element) -> Iterator[tuple[int, str, str]]:
    for area in (prefecture, *prefecture.iterfind("Area")):
        if intensity := _INTENSITIES.get(text(area, "MaxInt")):
            yield *intensity, text(area, "Name")
    for city in prefecture.iterfind("Area/City"):
        if text(city, "Condition") == _UNREPORTED:
            yield 1, texts.UNREPORTED_INTENSITY, text(city, "Name")


def tsunamis(report: Element) -> Iterator[Danger]:
    for item in report.iterfind("Body/Tsunami/Forecast/Item"):
        if rank := _TSUNAMI_RANKS.get(text(item, "Category/Kind/Code")):
            name = text(item, "Category/Kind/Name").removesuffix("：発表")
            coast = text(item, "Area/Name")
            for prefecture in prefectures_along(coast):
                yield Danger(prefecture, "tsunami", rank, name, coast)
