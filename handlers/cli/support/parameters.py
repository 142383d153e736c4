"""The types, options and arguments that several commands take."""

import re
from collections.abc import Callable
from enum import StrEnum
from pathlib import Path
from typing import Any, TypeVar

import click

from handlers.cli.support.pairs import read_pairs
from handlers.cli.support.usage_errors import Described
from messages.cli import usage as texts

F = TypeVar("F", bound=Callable[..., Any])


class Numeric(Described):
    name = "number"

    def __init__(
        self, kind: type[int | float], *, least: int | None = None, most: int | None = None
    ) -> None:
        self._kind, self._least, self._most = kind, least, most
        self.wanted = texts.number(whole=kind is int, least=least, most=most)

    def read(self, written: str) -> Any:
        digits = re.sub(r"(?<=\d)\.0+$", "", written) if self._kind is int else written
        number = self._kind(digits.encode("ascii"))
        too_small = self._least is not None and number < self._least
        if too_small or (self._most is not None and number > self._most):
            raise ValueError(written)
        return number


class OneOf(Described):
    name = "choice"

    def __init__(self, choices: type[StrEnum]) -> None:
        self._choices = choices
        self.wanted = texts.one_of(list(choices))

    def read(self, written: str) -> Any:
        return self._choices(written)


def _uses_option(flag: str, name: str, **settings: Any) -> Callable[[F], F]:
    return click.option(
        flag,
        name,
        multiple=True,
        metavar="見出し=読み方",
        callback=lambda _, __, written: read_pairs(flag, written, example="C列=読まない"),
        **settings,
    )


PATH = click.Path(path_type=Path)
ROSTER_COLUMN = "--roster-column"

json_option = click.option("--json", "as_json", is_flag=True, help="結果を JSON で出力します。")
column_option = _uses_option(
    "--column", "columns", help="列の読み方を指定します。見出しのない列は「C列」と書きます。"
)
roster_column_option = _uses_option(
    ROSTER_COLUMN, "roster_columns", help="名簿の列の読み方を指定します。"
)
scenario_argument = click.argument("scenario", help="内蔵シナリオの名前か、シナリオのファイル。")
drill_id_argument = click.argument(
    "drill_id",
    type=Numeric(int),
    required=False,
    metavar="ID",
    help="訓練の番号。省くと最新の訓練です。",
)
