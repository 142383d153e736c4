"""From arguments to a command. Each command's module is imported only when it is named."""

import re
import sys
from importlib import import_module
from typing import Annotated

import typer
from typer._click import Command, Context
from typer._click.exceptions import UsageError
from typer.core import TyperGroup

from handlers.cli.support.help import add_help
from handlers.cli.support.usage_errors import explain
from messages.cli import usage as texts

WRONG_USAGE = 2

_UNDECODED = re.compile("[\udc80-\udcff]")


class _LazyGroup(TyperGroup):
    def list_commands(self, ctx: Context) -> list[str]:
        return list(texts.COMMANDS)

    def get_command(self, ctx: Context, cmd_name: str) -> Command | None:
        if cmd_name not in texts.COMMANDS:
            return None
        return _command(import_module(f"handlers.cli.{cmd_name}").app)


app = typer.Typer(cls=_LazyGroup, help=texts.ABOUT)


def _print_version(wanted: bool) -> None:
    if wanted:
        print("kunren", import_module("importlib.metadata").version("kunren"))
        raise typer.Exit


@app.callback()
def kunren(
    version: Annotated[
        bool,
        typer.Option("--version", callback=_print_version, help=texts.VERSION_OPTION),
    ] = False,
) -> None:
    pass


def run(arguments: list[str]) -> int:
    """The exit status. Typer's own entry point would report misuse in English."""
    if any(map(_UNDECODED.search, arguments)):
        print(texts.BAD_ENCODING, file=sys.stderr)
        return WRONG_USAGE
    root = _command(app)
    try:
        with root.make_context("kunren", list(arguments) or ["--help"]) as context:
            root.invoke(context)
    except typer.Exit as stop:
        return stop.exit_code if arguments else WRONG_USAGE
    except (typer.Abort, EOFError):
        print(texts.ABORTED, file=sys.stderr)
        return 1
    except UsageError as error:
        print(explain(error), file=sys.stderr)
        return WRONG_USAGE
    return 0


def _command(source: typer.Typer) -> Command:
    source._add_completion = False
    command = typer.main.get_command(source)
    add_help(command)
    return command
