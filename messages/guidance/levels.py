"""警戒レベル and warning thresholds explained, as plain text for a terminal or for Slack."""

from collections.abc import Iterator, Mapping
from decimal import Decimal

from scenarios.base.refusal import Refusal
from scenarios.japan.municipalities import Municipality
from scenarios.japan.weather.alert_levels import AlertLevel, alert_levels
from scenarios.japan.weather.areas import ForecastOffice, Measure, forecast_for, reached
from scenarios.japan.weather.warnings import WeatherWarning

NOT_AN_ORDER = (
    "気象庁の情報は避難情報ではありません。同じレベルの避難情報を出すかは市町村が決めます。"
    "「旧」は2026年5月より前の名前です。"
)
WAYS_TO_EVACUATE = (
    "■ 立退き避難と屋内安全確保\n"
    "立退き避難は、避難場所や安全な親戚・知人の家へ移ることで、避難の基本です。\n"
    "屋内安全確保は、浸水しない上の階にとどまることで、洪水と高潮でだけ選べます。"
    "家が流されるおそれがなく、部屋が浸水の深さより高く、水が引くまで過ごせることを、"
    "ハザードマップなどで先に確かめます。土砂災害と津波では選べません。\n"
    "津波に警戒レベルはありません。津波注意報、津波警報、大津波警報のどれでも避難指示が出ます。"
)
FORECAST_DECIDES = "警報・注意報は、基準に届くと気象台が予想したときに発表されます。"


def levels_text() -> str:
    return "\n\n".join([*map(level_text, alert_levels()), WAYS_TO_EVACUATE, NOT_AN_ORDER])


def level_text(level: AlertLevel) -> str:
    warnings = [each for each in level.warnings if each.name != level.name]
    return "\n".join(
        [
            f"■ 警戒レベル{level.level} {level.name}（{level.colour}、{level.issuer}が出します）",
            f"状況: {level.situation}",
            f"住民の行動: {level.action}",
            f"　{level.detail}",
            *(["対応する気象庁の情報:"] if warnings else []),
            *(f"・{both_names(each)}" for each in warnings),
        ]
    )


def area_text(municipality: Municipality) -> str:
    forecast = forecast_for(municipality)
    heading = f"■ {municipality.name}の予報区と警報・注意報の基準"
    if forecast is None:
        return f"{heading}\n{_not_built_in(municipality)}"
    office, area = forecast.office, forecast.area
    lines = [heading, f"予報区: {office.prefecture} {area.region} {area.name}"]
    lines += _listed(forecast.announced)
    for scale in area.scales:
        unit = scale.measure.units[0]
        limits = "、".join(f"{name} {value} {unit}" for name, value in scale.thresholds.items())
        lines.append(f"・{scale.measure.label}（{scale.where}）: {limits}")
    lines += _listed(office.others)
    if not area.scales:
        lines.append(_not_built_in(municipality))
    if area.note:
        lines.append(area.note)
    return "\n".join([*lines, *_closing(office)])


def prefecture_text(office: ForecastOffice) -> str:
    return "\n".join(
        [
            f"■ {office.prefecture}の警報・注意報の基準",
            *_listed(office.announced | office.others),
            "風と波の基準は地域で違います。市町村の名前で調べてください。",
            *_closing(office),
        ]
    )


def _listed(criteria: Mapping[str, str]) -> list[str]:
    return [f"・{name}: {text}" for name, text in criteria.items()]


def _closing(office: ForecastOffice) -> Iterator[str]:
    if kinds := "、".join(office.not_included):
        yield f"{kinds}の基準値は内蔵していません。気象台の一覧表の別紙で確かめてください。"
    if office.source:
        yield f"出典: {office.source}"


def reading_text(municipality: Municipality, measure: Measure, written: str) -> str:
    """Which warning a wind speed or a wave height reaches there."""
    value = measure.read(written)
    forecast = forecast_for(municipality)
    if forecast is None or not forecast.area.scales:
        raise Refusal(_not_built_in(municipality), field=measure.value)
    area, unit = forecast.area, f" {measure.units[0]}"
    verdicts = [
        f"・{scale.where}: {_verdict(scale.thresholds, value, unit)}"
        for scale in area.scales
        if scale.measure is measure
    ]
    return "\n".join(
        [
            f"■ {municipality.name}（{area.name}）で{measure.label} {value:f}{unit}",
            *(verdicts or [f"この地域には{measure.label}の基準がありません。"]),
            *([area.note] if area.note else []),
        ]
    )


def own_reading_text(thresholds: Mapping[str, Decimal], value: Decimal) -> str:
    return f"■ 入力した基準と値 {value:f}\n・{_verdict(thresholds, value, '')}"


def _verdict(thresholds: Mapping[str, Decimal], value: Decimal, unit: str) -> str:
    name = reached(thresholds, value)
    verdict = f"{name}の基準（{thresholds[name]:f}{unit}）に到達" if name else "どの基準にも未到達"
    for higher, limit in thresholds.items():
        if limit > value:
            return f"{verdict}。{higher}まであと {limit - value:f}{unit}"
    return verdict


def both_names(warning: WeatherWarning) -> str:
    return warning.name + (f"　旧 {'、'.join(warning.formerly)}" if warning.formerly else "")


def _not_built_in(municipality: Municipality) -> str:
    return f"{municipality.name}の警報の基準は内蔵していません。気象台の一覧表で確かめてください。"


def needs_municipality(measure: Measure) -> Refusal:
    return Refusal(f"--{measure} の基準は地域で違います。市町村の名前も書いてください。")


def threshold_without_value() -> Refusal:
    return Refusal("--threshold と --value は組で使います。両方を書いてください。")
