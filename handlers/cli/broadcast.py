"""`kunren broadcast`: a 伝達文 without a drill."""

from pathlib import Path
from typing import Annotated

import typer
from typer import Option

from handlers.cli.support.output import JsonFlag, print_json, warn
from messages.broadcast import BroadcastContent, Language, Medium, Part, Wording, compose
from scenarios.base.times import hhmm, parse_time, utc_now
from scenarios.criteria import areas_of
from scenarios.japan.hazards import Hazard
from scenarios.japan.levels import Level
from scenarios.japan.municipalities import find_municipality

app = typer.Typer(add_completion=False)


def _choices(kind: type[Hazard | Medium | Language]) -> str:
    return ", ".join(f"{each.value}={each.label}" for each in kind)


@app.command()
def broadcast(
    *,
    municipality: Annotated[str, Option(metavar="NAME", help="市区町村の名前かコード。")],
    hazard: Annotated[Hazard, Option(metavar="HAZARD", help=_choices(Hazard))],
    level: Annotated[int, Option(min=3, max=5, metavar="N", help="警戒レベル。3、4、5 のどれか。")],
    district: Annotated[list[str], Option(metavar="NAME", help="対象地区。繰り返せます。")],
    shelter: Annotated[
        list[str] | None, Option(metavar="NAME", help="開いている避難場所。繰り返せます。")
    ] = None,
    occurred: Annotated[
        bool, Option("--occurred", help="災害の発生を伝えます。レベル5のみ。")
    ] = False,
    lift: Annotated[bool, Option("--lift", help="解除を伝えます。")] = False,
    correction: Annotated[
        str | None, Option(metavar="TEXT", help="訂正を伝えます。何が誤りかを書きます。")
    ] = None,
    river: Annotated[str | None, Option(metavar="NAME", help="洪水のおそれがある河川。")] = None,
    place: Annotated[str | None, Option(metavar="NAME", help="災害が発生・切迫した場所。")] = None,
    reason: Annotated[str | None, Option(metavar="TEXT", help="発令や解除の理由。")] = None,
    mayor: Annotated[str | None, Option(metavar="NAME", help="呼びかける首長の氏名。")] = None,
    at: Annotated[str | None, Option(metavar="HH:MM", help="発令や解除の時刻。既定は今。")] = None,
    medium: Annotated[Medium, Option(metavar="MEDIUM", help=_choices(Medium))] = Medium.RADIO,
    lang: Annotated[Language, Option(metavar="LANG", help=_choices(Language))] = Language.JA,
    wording: Annotated[
        Path | None, Option(metavar="DIR", readable=False, help="独自の文例のフォルダ。")
    ] = None,
    live: Annotated[bool, Option("--live", help="本番用。訓練の表示を付けません。")] = False,
    json: JsonFlag = False,
) -> None:
    """避難情報の伝達文を作ります。どこにも送信はしません。"""
    found = find_municipality(municipality)
    content = BroadcastContent(
        municipality=found.name,
        hazard=hazard,
        level=Level(level),
        districts=tuple(district),
        shelters=tuple(shelter or ()),
        occurred=occurred,
        lift=lift,
        correction=correction,
        river=river,
        place=place,
        reason=reason,
        mayor=mayor,
        at=parse_time(hhmm(utc_now()) if at is None else at),
        areas=areas_of(found),
    )
    own = Wording.from_folder(wording) if wording else None
    parts = compose(content, medium=medium, language=lang, wording=own, live=live)

    if own and not own.template_for(content, medium, lang):
        warn(f"{wording} にはこの伝達文に使える文例がないため、標準の文面にしました。")
    if parts[0].note:
        warn(parts[0].note)
    if json:
        print_json({"parts": [{"title": each.title, "body": each.body} for each in parts]})
    else:
        _print(parts, medium)


def _print(parts: list[Part], medium: Medium) -> None:
    for number, part in enumerate(parts, 1):
        if number > 1:
            print()
        print(f"── {medium.label} {number}/{len(parts)}  {part.measure}")
        if part.title:
            print(f"表題: {part.title}")
        print(part.body)
