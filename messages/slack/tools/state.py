"""What the tools' modal remembers between pages, and what is known of its municipality."""

import json
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import time
from enum import StrEnum
from typing import Any, Self

from pydantic import ConfigDict, Field, NonNegativeInt
from pydantic_core import to_json

from messages.broadcast import BroadcastContent, Language, Locality, Medium
from messages.slack.kit import blocks as b
from messages.slack.kit.blocks import Block, View
from messages.slack.kit.refs import Action, Dialog, Ref
from messages.text import clip
from scenarios.base.model import Model
from scenarios.criteria import (
    Criteria,
    DescribedRiver,
    Observations,
    national_criteria,
)
from scenarios.japan.municipalities import Municipality
from scenarios.recipients import Recipients
from scenarios.situation.places import whole_name

_METADATA = 3000
_PAGE_NUMBER = "leaf"  # as open modals and their buttons spell it
_BLOCKS_A_PAGE = 80  # of a modal's 100


class Page(StrEnum):
    READINGS = "readings"
    ADVICE = "advice"
    ORDER = "order"  # the form behind a 伝達文
    TEXT = "text"
    LEVELS = "levels"
    WARNINGS = "warnings"


class ToolState(Model):
    """Slack keeps this in the modal, so any process can answer the next press.

    An order that came from advice or from a report is kept as its number there, however many
    districts it has. Only one that has been edited is written out.
    """

    model_config = ConfigDict(serialize_by_alias=True)

    page: Page
    page_number: NonNegativeInt = Field(0, alias=_PAGE_NUMBER)  # where one modal is too short
    municipality: str | None = None  # its code
    origin: Ref | None = None  # the participant, and the report, that it was opened for
    observations: Observations | None = None
    river: DescribedRiver | None = None
    order: NonNegativeInt | None = None
    at: time | None = None
    edited: BroadcastContent | None = None
    medium: Medium = Medium.RADIO
    language: Language = Language.JA
    measures: dict[str, str] = {}  # wind, waves and so on, as written

    @classmethod
    def changed(cls, stored: str, changes: str = "{}") -> Self:
        return cls.model_validate(json.loads(stored) | json.loads(changes))

    def but(self, **changes: Any) -> Self:
        return self.model_copy(update={"page_number": 0} | changes)

    @property
    def stored(self) -> str:
        return self.model_dump_json(exclude_defaults=True)

    @property
    def fits(self) -> bool:
        """With room left for what a press may add."""
        stored = self.stored
        return clip(stored, _METADATA - 100) == stored

    def modal(self, title: str, blocks: Iterable[Block], submit: str | None = None) -> View:
        return b.modal(title, blocks, callback=Dialog.TOOL, submit=submit, metadata=self.stored)


@dataclass(frozen=True)
class Town:
    municipality: Municipality
    districts: Sequence[str]
    locality: Locality
    wording: Mapping[str, str] = field(default_factory=dict)  # the drill's own
    reported: Sequence[BroadcastContent] = ()  # by the report that the tool was opened for
    corrects_readings: bool = False  # whether this person may, in its drill
    recipients: Recipients = ()  # its list in the drill
    own_criteria: Criteria | None = None  # built in, or handed in

    @property
    def whole(self) -> str:
        return whole_name(self.municipality.name)

    @property
    def has_criteria(self) -> bool:
        return self.own_criteria is not None

    def criteria(self, river: DescribedRiver | None = None) -> Criteria:
        return self.own_criteria or national_criteria(
            self.municipality, self.districts or [self.whole], river
        )

    def district_options(self) -> dict[str, str]:
        areas = self.locality.areas
        return {n: f"{n}（{areas[n]}）" if n in areas else n for n in self.districts}


def page_button(
    label: str, *, primary: bool = False, page_number: int = 0, **changes: Any
) -> Block:
    """A button that carries what it changes in the state."""
    value = to_json({_PAGE_NUMBER: page_number} | changes).decode()
    return b.button(
        label, f"{Action.CHANGE_PAGE}:{label}", value, style="primary" if primary else None
    )


def heading(town: Town, page: Page) -> Block:
    afresh = ToolState(page=page).model_dump()
    return b.section(
        b.bold(town.municipality.full_name), accessory=page_button("市町村を変える", **afresh)
    )


def paged(groups: Iterable[Sequence[Block]], page_number: int) -> list[Block]:
    """As many whole groups as one modal holds, and the way to the others."""
    pages: list[list[Block]] = [[]]
    for group in groups:
        if pages[-1] and len(pages[-1]) + len(group) > _BLOCKS_A_PAGE:
            pages.append([])
        pages[-1] += group
    if len(pages) == 1:
        return pages[0]
    page_number = min(page_number, len(pages) - 1)
    ways = {"← 前のページ": page_number - 1, "次のページ →": page_number + 1}
    pager = [
        b.small(f"全{len(pages)}ページのうち {page_number + 1}ページ目です。"),
        b.buttons(
            *(
                page_button(label, page_number=to)
                for label, to in ways.items()
                if 0 <= to < len(pages)
            )
        ),
    ]
    return [*pager, *pages[page_number], *pager]
