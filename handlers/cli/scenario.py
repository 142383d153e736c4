"""`kunren scenario`: look at a scenario, check it, and move it between YAML and a workbook."""

from typing import Annotated

import typer

from handlers.cli.output import JsonFlag, console, print_json
from messages.scenario.timeline import catalogue, plan_json, timeline
from scenarios.plan_file import built_in_names, load_plan

app = typer.Typer(add_completion=False, help="シナリオを見る、点検する、取り込む、書き出す。")

Scenario = Annotated[str, typer.Argument(help="内蔵シナリオの名前か、シナリオのファイル。")]


@app.command("list")
def list_built_ins() -> None:
    """内蔵のシナリオを一覧にします。"""
    console().print(catalogue({name: load_plan(name) for name in built_in_names()}))


@app.command()
def show(scenario: Scenario, as_json: JsonFlag = False) -> None:
    """シナリオの時間割を表示します。"""
    plan = load_plan(scenario)
    if as_json:
        print_json(plan_json(plan))
    else:
        console().print(*timeline(plan))
