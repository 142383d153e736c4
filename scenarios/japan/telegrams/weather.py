"""Weather warnings (VPWW53 to VPWW58, VXWW50) and river floods (VXKO50 to VXKO89)."""

from collections.abc import Iterator
from xml.etree.ElementTree import Element

from scenarios.japan.telegrams import texts
from scenarios.japan.telegrams.areas import prefecture_of, prefectures_of
from scenarios.japan.telegrams.dangers import Danger
from scenarios.japan.telegrams.markup import text
from scenarios.japan.weather.warnings import level_of

# What each code stands for today. The library has the levels.
_WARNINGS = {
    "03": ("rain", "レベル3大雨警報"),
    "04": ("rain", "洪水警報"),
    "43": ("rain", "レベル4大雨危険警報"),
    "33": ("rain", "レベル5大雨特別警報"),
    "09": ("landslide", "レベル3土砂災害警報"),
    "49": ("landslide", "レベル4土砂災害危険警報"),
    "39": ("landslide", "レベル5土砂災害特別警報"),
    "08": ("surge", "レベル3高潮警報"),
    "48": ("surge", "レベル4高潮危険警報"),
    "38": ("surge", "レベル5高潮特別警報"),
}
_FLOODS = {
    "30": "レベル3氾濫警報",
    "31": "レベル3氾濫警報",
    "40": "レベル4氾濫危険警報",
    "41": "レベル4氾濫危険警報",
    "51": "レベル5氾濫特別警報",
    "53": "レベル5氾濫特別警報",
}
# 暴風 and 暴風雪 have no 警戒レベル, so these only put 特別警報 above 警報.
_STORM_RANKS = {"05": 3, "02": 3, "35": 5, "32": 5}
# In the older format, a warning of rain stands for either or both of these.
_CAUSES = {"浸水害": "rain", "土砂災害": "landslide"}

_BY_MUNICIPALITY = "Body/Warning[@type='気象警報・注意報（市町村等）']/Item"
_LANDSLIDE_ALERTS = "Body/Warning[@type='土砂災害警戒情報']/Item"
_ON_ALERT = "3"
_RIVER = "Head/Headline/Information[@type='指定河川洪水予報（予報区域）']/Item/Areas/Area/Name"
_ALONG_RIVER = "Head/Headline/Information[@type='指定河川洪水予報（府県予報区等）']/Item"


def warnings(report: Element) -> Iterator[Danger]:
    for prefecture, place, kind in _in_force(report, _BY_MUNICIPALITY):
        if (warning := _WARNINGS.get(text(kind, "Code"))) is None:
            continue
        event, today = warning
        name = text(kind, "Name")
        # The older 高潮警報 is level 4, under the code that now means level 3.
        rank, key_rank = level_of(name) or level_of(today), level_of(today)
        causes = [each for each in _CAUSES if event == "rain" and each in text(kind, "Condition")]
        named = {_CAUSES[cause]: texts.qualified(name, cause) for cause in causes} or {event: name}
        for hazard, shown in named.items():
            yield Danger(prefecture, hazard, rank, shown, place, key_rank)


def storms(report: Element) -> Iterator[Danger]:
    for prefecture, place, kind in _in_force(report, _BY_MUNICIPALITY):
        if rank := _STORM_RANKS.get(text(kind, "Code")):
            yield Danger(prefecture, "storm", rank, text(kind, "Name"), place)


def landslide_alerts(report: Element) -> Iterator[Danger]:
    name = texts.LANDSLIDE_ALERT
    for prefecture, place, kind in _in_force(report, _LANDSLIDE_ALERTS):
        if text(kind, "Code") == _ON_ALERT:
            yield Danger(prefecture, "landslide", level_of(name), name, place)


def floods(report: Element) -> Iterator[Danger]:
    river = text(report, _RIVER)
    for item in report.iterfind(_ALONG_RIVER):
        if today := _FLOODS.get(text(item, "Kind/Code")):
            name = text(item, "Kind/Name") or today
            for prefecture in prefectures_of(item):
                yield Danger(prefecture, "flood", level_of(today), name, river)


def _in_force(report: Element, path: str) -> Iterator[tuple[str, str, Element]]:
    for item in report.iterfind(path):
        prefecture, place = prefecture_of(text(item, "Area/Code")), text(item, "Area/Name")
        for kind in item.iterfind("Kind"):
            # A lifted warning keeps its code.
            if prefecture and text(kind, "Status") != "解除":
                yield prefecture, place, kind
