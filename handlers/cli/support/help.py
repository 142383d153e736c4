"""`--help` in Japanese. Click's own is English, and cannot wrap text that has no spaces."""

import inspect
import re
import shutil
from collections.abc import Iterator

import click
from rich.cells import cell_len, chop_cells

from messages.cli import usage as texts

_WIDEST_NAME = 26
# A line may break after a space, or after a Japanese comma or full stop.
_PHRASE = re.compile(r"[^ 、。]*[ 、。]*")


def help_text(context: click.Context, subcommands: dict[str, str]) -> str:
    width = max(shutil.get_terminal_size().columns, 2 * _WIDEST_NAME)
    return "\n\n".join("\n".join(part) for part in _parts(context, subcommands, width) if part)


def name_of(parameter: click.Parameter) -> str:
    if isinstance(parameter, click.Option):
        return " / ".join(parameter.opts)
    return (parameter.metavar or str(parameter.name).upper()).strip("[]")


def _parts(context: click.Context, subcommands: dict[str, str], width: int) -> Iterator[list[str]]:
    command = context.command
    parameters = command.get_params(context)
    arguments = [each for each in parameters if isinstance(each, click.Argument)]
    options = [each for each in parameters if isinstance(each, click.Option)]
    places = [name_of(each) if each.required else f"[{name_of(each)}]" for each in arguments]

    yield [texts.usage(context.command_path, [texts.ANY_SUBCOMMAND] if subcommands else places)]
    yield _wrap(inspect.cleandoc(command.help or ""), width)
    yield _table(texts.SUBCOMMANDS, subcommands, width)
    yield _table(texts.ARGUMENTS, {name_of(each): _about(each) for each in arguments}, width)
    yield _table(texts.OPTIONS, {_synopsis(each): _about(each) for each in options}, width)
    yield _wrap(command.epilog or "", width)


def _synopsis(option: click.Option) -> str:
    value = "" if option.is_flag else option.metavar or str(option.name).upper()
    return f"{name_of(option)} {value}".rstrip()


def _about(parameter: click.Argument | click.Option) -> str:
    about = parameter.help or ""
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
