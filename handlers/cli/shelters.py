"""`kunren shelters`: the real shelters that forms offer."""

from pathlib import Path
from typing import Annotated

import typer

from bot.drills.enrol import offer_shelters
from bot.store.places import shelters_of, store_shelters
from handlers.cli.support.output import JsonFlag, print_json, warn
from handlers.cli.support.store import opened
from messages.cli import places
from messages.drill import creation
from scenarios.base.files import read_bytes
from scenarios.japan.municipalities import find_municipality
from scenarios.readers.lists.shelters import read_shelters

app = typer.Typer(add_completion=False, help="避難所の一覧を取り込み、表示します。")


@app.command("import")
def import_list(
    file: Annotated[Path, typer.Argument(help="避難所の一覧（Excel か CSV）。")],
    municipality: Annotated[
        str | None, typer.Option(help="市区町村が書かれていない行の市区町村。")
    ] = None,
    as_json: JsonFlag = False,
) -> None:
    """避難所の一覧を取り込みます。同じ避難所は上書きします。"""
    default = find_municipality(municipality) if municipality else None
    found = read_shelters(read_bytes(file), str(file), municipality=default)
    with opened() as drills:
        store_shelters(drills.database, found.shelters)
        lists = shelters_of(drills.database, {each.municipality for each in found.shelters})
        for drill in drills.unfinished():
            drills.transact(drill.id, lambda tx: offer_shelters(tx, lists))
    for warning in (*found.warnings, *(creation.skipped_row(str(file), s) for s in found.skipped)):
        warn(warning)
    if as_json:
        print_json(places.shelters_json(found.shelters, found.skipped))
    else:
        print(places.shelters_imported(found.shelters))


@app.command()
def show(
    name: Annotated[str, typer.Argument(help="市区町村の名前かコード。")], as_json: JsonFlag = False
) -> None:
    """取り込んだ避難所を表示します。"""
    municipality = find_municipality(name)
    with opened() as drills:
        shelters = shelters_of(drills.database, [municipality]).get(municipality, [])
    if as_json:
        print_json(places.shelters_json(shelters, ()))
    else:
        print(places.shelter_list(municipality, shelters))
