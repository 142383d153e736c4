"""Weather warnings: VPWW53 to VPWW61, and VXWW50."""

from collections.abc import Iterator
from xml.etree.ElementTree import Element

from scenarios.japan.telegrams import texts
from scenarios.japan.telegrams.areas import prefecture_of
from scenarios.japan.telegrams.dangers import Danger
from scenarios.japan.telegrams.markup import text

# The ranks are 3 for 警報, 4 for 危険警報 and 5 for 特別警報.
_WARNINGS = {
    "03": ("rain", 3),
    "04": ("rain", 3),  # 洪水警報, which レベル3大雨警報 took in
    "43": ("rain", 4),
    "33": ("rain", 5),
    "09": ("landslide", 3),
    "49": ("landslide", 4),
    "39": ("landslide", 5),
    "08": ("surge", 3),
    "48": ("surge", 4),
    "38": ("surge", 5),
    "05": ("storm", 3),
    "02": ("storm", 3),  # with snow
    "35": ("storm", 5),
    "32": ("storm", 5),  # with snow
}
# In the older format, a warning of rain stands for either or both of these.
_CAUSES = {"浸水害": "rain", "土砂災害": "landslide"}

_BY_MUNICIPALITY = "Body/Warning[@type='気象警報・注意報（市町村等）']/Item"
_LANDSLIDE_ALERTS = "Body/Warning[@type='土砂災害警戒情報']/Item"
_ON_ALERT = "3"


def warnings(report: Element) -> Iterator[Danger]:
    for prefecture, place, kind in _in_force(report, _BY_MUNICIPALITY):
        if (warning := _WARNINGS.get(text(kind, "Code"))) is None:
            continue
        event, rank = warning
        name = text(kind, "Name")
        causes = [each for each in _CAUSES if event == "rain" and each in text(kind, "Condition")]
        for cause in causes:
            yield Danger(prefecture, _CAUSES[cause], rank, texts.qualified(name, cause), place)
        if not causes:
            yield Danger(prefecture, event, rank, name, place)


def landslide_alerts(report: Element) -> Iterator[Danger]:
    for prefecture, place, kind in _in_force(report, _LANDSLIDE_ALERTS):
        if text(kind, "Code") == _ON_ALERT:
            yield Danger(prefecture, "landslide", 4, texts.LANDSLIDE_ALERT, place)


def _in_force(report: Element, path: str) -> Iterator[tuple[str, str, Element]]:
    for item in report.iterfind(path):
        prefecture, place = prefecture_of(text(item, "Area/Code")), text(item, "Area/Name")
        for kind in item.iterfind("Kind"):
            # A lifted warning keeps its code.
            if prefecture and text(kind, "Status") != "解除":
                yield prefecture, place, kind
