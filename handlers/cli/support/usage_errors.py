"""Typer's usage errors, told again in Japanese."""

import re
from difflib import get_close_matches

from typer._click import Context
from typer._click.exceptions import (
    BadOptionUsage,
    BadParameter,
    MissingParameter,
    NoSuchOption,
    UsageError,
)
from typer.core import TyperGroup, _TyperParameter

from handlers.cli.support.help import name_of
from messages.cli import usage as texts

# These have no class of their own.
_UNKNOWN_COMMAND = re.compile(r"No such command ['\"](.*?)['\"]\.")
_EXTRA_ARGUMENTS = re.compile(r"Got unexpected extra argument\(s\) \((.*)\)", re.DOTALL)
_NO_COMMAND = "Missing command."
_FLAG_WITH_VALUE = "does not take a value"


def explain(error: UsageError) -> str:
    return texts.misused(_problem(error), error.ctx.command_path if error.ctx else "kunren")


def _problem(error: UsageError) -> str:
    match error:
        case NoSuchOption(option_name=option, possibilities=likely):
            return texts.unknown(texts.OPTIONS, option, (likely or [])[:1])
        case BadOptionUsage(option_name=option) if _FLAG_WITH_VALUE in error.message:
            return texts.takes_no_value(option)
        case BadOptionUsage(option_name=option):
            return texts.needs_value(option)
        case MissingParameter(param=_TyperParameter() as parameter):
            return texts.missing(name_of(parameter), _wanted(parameter))
        case BadParameter(param=_TyperParameter() as parameter):
            return texts.bad_value(name_of(parameter), _written(error), _wanted(parameter))
    if unknown := _UNKNOWN_COMMAND.match(error.message):
        likely = get_close_matches(unknown[1].lower(), _commands(error.ctx), n=1, cutoff=0.5)
        return texts.unknown(texts.SUBCOMMANDS, unknown[1], likely)
    if extra := _EXTRA_ARGUMENTS.match(error.message):
        return texts.extra_arguments(extra[1])
    if error.message == _NO_COMMAND:
        return texts.no_command(_commands(error.ctx))
    return texts.BAD_ARGUMENTS


def _commands(context: Context | None) -> list[str]:
    if context and isinstance(context.command, TyperGroup):
        return context.command.list_commands(context)
    return []


def _written(error: BadParameter) -> object:
    """Typer validates with pydantic, whose error keeps the input."""
    details = getattr(error.__cause__, "errors", None)
    return details()[0]["input"] if details else None


def _wanted(parameter: _TyperParameter) -> str:
    kind = parameter.type_descriptor
    if kind.choices:
        return texts.one_of([str(getattr(each, "value", each)) for each in kind.choices])
    if kind.annotation in (int, float):
        bounds = kind.parameter_info
        return texts.number(whole=kind.annotation is int, least=bounds.min, most=bounds.max)
    return ""
