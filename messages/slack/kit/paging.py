"""A list that is too long for one modal."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import TypeVar

from messages.slack.kit.blocks import Block, buttons
from messages.slack.kit.refs import Action, Ref

T = TypeVar("T")


@dataclass(frozen=True)
class Paging:
    size: int

    def of(self, items: Sequence[T], page: int) -> Sequence[T]:
        return items[page * self.size : (page + 1) * self.size]

    def buttons(self, ref: Ref, action: Action, page: int, count: int) -> Iterator[Block]:
        pages = {"← 前のページ": page - 1, "次のページ →": page + 1}
        if turns := [
            ref.but(kind=str(to), page=to).button(label, action)
            for label, to in pages.items()
            if 0 <= to * self.size < count
        ]:
            yield buttons(*turns, block_id="pages")
