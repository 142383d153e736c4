"""`kunren districts`: a municipality's own districts, in place of the postal ones."""

from collections.abc import Mapping
from pathlib import Path

import click

from bot.drills.materials.lists import import_districts
from bot.store.places import districts_of
from handlers.cli.support.base import Group
from handlers.cli.support.output import print_json, warn
from handlers.cli.support.parameters import PATH, column_option, json_option
from handlers.cli.support.store import opened
from handlers.cli.support.tables import showing_columns
from messages.cli import places
from messages.drill import creation
from messages.scenario.columns import columns_json, describe_columns
from scenarios.base.files import read_bytes
from scenarios.japan.municipalities import find_municipality
from scenarios.readers.lists.districts import USES, read_districts

cli = Group(help="地区の一覧を取り込み、表示します。")


@cli.command("import")
@click.argument("file", type=PATH, help="地区の一覧（Excel か CSV）。")
@click.option("--municipality", help="市区町村が書かれていない行の市区町村。")
@column_option
@json_option
def import_list(
    file: Path, municipality: str | None, columns: Mapping[str, str], as_json: bool
) -> None:
    """地区の一覧を取り込みます。その市区町村の前の一覧は置き換えます。"""
    default = find_municipality(municipality) if municipality else None
    with showing_columns(USES):
        found = read_districts(read_bytes(file), str(file), municipality=default, columns=columns)
    with opened() as drills:
        done = import_districts(drills, found.districts)
    for warning in (*found.warnings, *creation.skipped_rows(str(file), found.skipped)):
        warn(warning)
    if as_json:
        print_json(
            places.districts_json(found.districts, found.skipped)
            | {"columns": columns_json(found.columns)}
        )
    else:
        print(*done, *describe_columns(found.columns, USES), sep="\n")


@cli.command()
@click.argument("name", help="市区町村の名前かコード。")
@json_option
def show(name: str, as_json: bool) -> None:
    """取り込んだ地区を表示します。"""
    municipality = find_municipality(name)
    with opened() as drills:
        districts = districts_of(drills.database, [municipality]).get(municipality, [])
    if as_json:
        print_json(places.districts_json(districts, ()))
    else:
        print(places.district_list(municipality, districts))
