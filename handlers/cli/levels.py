"""`kunren levels`: what the 警戒レベル mean, and a municipality's warning thresholds."""

import click

from handlers.cli.support.base import Command
from handlers.cli.support.pairs import read_pairs
from messages.guidance import levels as texts
from scenarios.japan.municipalities import find_municipality
from scenarios.japan.weather.areas import Measure, office_of, read_thresholds
from scenarios.japan.weather.measures import METRES, read_measure


@click.command(cls=Command)
@click.argument(
    "name",
    required=False,
    metavar="[市町村]",
    help="予報区と警報の基準も示します。高知県 とも書けます。",
)
@click.option("--wind", metavar="M/S", help="平均風速。")
@click.option("--wave", metavar="M", help="有義波高。")
@click.option(
    "--threshold",
    multiple=True,
    metavar="警報=基準値",
    help="内蔵していない基準。--value と比べます。",
)
@click.option("--value", metavar="値", help="潮位や指数。")
def cli(
    name: str | None,
    wind: str | None,
    wave: str | None,
    threshold: tuple[str, ...],
    value: str | None,
) -> None:
    """警戒レベルと気象庁の情報の対応や、風速・波高がどの警報に当たるかを示します。"""
    office = office_of(name or "")
    municipality = None if name is None or office else find_municipality(name)
    answers = []
    for measure, written in ((Measure.WIND, wind), (Measure.WAVE, wave)):
        if written is None:
            continue
        if municipality is None:
            raise texts.needs_municipality(measure)
        answers.append(texts.reading_text(municipality, measure, written))
    if threshold or value is not None:
        answers.append(_own_reading(threshold, value))
    if answers:
        answers.append(texts.FORECAST_DECIDES)
    else:
        answers = [texts.levels_text()]
        answers += [texts.area_text(municipality)] if municipality else []
        answers += [texts.prefecture_text(office)] if office else []
    print("\n\n".join(answers))


def _own_reading(thresholds: tuple[str, ...], value: str | None) -> str:
    if not thresholds or value is None:
        raise texts.threshold_without_value()
    written = read_pairs("--threshold", thresholds, example="レベル4高潮危険警報=2.0")
    return texts.own_reading_text(
        read_thresholds(written), read_measure(value, of="--value ", units=METRES, field="value")
    )
