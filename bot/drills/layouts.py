"""Reading a table so that a form can offer other uses for its columns."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from typing import Protocol, TypeVar

from messages.drill.checked_files import Layout
from scenarios.base.refusal import Refusal
from scenarios.readers.tables.columns import ColumnReading, Overrides, UnknownLayout


class _Table(Protocol):
    @property
    def columns(self) -> Sequence[ColumnReading]: ...


T = TypeVar("T", bound=_Table)


def read_with_layout(
    read: Callable[[Mapping[str, str]], T], chosen: Mapping[str, str]
) -> tuple[T | None, Layout]:
    """What other uses could mend comes back as the layout's problem. The rest is refused."""
    try:
        found = read(chosen)
    except Refusal as refusal:
        if isinstance(refusal, UnknownLayout) and refusal.columns:
            return None, Layout(refusal.columns, refusal.message)
        if not chosen:
            raise
        # A choice may be the cause, so it must stay open to change.
        _, unaided = read_with_layout(read, {})
        return None, Layout(_as_chosen(unaided.columns, chosen), refusal.message)
    return found, Layout(found.columns)


def _as_chosen(columns: Sequence[ColumnReading], chosen: Mapping[str, str]) -> list[ColumnReading]:
    overrides = Overrides(chosen, chosen.values())
    uses = (overrides.use_of(each.index, each.heading) for each in columns)
    return [
        replace(each, use=use, chosen=True) if use else each
        for each, use in zip(columns, uses, strict=True)
    ]
