"""`kunren scenario`: look at a scenario, check it, and move it between YAML and a workbook."""

from collections.abc import Sequence
from pathlib import Path
from typing import Annotated

import typer

from handlers.cli.scenario_new import new
from handlers.cli.support.output import JsonFlag, console, print_json
from handlers.cli.support.save import write_atomically
from messages.scenario import files
from messages.scenario.findings import describe_finding, findings_json, summarise
from messages.scenario.timeline import plan_json, plan_table, timeline
from messages.scenario.workbook import plan_workbook
from scenarios.base.refusal import Refusal
from scenarios.plan.checks import Finding, has_errors
from scenarios.plan.from_yaml import built_in_names, load_plan
from scenarios.plan.to_yaml import dump_plan
from scenarios.readers.scenario import open_scenario

app = typer.Typer(add_completion=False, help="シナリオを表示、点検、取り込み、書き出しします。")

Scenario = Annotated[str, typer.Argument(help="内蔵シナリオの名前か、シナリオのファイル。")]


@app.command("list")
def list_built_ins() -> None:
    """内蔵のシナリオを一覧にします。"""
    console().print(plan_table({name: load_plan(name) for name in built_in_names()}))


@app.command()
def show(scenario: Scenario, as_json: JsonFlag = False) -> None:
    """シナリオの時間割を表示します。"""
    plan = open_scenario(scenario).plan
    if as_json:
        print_json(plan_json(plan))
        return
    terminal = console()
    for part in timeline(plan):
        terminal.print(part)


@app.command()
def check(scenario: Scenario, as_json: JsonFlag = False) -> None:
    """シナリオを通しで点検し、誤りと直し方を示します。"""
    findings = open_scenario(scenario).findings
    if as_json:
        print_json(findings_json(findings))
    else:
        _print(findings)
    if has_errors(findings):
        raise Refusal(files.has_errors(scenario))


@app.command("import")
def import_table(
    file: Annotated[str, typer.Argument(help="Excel、CSV、表を貼り付けたテキスト。")],
    out: Annotated[Path, typer.Option(help="書き出す YAML ファイル。")],
) -> None:
    """手元の表を、シナリオの YAML にします。"""
    _require_suffix(out, ".yaml", ".yml")
    reading = open_scenario(file)
    write_atomically(out, dump_plan(reading.plan).encode())
    _print(reading.findings)
    print(files.written(out, reading.plan))


@app.command()
def export(
    scenario: Scenario, out: Annotated[Path, typer.Option(help="書き出す .xlsx ファイル。")]
) -> None:
    """シナリオを、編集と印刷ができる Excel ブックにします。"""
    _require_suffix(out, ".xlsx")
    plan = open_scenario(scenario).plan
    write_atomically(out, plan_workbook(plan))
    print(files.written(out, plan))


app.command()(new)


def _print(findings: Sequence[Finding]) -> None:
    print(*map(describe_finding, findings), summarise(findings), sep="\n")


def _require_suffix(out: Path, *suffixes: str) -> None:
    """This also keeps a slip from writing YAML over the workbook that it came from."""
    if out.suffix.lower() not in suffixes:
        raise Refusal(files.wrong_suffix(out, suffixes[0]))
