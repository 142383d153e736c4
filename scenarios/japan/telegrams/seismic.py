"""Earthquakes (VXSE51, VXSE53), tsunami (VTSE41), volcanoes (VFVO50) and 南海トラフ (VYSE50)."""

from collections.abc import Iterator
from xml.etree.ElementTree import Element

from scenarios.japan.municipalities import prefectures
from scenarios.japan.telegrams import texts
from scenarios.japan.telegrams.areas import prefecture_of, prefectures_along, prefectures_of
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
# 62 is 津波注意報 and 51 津波警報; 大津波警報 is 53 when it is new and 52 after that.
_TSUNAMI_RANKS = {"62": 0, "51": 1, "52": 2, "53": 2}
_NANKAI_RANKS = {"調査中": 1, "巨大地震注意": 2, "巨大地震警戒": 3}
_VOLCANO = "Body/VolcanoInfo[@type='噴火警報・予報（対象火山）']/Item"
_AROUND_VOLCANO = "Body/VolcanoInfo[@type='噴火警報・予報（対象市町村等）']/Item"
_INHABITED = "01"  # 02 is 火口周辺, and 03 周辺海域
_EVACUATE = "15"  # 噴火警戒レベル5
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
        if (rank := _TSUNAMI_RANKS.get(text(item, "Category/Kind/Code"))) is not None:
            name = text(item, "Category/Kind/Name").removesuffix("：発表")
            coast = text(item, "Area/Name")
            for prefecture in prefectures_along(coast):
                yield Danger(prefecture, "tsunami", rank, name, coast)


def eruptions(report: Element) -> Iterator[Danger]:
    event = f"volcano-{text(report, 'Head/EventID')[:_LONGEST_ID]}"
    # A volcano without 噴火警戒レベル has one warning for inhabited areas, which counts as level 4.
    rank = 5 if text(report, f"{_VOLCANO}/Kind/Code") == _EVACUATE else 4
    name = texts.eruption(text(report, f"{_VOLCANO}/Kind/Name"))
    volcano = text(report, f"{_VOLCANO}/Areas/Area/Name")
    for item in report.iterfind(_AROUND_VOLCANO):
        if text(item, "Kind/Code") == _INHABITED:
            for prefecture in prefectures_of(item):
                yield Danger(prefecture, event, rank, name, volcano)


def nankai_trough(report: Element) -> Iterator[Danger]:
    """The telegram names no area."""
    keyword = text(report, "Body/EarthquakeInfo/InfoSerial/Name")
    if rank := _NANKAI_RANKS.get(keyword):
        for prefecture in prefectures():
            yield Danger(prefecture, "nankai", rank, texts.qualified(texts.NANKAI, keyword), "")
