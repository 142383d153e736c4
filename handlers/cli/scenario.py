"""`kunren scenario`: look at a scenario, check it, and move it between YAML and a workbook."""

from pathlib import Path

import click

from handlers.cli.scenario_new import new
from handlers.cli.support.base import Group
from handlers.cli.support.output import console, print_json
from handlers.cli.support.parameters import PATH, column_option, json_option, scenario_argument
from handlers.cli.support.save import write_atomically
from handlers.cli.support.tables import given_scenario
from messages.scenario import files
from messages.scenario.columns import columns_json, describe_columns
from messages.scenario.findings import describe_findings, findings_json, summarise
from messages.scenario.timeline import plan_json, plan_table, timeline
from messages.scenario.workbook import plan_workbook
from scenarios.base.refusal import Refusal
from scenarios.plan.checks import has_errors
from scenarios.plan.from_yaml import built_in_names, load_plan
from scenarios.plan.to_yaml import dump_plan
from scenarios.readers.scenario import USES, Reading

cli = Group(help="シナリオを表示、点検、取り込み、書き出しします。")


@cli.command("list")
def list_built_ins() -> None:
    """内蔵のシナリオを一覧にします。"""
    console().print(plan_table({name: load_plan(name) for name in built_in_names()}))


@cli.command()
@scenario_argument
@column_option
@json_option
def show(scenario: str, columns: dict[str, str], as_json: bool) -> None:
    """シナリオの時間割を表示します。"""
    plan = given_scenario(scenario, columns).plan
    if as_json:
        print_json(plan_json(plan))
        return
    terminal = console()
    for part in timeline(plan):
        terminal.print(part)


@cli.command()
@scenario_argument
@column_option
@json_option
def check(scenario: str, columns: dict[str, str], as_json: bool) -> None:
    """シナリオを通しで点検し、誤りと直し方を示します。"""
    reading = given_scenario(scenario, columns)
    if as_json:
        print_json(
            {"findings": findings_json(reading.findings), "columns": columns_json(reading.columns)}
        )
    else:
        _print(reading)
    if has_errors(reading.findings):
        raise Refusal(files.has_errors(scenario))


@cli.command("import")
@click.argument("file", help="Excel、CSV、表を貼り付けたテキスト。")
@click.option("--out", type=PATH, required=True, help="書き出す YAML ファイル。")
@column_option
def import_table(file: str, out: Path, columns: dict[str, str]) -> None:
    """手元の表を、シナリオの YAML にします。"""
    _require_suffix(out, ".yaml", ".yml")
    reading = given_scenario(file, columns)
    write_atomically(out, dump_plan(reading.plan).encode())
    _print(reading)
    print(files.written(out, reading.plan))


@cli.command()
@scenario_argument
@click.option("--out", type=PATH, required=True, help="書き出す .xlsx ファイル。")
@column_option
def export(scenario: str, out: Path, columns: dict[str, str]) -> None:
    """シナリオを、編集と印刷ができる Excel ブックにします。"""
    _require_suffix(out, ".xlsx")
    plan = given_scenario(scenario, columns).plan
    write_atomically(out, plan_workbook(plan))
    print(files.written(out, plan))


cli.add_command(new)


def _print(reading: Reading) -> None:
    findings, columns = describe_findings(reading.findings), describe_columns(reading.columns, USES)
    print(*findings, *columns, summarise(reading.findings), sep="\n")


def _require_suffix(out: Path, *suffixes: str) -> None:
    """This also keeps a slip from writing YAML over the workbook that it came from."""
    if out.suffix.lower() not in suffixes:
        raise Refusal(files.wrong_suffix(out, suffixes[0]))
