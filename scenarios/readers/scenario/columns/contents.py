"""A table's columns, and what their cells hold."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property, lru_cache

from scenarios.base.times import minute_of_day
from scenarios.plan.model import Role
from scenarios.readers.scenario.cells import (
    has_digit,
    is_dash,
    is_ditto,
    is_none,
    is_time,
    number_in,
    times_in,
)
from scenarios.readers.scenario.columns.vocabulary import SECRET, Column, Naming, naming
from scenarios.readers.scenario.names import owner_in
from scenarios.readers.scenario.relative_times import tells_time
from scenarios.readers.scenario.words.classify import classify
from scenarios.readers.scenario.words.step_text import Words

_UNNAMED = 999


@dataclass(eq=False)
class TableColumn:
    index: int
    heading: str
    over: str  # the upper tier of its header
    cells: tuple[str, ...]  # one for each of the table's first rows
    use: Column | None = None
    settled: bool = False  # by the user or by an export, and so not to be judged
    assumed: bool = False  # where another use is plausible too

    @cached_property
    def named(self) -> Naming | None:
        """An upper tier completes a heading (付与 over 先), and may make it the controllers'."""
        own, whole, over = map(naming, (self.heading, self.over + self.heading, self.over))
        if over and over.column is Column.NOTES and not (own and own.column is Column.EVENT):
            return own if own and own.column not in (Column.TITLE, Column.INSTRUCTION) else over
        return whole if whole and (whole.is_exact or not own) else own

    @property
    def rank(self) -> int:
        """Lower for a heading that says its use more surely."""
        return self.named.rank if self.named and self.named.column is self.use else _UNNAMED

    @property
    def is_named(self) -> bool:
        """Whether its heading gave it its use."""
        return self.rank != _UNNAMED

    @property
    def is_exact(self) -> bool:
        return bool(self.named and self.named.is_exact and self.is_named)

    @cached_property
    def owner(self) -> str:
        return owner_in(self.heading) or owner_in(self.over)

    def assume(self, use: Column | None) -> None:
        self.use, self.assumed = use, bool(use and self.values)

    @cached_property
    def values(self) -> list[str]:
        return [each for each in self.cells if each and not is_ditto(each) and not is_none(each)]

    def share(self, test: Callable[[str], object]) -> float:
        return sum(bool(test(each)) for each in self.values) / (len(self.values) or 1)

    def mostly(self, test: Callable[[str], object]) -> bool:
        return self.share(test) > 0.5

    @cached_property
    def holds_times(self) -> bool:
        """発災 counts beside 発災+10分, but 地震発生 among other events is one of them."""
        times = [cell for cell in self.values if tells_time(cell)]
        return any(map(has_digit, times)) and 2 * len(times) >= len(self.values)

    @property
    def counts_up(self) -> bool:
        numbers = [each for each in map(number_in, self.values) if each is not None]
        return self.mostly(number_in) and numbers == sorted(set(numbers)) and numbers[0] <= 1

    @cached_property
    def minutes(self) -> list[int | None]:
        times = (times_in(cell)[0] if is_time(cell) else None for cell in self.cells)
        return [minute_of_day(each) if each else None for each in times]

    @property
    def span(self) -> int:
        minutes = [each for each in self.minutes if each is not None]
        return max(minutes, default=0) - min(minutes, default=0)

    @property
    def length(self) -> int:
        return sum(map(len, set(self.values)))

    @cached_property
    def forms(self) -> list[str | None]:
        """For each row, the kind of form that its cell asks for."""
        return [form_in(act_under(self.heading, cell)) for cell in self.cells]


class Columns(list[TableColumn]):
    def of(self, *uses: Column | None) -> list[TableColumn]:
        return [each for each in self if each.use in uses]

    def open(self, *uses: Column | None) -> list[TableColumn]:
        """Those that are still to be judged: all, or those of some uses."""
        return [each for each in (self.of(*uses) if uses else self) if not each.settled]

    @staticmethod
    def keep_best(rivals: list[TableColumn]) -> None:
        for each in sorted(rivals, key=lambda c: (not c.settled, not c.values, c.rank))[1:]:
            each.use = each.use if each.settled else None

    @property
    def is_inject_list(self) -> bool:
        """A 状況付与 list has a sender, an expected action or a column for the controllers."""
        return any(each.values for each in self.of(Column.SENDER, *SECRET))


@lru_cache(maxsize=4096)
def form_in(text: str) -> str | None:
    task = classify(Words(title=text), Role.MUNICIPALITY) if text else None
    return task.kind if task and task.has_form else None


def act_under(heading: str, cell: str) -> str:
    """A cell may lean on its heading, as 「開設（A地区）」 does under 避難所."""
    whole = f"{heading} {cell}"
    leans = cell and not is_dash(cell) and not form_in(cell) and not naming(heading)
    return whole if leans and form_in(whole) else cell
