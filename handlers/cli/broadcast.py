"""`kunren broadcast`: a 伝達文 without a drill."""

import re
from pathlib import Path

import click

from bot.drills.places import known_of
from handlers.cli.support.base import Command
from handlers.cli.support.output import print_json, warn
from handlers.cli.support.parameters import Numeric, OneOf, json_option
from handlers.cli.support.store import untouched_database
from handlers.cli.support.usage_errors import Described
from messages.broadcast import (
    BroadcastContent,
    Continuing,
    Language,
    Locality,
    Medium,
    Part,
    Wording,
    compose,
)
from messages.broadcast.continuing import gathered, require_no_clash
from messages.cli import broadcast as texts
from scenarios.base.refusal import Refusal
from scenarios.base.times import hhmm, parse_time, utc_now
from scenarios.japan.hazards import Hazard
from scenarios.japan.kana import hiragana
from scenarios.japan.levels import Level
from scenarios.japan.municipalities import Municipality, find_municipality

_Order = tuple[Hazard | None, Level, str]


class _ContinuingOrder(Described):
    name = "order"
    wanted = texts.A_CONTINUING_ORDER

    def read(self, written: str) -> _Order:
        found = re.fullmatch(r"(?:(\w+)[:：])? *(\d) *[=＝](.+)", written.strip())
        if not found:
            raise ValueError(written)
        hazard, level, districts = found.groups()
        return Hazard(hazard) if hazard else None, Level(int(level)), districts


class _Reading(Described):
    name = "reading"
    wanted = texts.A_READING

    def read(self, written: str) -> tuple[str, str]:
        name, _, kana = written.replace("＝", "=").rpartition("=")
        if not name.strip() or not (reading := hiragana(kana)):
            raise ValueError(written)
        return name.strip(), reading


def _choices(kind: type[Hazard | Medium | Language]) -> str:
    return ", ".join(f"{each.value}={each.label}" for each in kind)


class _NamingOptions(Command):
    """A refusal names its field as the forms do, so the option is added here."""

    def invoke(self, ctx: click.Context) -> None:
        try:
            super().invoke(ctx)
        except Refusal as refusal:
            for each in self.params:
                if refusal.field in (each.name, f"{each.name}s"):
                    refusal.command_line += texts.option_at_fault(each.opts[0])
            raise


@click.command(cls=_NamingOptions)
@click.option("--municipality", required=True, metavar="NAME", help="市区町村の名前かコード。")
@click.option(
    "--hazard", type=OneOf(Hazard), required=True, metavar="HAZARD", help=_choices(Hazard)
)
@click.option(
    "--level",
    type=Numeric(int, least=3, most=5),
    required=True,
    metavar="N",
    help="警戒レベル。3、4、5 のどれか。tsunami と other は、3 が高齢者等避難、4 が避難指示。",
)
@click.option(
    "--district", multiple=True, required=True, metavar="NAME", help="対象地区。繰り返せます。"
)
@click.option("--shelter", multiple=True, metavar="NAME", help="開いている避難場所。繰り返せます。")
@click.option("--occurred", is_flag=True, help="災害の発生を伝えます。レベル5のみ。")
@click.option("--lift", is_flag=True, help="解除を伝えます。")
@click.option("--correction", metavar="TEXT", help="訂正を伝えます。何が誤りかを書きます。")
@click.option(
    "--from-level",
    type=Numeric(int, least=3, most=5),
    metavar="N",
    help="このレベルから --level に下げたこと（切替）を伝えます。",
)
@click.option(
    "--continuing",
    type=_ContinuingOrder(),
    multiple=True,
    metavar="[HAZARD:]N=NAME",
    help="続いている避難情報。例: 4=柚ノ木、landslide:3=宮ノ川。繰り返せます。",
)
@click.option("--river", metavar="NAME", help="洪水のおそれがある河川。")
@click.option("--place", metavar="NAME", help="災害が発生・切迫した場所。")
@click.option("--reason", metavar="TEXT", help="発令や解除の理由。other の発令には必要です。")
@click.option("--guidance", metavar="TEXT", help="避難行動指針。")
@click.option("--supplement", metavar="TEXT", help="補足情報。")
@click.option(
    "--reading",
    type=_Reading(),
    multiple=True,
    metavar="NAME=かな",
    help="名前の読み。繰り返せます。",
)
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
    from_level: int | None,
    continuing: tuple[_Order, ...],
    river: str | None,
    place: str | None,
    reason: str | None,
    guidance: str | None,
    supplement: str | None,
    reading: tuple[tuple[str, str], ...],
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
    locality = _locality(found)
    content = BroadcastContent(
        municipality=found.name,
        hazard=hazard,
        level=Level(level),
        districts=district,
        shelters=shelter,
        occurred=occurred,
        lift=lift,
        correction=correction,
        from_level=Level(from_level) if from_level else None,
        continuing=gathered(
            Continuing(own or hazard, n, locality.names(names)) for own, n, names in continuing
        ),
        river=river,
        place=place,
        reason=reason,
        guidance=guidance,
        supplement=supplement,
        mayor=mayor,
        at=parse_time(hhmm(utc_now()) if at is None else at),
        readings=dict(reading),
    )
    require_no_clash(content, locality.coverage)
    content, unfit = locality.applied_to(content)
    own = Wording.from_folder(wording) if wording else None
    parts = compose(content, medium=medium, language=lang, wording=own, live=live)

    if wording and own and not own.template_for(content, medium, lang):
        warn(texts.no_own_wording(wording))
    for note in filter(None, (unfit, parts[0].note)):
        warn(note)
    if as_json:
        print_json({"parts": [_part_json(each) for each in parts]})
    else:
        print(texts.shown(parts, medium))


def _part_json(part: Part) -> dict[str, str | None]:
    spoken = {"spoken": part.speech.text} if part.speech else {}
    return {"title": part.title, "body": part.body, **spoken}


def _locality(municipality: Municipality) -> Locality:
    """A real order may be waiting for this text, so no trouble with the database stops it."""
    try:
        with untouched_database() as database:
            return known_of(database, municipality).locality
    except Exception as error:
        warn(texts.lists_unread(error))
        return known_of(None, municipality).locality
