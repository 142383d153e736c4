"""`kunren broadcast`: a 伝達文 without a drill."""

from collections.abc import Mapping
from pathlib import Path

import click

from bot.drills.places import known_areas
from handlers.cli.support.base import Command
from handlers.cli.support.output import print_json, warn
from handlers.cli.support.parameters import Numeric, OneOf, json_option
from handlers.cli.support.store import untouched_database
from messages.broadcast import BroadcastContent, Language, Medium, Wording, compose
from messages.cli import broadcast as texts
from scenarios.base.times import hhmm, parse_time, utc_now
from scenarios.japan.hazards import Hazard
from scenarios.japan.levels import Level
from scenarios.japan.municipalities import Municipality, find_municipality


def _choices(kind: type[Hazard | Medium | Language]) -> str:
    return ", ".join(f"{each.value}={each.label}" for each in kind)


@click.command(cls=Command)
@click.option("--municipality", required=True, metavar="NAME", help="市区町村の名前かコード。")
@click.option(
    "--hazard", type=OneOf(Hazard), required=True, metavar="HAZARD", help=_choices(Hazard)
)
@click.option(
    "--level",
    type=Numeric(int, least=3, most=5),
    required=True,
    metavar="N",
    help="警戒レベル。3、4、5 のどれか。",
)
@click.option(
    "--district", multiple=True, required=True, metavar="NAME", help="対象地区。繰り返せます。"
)
@click.option("--shelter", multiple=True, metavar="NAME", help="開いている避難場所。繰り返せます。")
@click.option("--occurred", is_flag=True, help="災害の発生を伝えます。レベル5のみ。")
@click.option("--lift", is_flag=True, help="解除を伝えます。")
@click.option("--correction", metavar="TEXT", help="訂正を伝えます。何が誤りかを書きます。")
@click.option("--river", metavar="NAME", help="洪水のおそれがある河川。")
@click.option("--place", metavar="NAME", help="災害が発生・切迫した場所。")
@click.option("--reason", metavar="TEXT", help="発令や解除の理由。")
@click.option("--mayor", metavar="NAME", help="呼びかける首長の氏名。")
@click.option("--at", metavar="HH:MM", help="発令や解除の時刻。既定は今。")
@click.option(
    "--medium", type=OneOf(Medium), default=Medium.RADIO, metavar="MEDIUM", help=_choices(Medium)
)
@click.option(
    "--lang", type=OneOf(Language), default=Language.JA, metavar="LANG", help=_choices(Language)
)
@click.option(
    "--wording",
    type=click.Path(path_type=Path, readable=False),
    metavar="DIR",
    help="独自の文例のフォルダ。",
)
@click.option("--live", is_flag=True, help="本番用。訓練の表示を付けません。")
@json_option
def cli(
    *,
    municipality: str,
    hazard: Hazard,
    level: int,
    district: tuple[str, ...],
    shelter: tuple[str, ...],
    occurred: bool,
    lift: bool,
    correction: str | None,
    river: str | None,
    place: str | None,
    reason: str | None,
    mayor: str | None,
    at: str | None,
    medium: Medium,
    lang: Language,
    wording: Path | None,
    live: bool,
    as_json: bool,
) -> None:
    """避難情報の伝達文を作ります。どこにも送信はしません。"""
    found = find_municipality(municipality)
    content = BroadcastContent(
        municipality=found.name,
        hazard=hazard,
        level=Level(level),
        districts=district,
        shelters=shelter,
        occurred=occurred,
        lift=lift,
        correction=correction,
        river=river,
        place=place,
        reason=reason,
        mayor=mayor,
        at=parse_time(hhmm(utc_now()) if at is None else at),
        areas=_areas(found),
    )
    own = Wording.from_folder(wording) if wording else None
    parts = compose(content, medium=medium, language=lang, wording=own, live=live)

    if wording and own and not own.template_for(content, medium, lang):
        warn(texts.no_own_wording(wording))
    if parts[0].note:
        warn(parts[0].note)
    if as_json:
        print_json({"parts": [{"title": each.title, "body": each.body} for each in parts]})
    else:
        print(texts.shown(parts, medium))


def _areas(municipality: Municipality) -> Mapping[str, str]:
    """A real order may be waiting for this text, so no trouble with the database stops it."""
    try:
        with untouched_database() as database:
            return known_areas(database, municipality)
    except Exception as error:
        warn(texts.areas_unread(error))
        return known_areas(None, municipality)
