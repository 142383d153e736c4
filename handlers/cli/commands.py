"""From arguments to a command. Each command's module is imported only when it is named."""

import re
import sys
from importlib import import_module

import click

from handlers.cli.support.base import Group
from handlers.cli.support.usage_errors import explain
from messages.cli import usage as texts

WRONG_USAGE = 2

_UNDECODED = re.compile("[\udc80-\udcff]")


class _LazyGroup(Group):
    def summaries(self) -> dict[str, str]:
        return texts.COMMANDS

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in texts.COMMANDS:
            return None
        command: click.Command = import_module(f"handlers.cli.{cmd_name.replace('-', '_')}").cli
        return command


@click.group(cls=_LazyGroup, help=texts.ABOUT)
@click.version_option(
    package_name="kunren", message="kunren %(version)s", help=texts.VERSION_OPTION
)
def kunren() -> None:
    pass


def run(arguments: list[str]) -> int:
    """The exit status. Click's own entry point would report misuse in English."""
    if any(map(_UNDECODED.search, arguments)):
        print(texts.BAD_ENCODING, file=sys.stderr)
        return WRONG_USAGE
    try:
        with kunren.make_context("kunren", list(arguments) or ["--help"]) as context:
            kunren.invoke(context)
    except click.exceptions.Exit as stop:
        return stop.exit_code if arguments else WRONG_USAGE
    except EOFError:
        print(texts.ABORTED, file=sys.stderr)
        return 1
    except click.UsageError as error:
        print(explain(error), file=sys.stderr)
        return WRONG_USAGE
    return 0
