"""警戒レベル 1 to 5, as they are explained to residents."""

from functools import cache

from scenarios.base.model import Model
from scenarios.base.yaml_file import read_yaml
from scenarios.japan.weather.warnings import WeatherWarning, weather_warnings
from scenarios.library import LIBRARY


class AlertLevel(Model):
    level: int
    name: str
    issuer: str
    colour: str
    situation: str
    action: str
    detail: str

    @property
    def warnings(self) -> list[WeatherWarning]:
        """気象庁's information that corresponds to this level."""
        return [each for each in weather_warnings() if each.level == self.level]


class _File(Model):
    levels: tuple[AlertLevel, ...]


@cache
def alert_levels() -> tuple[AlertLevel, ...]:
    """Highest first."""
    return read_yaml(LIBRARY / "weather" / "levels.yaml").validate(_File).levels
