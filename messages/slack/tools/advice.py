"""The advice, with a button from each order to its 伝達文."""

from collections.abc import Iterator
from dataclasses import replace

from messages import advice as words
from messages.broadcast import Announcement
from messages.slack import blocks as b
from messages.slack.blocks import Block, View
from messages.slack.tools.criteria import criteria_for, is_built_in
from messages.slack.tools.sheet import Page, Sheet, Town, leafed, turn
from scenarios.criteria import Advice, AdvisedOrder, Observations, Watch, advise
from scenarios.levels import Level

# The official colours of the levels.
BADGES = {1: "⚪", 2: "🟡", Level.THREE: "🔴", Level.FOUR: "🟣", Level.FIVE: "⚫"}


def view(sheet: Sheet, town: Town) -> View:
    advice, observations = _advice(sheet, town), sheet.observations or Observations()
    highest = advice.orders[0].level if advice.orders else None
    verdict = f"{BADGES[highest]} {highest.label}" if highest else "発令基準に該当なし"
    notes = list(advice.notes)
    if not is_built_in(town):
        notes.insert(0, f"国の例による目安です。{town.municipality.name}の基準で確かめてください。")
    orders = (list(_order(advice, each, index)) for index, each in enumerate(advice.orders))
    watches = (list(_watch(each)) for each in advice.watches)
    return sheet.modal(
        "発令の目安",
        [
            b.header(verdict),
            b.paragraph("\n".join([words.summary(advice), *words.note_lines(notes)])),
            b.small("入力: " + b.listing(observations.describe(), 600, separator="、")),
            b.buttons(turn("入力を直す", page=Page.READINGS)),
            *leafed([*orders, *watches], sheet.leaf),
            b.DIVIDER,
            b.small("\n".join(words.closing_lines(advice))),
        ],
    )


def _order(advice: Advice, order: AdvisedOrder, index: int) -> Iterator[Block]:
    write = turn("伝達文を作る", primary=True, page=Page.TEXT, order=index, edited=None, at=None)
    extent, _, *reasons = words.order_lines(order, advice)
    title = b.bold(f"{BADGES[order.level]} {words.order_heading(order)}")
    yield b.DIVIDER
    yield b.section(f"{title}\n{b.escape(b.clip(extent, 400))}", accessory=write)
    yield b.paragraph(b.listing(order.districts, 1400))
    yield from b.paragraphs("\n".join(reasons))


def _watch(watch: Watch) -> Iterator[Block]:
    yield b.DIVIDER
    yield b.section(b.bold(words.watch_heading(watch)))
    yield from b.paragraphs("\n".join(words.watch_lines(watch)))


def announcements(sheet: Sheet, town: Town) -> list[Announcement]:
    """One for each order of the advice."""
    found = []
    for order in _advice(sheet, town).orders:
        announcement = Announcement(
            municipality=town.municipality.name,
            hazard=order.hazard,
            level=order.level,
            districts=order.districts,
            occurred=order.occurred,
            river=order.river,
            at=sheet.at,
        )
        # Under the national example, nothing says which districts have slopes.
        everywhere = not is_built_in(town) and set(order.districts) >= set(town.districts)
        found.append(replace(announcement, districts=(town.whole,)) if everywhere else announcement)
    return found


def _advice(sheet: Sheet, town: Town) -> Advice:
    return advise(criteria_for(town, sheet.river), sheet.observations or Observations())
