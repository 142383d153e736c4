"""The advice, with a button from each order to its 伝達文."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence

from messages.broadcast import Announcement
from messages.guidance import advice as words
from messages.slack.kit import blocks as b
from messages.slack.kit.blocks import Block, View
from messages.slack.tools.state import Page, Sheet, Town, leafed, turn
from messages.text import clip, listing
from scenarios.criteria import Advice, AdvisedOrder, Observations, Watch, advise
from scenarios.japan.levels import Hazard, Level

# The official colours of the levels.
BADGES = {1: "⚪", 2: "🟡", Level.THREE: "🔴", Level.FOUR: "🟣", Level.FIVE: "⚫"}

_MOST_RIVERS_NAMED = 3


def view(sheet: Sheet, town: Town) -> View:
    advice, observations = _advice(sheet, town), sheet.observations or Observations()
    highest = advice.orders[0].level if advice.orders else None
    verdict = f"{BADGES[highest]} {highest.label}" if highest else "発令基準に該当なし"
    notes = list(advice.notes)
    if not town.has_criteria:
        notes.insert(0, f"国の例による目安です。{town.municipality.name}の基準で確かめてください。")
    orders = (list(_order(advice, each, index)) for index, each in enumerate(advice.orders))
    watches = (list(_watch(each)) for each in advice.watches)
    return sheet.modal(
        "発令の目安",
        [
            b.header(verdict),
            b.paragraph("\n".join([words.summary(advice), *words.note_lines(notes)])),
            b.small("入力: " + listing(observations.describe(), 600, separator="、")),
            b.buttons(turn("入力を直す", page=Page.READINGS), *_together(advice)),
            *leafed([*orders, *watches], sheet.leaf),
            b.DIVIDER,
            b.small("\n".join(words.closing_lines(advice))),
        ],
    )


def _together(advice: Advice) -> Iterator[Block]:
    for index, group in enumerate(_groups(advice)):
        if len(group) > 1:
            stage = "（発生）" if group[0].occurred else ""
            extent = f"レベル{group[0].level}{stage}の{len(_districts(group))}地区"
            yield _write(f"{extent}をまとめて伝達文に", index)


def _write(label: str, index: int) -> Block:
    return turn(label, primary=True, page=Page.TEXT, order=index, edited=None, at=None)


def _order(advice: Advice, order: AdvisedOrder, index: int) -> Iterator[Block]:
    extent, _, *reasons = words.order_lines(order, advice)
    title = b.bold(f"{BADGES[order.level]} {words.order_heading(order)}")
    yield b.DIVIDER
    yield b.section(
        f"{title}\n{b.escape(clip(extent, 400))}", accessory=_write("伝達文を作る", index)
    )
    yield b.paragraph(listing(order.districts, 1400))
    yield from _reasons(reasons)


def _watch(watch: Watch) -> Iterator[Block]:
    yield b.DIVIDER
    yield b.section(b.bold(words.watch_heading(watch)))
    yield from _reasons(words.watch_lines(watch))


def _reasons(lines: Sequence[str]) -> Iterator[Block]:
    """A section under each heading, without the words that only the command line needs."""
    sections: list[list[str]] = [[]]
    for line in lines:
        if line.endswith(":"):
            sections.append([b.bold(line.removesuffix(":"))])
        else:
            sections[-1].append(b.escape(re.sub("［.*?］", "", line)))
    yield from (b.section(listing(each, 2900, separator="\n")) for each in sections if each)


def announcements(sheet: Sheet, town: Town) -> list[Announcement]:
    """One for each order of the advice, and then for those that can go out as one."""
    return [_announcement(group, sheet, town) for group in _groups(_advice(sheet, town))]


def _groups(advice: Advice) -> list[list[AdvisedOrder]]:
    """A river's followers are easily overlooked, so like orders are also offered as one."""
    alike: dict[tuple[Level, Hazard, bool], list[AdvisedOrder]] = defaultdict(list)
    for order in advice.orders:
        alike[order.level, order.hazard, order.occurred].append(order)
    return [*([each] for each in advice.orders), *(g for g in alike.values() if len(g) > 1)]


def _announcement(group: Sequence[AdvisedOrder], sheet: Sheet, town: Town) -> Announcement:
    districts, rivers = _districts(group), [each.river for each in group if each.river]
    # Under the national example, nothing says which districts are at risk.
    everywhere = not town.has_criteria and set(districts) >= set(town.districts)
    return Announcement(
        municipality=town.municipality.name,
        hazard=group[0].hazard,
        level=group[0].level,
        districts=(town.whole,) if everywhere else districts,
        occurred=group[0].occurred,
        river="・".join(rivers) if len(rivers) <= _MOST_RIVERS_NAMED else None,
        at=sheet.at,
    )


def _districts(group: Sequence[AdvisedOrder]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(name for order in group for name in order.districts))


def _advice(sheet: Sheet, town: Town) -> Advice:
    return advise(town.criteria(sheet.river), sheet.observations or Observations())
