"""`--help` in Japanese. Typer's own is English, and cuts off text that has no spaces."""

import inspect
import re
import shutil
from collections.abc import Iterator

from rich.cells import cell_len, chop_cells
from typer._click import Command, Context, Parameter
from typer._click.decorators import help_option
from typer.core import TyperGroup, TyperOption

from messages.cli import usage as texts

_WIDEST_NAME = 26
# A line may break after a space, or after a Japanese comma or full stop.
_PHRASE = re.compile(r"[^ 、。]*[ 、。]*")


def add_help(command: Command) -> None:
    """To a command and to those below it."""
    help_option(["--help"])(command)
    option = command.params[-1]
    assert isinstance(option, TyperOption)
    option.help, option.callback = texts.HELP_OPTION, _show
    command.no_args_is_help = False
    if isinstance(command, TyperGroup):
        for each in command.commands.values():
            add_help(each)


def name_of(parameter: Parameter) -> str:
    if isinstance(parameter, TyperOption):
        return " / ".join([*parameter.opts, *parameter.secondary_opts])
    return (parameter.metavar or str(parameter.name).upper()).strip("[]")


def _show(context: Context, _: Parameter, wanted: bool) -> None:
    if wanted:
        width = max(shutil.get_terminal_size().columns, 2 * _WIDEST_NAME)
        print("\n\n".join("\n".join(part) for part in _parts(context, width) if part))
        context.exit()


def _parts(context: Context, width: int) -> Iterator[list[str]]:
    command = context.command
    shown = [each for each in command.params if not getattr(each, "hidden", False)]
    arguments = [each for each in shown if not isinstance(each, TyperOption)]
    options = [each for each in shown if isinstance(each, TyperOption)]
    summaries = _summaries(context)
    places = [name_of(each) if each.required else f"[{name_of(each)}]" for each in arguments]
    yield [texts.usage(context.command_path, [texts.ANY_SUBCOMMAND] if summaries else places)]
    yield _wrap(inspect.cleandoc(command.help or ""), width)
    yield _table(texts.SUBCOMMANDS, summaries, width)
    yield _table(texts.ARGUMENTS, {name_of(each): _about(each) for each in arguments}, width)
    yield _table(texts.OPTIONS, {_synopsis(each): _about(each) for each in options}, width)
    yield _wrap(command.epilog or "", width)


def _summaries(context: Context) -> dict[str, str]:
    if context.parent is None:
        return texts.COMMANDS
    below = context.command.commands if isinstance(context.command, TyperGroup) else {}
    return {
        name: inspect.cleandoc(each.help or "").partition("\n")[0]
        for name, each in below.items()
        if not each.hidden
    }


def _synopsis(option: TyperOption) -> str:
    value = "" if option.is_flag else option.metavar or str(option.name).upper()
    return f"{name_of(option)} {value}".rstrip()


def _about(parameter: Parameter) -> str:
    about = getattr(parameter, "help", None) or ""
    if parameter.required:
        return about + texts.REQUIRED
    value = parameter.default
    is_worth_saying = (
        isinstance(value, str | int | float) and value != "" and type(value) is not bool
    )
    return about + texts.default(value) if is_worth_saying else about


def _table(title: str, rows: dict[str, str], width: int) -> list[str]:
    if not rows:
        return []
    margin = min(max(map(cell_len, rows)), _WIDEST_NAME) + 4
    lines = [f"{title}:"]
    for name, about in rows.items():
        left = f"  {name}  "
        for line in _wrap(about, width - max(margin, cell_len(left))) or [""]:
            lines.append((left + " " * (margin - cell_len(left)) + line).rstrip())
            left = ""
    return lines


def _wrap(text: str, width: int) -> list[str]:
    lines = []
    for paragraph in text.splitlines():
        line = ""
        for phrase in _PHRASE.findall(paragraph):
            for piece in chop_cells(phrase, width):
                if cell_len(line + piece.rstrip()) > width:
                    lines.append(line.rstrip())
                    line = ""
                line += piece
        lines.append(line.rstrip())
    return lines
