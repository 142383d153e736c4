"""Click's usage errors, told in Japanese. They are known by their class, never by their words."""

from abc import abstractmethod
from difflib import get_close_matches
from typing import Any

import click

from handlers.cli.support.help import name_of
from messages.cli import usage as texts


class JapaneseUsageError(click.UsageError):
    """One of our own, whose message is shown as it is."""


class Described(click.ParamType[Any]):
    """A type of value that can say what it takes."""

    wanted: str

    @abstractmethod
    def read(self, written: str) -> Any:
        """Raises `ValueError` for what it does not take."""

    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> Any:
        try:
            return self.read(str(value))
        except ValueError:
            name = name_of(param) if param else self.name
            raise JapaneseUsageError(texts.bad_value(name, value, self.wanted), ctx) from None


def explain(error: click.UsageError) -> str:
    return texts.misused(_cause(error), error.ctx.command_path if error.ctx else "kunren")


def _cause(error: click.UsageError) -> str:
    match error:
        case JapaneseUsageError():
            return error.message
        case click.NoSuchOption(option_name=option, possibilities=likely):
            return texts.unknown(texts.OPTIONS, option, (likely or [])[:1])
        case click.NoSuchCommand(
            command_name=name, ctx=click.Context(command=click.Group() as group) as context
        ):
            likely = get_close_matches(name.lower(), group.list_commands(context), n=1, cutoff=0.5)
            return texts.unknown(texts.SUBCOMMANDS, name, likely)
        case click.BadOptionUsage(option_name=option, ctx=click.Context() as context):
            is_flag = any(
                isinstance(each, click.Option) and each.is_flag and option in each.opts
                for each in context.command.get_params(context)
            )
            return texts.takes_no_value(option) if is_flag else texts.needs_value(option)
        case click.MissingParameter(param=click.Parameter() as parameter):
            wanted = parameter.type.wanted if isinstance(parameter.type, Described) else ""
            return texts.missing(name_of(parameter), wanted)
        case click.BadParameter(param=click.Parameter() as parameter):
            return texts.bad_value(name_of(parameter), None, "")
        case _:
            return texts.BAD_ARGUMENTS
