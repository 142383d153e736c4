"""One telegram, of whatever kind."""

from dataclasses import dataclass
from xml.etree.ElementTree import Element

from scenarios.japan.telegrams import seismic, texts, weather
from scenarios.japan.telegrams.dangers import Danger
from scenarios.japan.telegrams.markup import parse, text

MAX_TELEGRAM_BYTES = 5_000_000

# Each finds nothing in a telegram of another kind.
_READERS = (
    weather.warnings,
    weather.storms,
    weather.landslide_alerts,
    weather.floods,
    seismic.earthquakes,
    seismic.tsunamis,
    seismic.eruptions,
    seismic.nankai_trough,
)

# Where a telegram names what it speaks for, lifted or not.
_SUBJECTS = (
    "Head/EventID",  # an earthquake, a river or a volcano; a tsunami may have several
    "Body/Warning/Item/Area/Code",
    "Body/Tsunami/Forecast/Item/Area/Name",
)


@dataclass(frozen=True, slots=True)
class Telegram:
    """A later telegram replaces an earlier one with which it shares one of its `subjects`."""

    dangers: tuple[Danger, ...]
    subjects: frozenset[str]


def read_telegram(data: bytes) -> Telegram | None:
    """None for 訓練 and 試験, which neither warn nor lift. Raises `Unreadable`."""
    report = parse(data, root="Report", limit=MAX_TELEGRAM_BYTES)
    if text(report, "Control/Status") != "通常":
        return None
    readers = () if text(report, "Head/InfoType") == "取消" else _READERS
    dangers = dict.fromkeys(danger for read in readers for danger in read(report))
    return Telegram(tuple(dangers), _subjects(report))


def _subjects(report: Element) -> frozenset[str]:
    title = text(report, "Control/Title")
    if title == texts.NANKAI:  # each has an EventID of its own, and yet replaces the last
        return frozenset({title})
    named = (each.text or "" for path in _SUBJECTS for each in report.iterfind(path))
    return frozenset(f"{title}/{name}" for names in named for name in names.split())
