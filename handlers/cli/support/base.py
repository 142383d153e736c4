"""Click's command and group, with their help and their errors in Japanese."""

from typing import Any

import click

from handlers.cli.support.help import help_text
from handlers.cli.support.usage_errors import JapaneseUsageError
from messages.cli import usage as texts


class Command(click.Command):
    allow_extra_args = True  # so that `parse_args` can name them

    def get_help(self, ctx: click.Context) -> str:
        return help_text(ctx, self.summaries())

    def get_help_option(self, ctx: click.Context) -> click.Option | None:
        if option := super().get_help_option(ctx):
            option.help = texts.HELP_OPTION
        return option

    def summaries(self) -> dict[str, str]:
        """A line about each command below this one."""
        return {}

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        try:
            rest = super().parse_args(ctx, args)
        except click.UsageError as error:
            error.ctx = error.ctx or ctx  # the parser leaves it out of some
            raise
        if rest and not self.summaries():  # a group passes the rest to its command
            raise JapaneseUsageError(texts.extra_arguments(" ".join(rest)), ctx)
        return rest


class Group(Command, click.Group):
    command_class = Command

    def __init__(self, **settings: Any) -> None:
        super().__init__(invoke_without_command=True, **settings)

    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(self.summaries())

    def summaries(self) -> dict[str, str]:
        return {name: (each.help or "").partition("\n")[0] for name, each in self.commands.items()}

    def invoke(self, ctx: click.Context) -> None:
        super().invoke(ctx)
        if ctx.invoked_subcommand is None:
            raise JapaneseUsageError(texts.no_command(self.list_commands(ctx)), ctx)
