"""What to check next when an observation is graver than the criteria make it, in Japanese."""

from scenarios.japan.hazards import Hazard
from scenarios.japan.levels import Level
from scenarios.japan.weather.warnings import RIVER_FLOOD, WeatherWarning

ON_SITE = {
    Hazard.FLOOD: "川と堤防のいまの様子。水防団、河川カメラ、河川管理者に当たります。",
    Hazard.LANDSLIDE: "斜面の前兆現象と、この先の雨。巡回中の人や気象台に当たります。",
}

_AFTER_WARNING = {
    RIVER_FLOOD: "どの河川への発表か。その河川の水位と予測。",
    "大雨": "洪水キキクルで赤・紫・黒の河川。その色と水位を入れて、もう一度判断します。",
    "土砂災害": "土砂キキクルで赤・紫・黒の地区。その色を入れて、もう一度判断します。",
    "高潮": "予想される潮位と時刻、浸水が想定される区域。高潮の発令基準は扱っていないので、"
    "市町村の計画で判断します。",
    "津波": "市町村が決めてある避難対象の区域。津波注意報では堤防より海側と河口、"
    "津波警報と大津波警報では浸水が想定される区域です。ほかの情報を待たずに避難指示を出します。",
}


def after_warning(warning: WeatherWarning) -> str:
    return _AFTER_WARNING[warning.kind]


def would_meet(missing: str, level: Level) -> str:
    return f"{missing}（当てはまれば、{level.order_name}の基準に該当）"
