"""One telegram, of whatever kind."""

from scenarios.japan.telegrams import seismic, weather
from scenarios.japan.telegrams.dangers import Danger
from scenarios.japan.telegrams.markup import parse, text

MAX_TELEGRAM_BYTES = 5_000_000

# Each finds nothing in a telegram of another kind.
_READERS = (weather.warnings, weather.landslide_alerts, seismic.earthquakes, seismic.tsunamis)


def read_telegram(data: bytes) -> tuple[Danger, ...]:
    """The real dangers in a telegram. Raises `Unreadable`."""
    report = parse(data, root="Report", limit=MAX_TELEGRAM_BYTES)
    if text(report, "Control/Status") != "通常" or text(report, "Head/InfoType") == "取消":
        return ()
    return tuple(dict.fromkeys(danger for read in _READERS for danger in read(report)))
