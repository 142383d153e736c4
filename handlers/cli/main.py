"""The `kunren` command. Each module is imported only when its command runs."""

import sys
from importlib import import_module
from typing import Any

import typer
from typer.core import TyperGroup

from scenarios.refusal import Refusal

# Each name is a module of this package with a Typer `app`.
COMMANDS = (
    "demo",
    "rehearse",
    "serve",
    "manifest",
    "doctor",
    "drill",
    "scenario",
    "shelters",
    "districts",
    "broadcast",
    "advise",
    "levels",
    "report",
)


class _LazyGroup(TyperGroup):
    def list_commands(self, ctx: object) -> list[str]:
        return list(COMMANDS)

    def get_command(self, ctx: object, cmd_name: str) -> Any:
        if cmd_name not in COMMANDS:
            return None
        command = typer.main.get_command(import_module(f"handlers.cli.{cmd_name}").app)
        command.name = cmd_name
        return command


app = typer.Typer(cls=_LazyGroup, add_completion=False, pretty_exceptions_enable=False)


@app.callback()
def kunren() -> None:
    """災害情報の伝達訓練を Slack で進行します。"""


def main() -> None:
    try:
        app(prog_name="kunren")
    except Refusal as refusal:
        print(refusal.message, file=sys.stderr)
        sys.exit(1)
