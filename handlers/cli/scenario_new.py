"""`kunren scenario new`: the standard drill, written out for one prefecture."""

from pathlib import Path

import click

from handlers.cli.support.base import Command
from handlers.cli.support.output import warn
from handlers.cli.support.parameters import PATH, Numeric
from handlers.cli.support.save import write_atomically
from messages.scenario import files
from scenarios.japan.municipalities import find_prefecture
from scenarios.plan.checks import check_plan
from scenarios.plan.standard import even_groups, standard_plan
from scenarios.plan.to_yaml import dump_plan


@click.command(cls=Command)
@click.option("--prefecture", required=True, metavar="都道府県", help="例: 北海道")
@click.option(
    "--groups", type=Numeric(int), required=True, metavar="N", help="市区町村を分けるグループの数。"
)
@click.option("--out", type=PATH, required=True, metavar="X.yaml", help="書き出すファイル。")
def new(prefecture: str, groups: int, out: Path) -> None:
    """全国合同訓練の標準シナリオを、その都道府県の市区町村で作ります。"""
    name = find_prefecture(prefecture)
    members = even_groups(name, groups)
    plan = standard_plan(name, members)
    write_atomically(out, dump_plan(plan).encode())
    print(files.standard_written(out, plan, sum(map(len, members)), groups))
    for finding in check_plan(plan):
        warn(finding.message)
