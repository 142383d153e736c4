"""The advice, with a button from each order to its 伝達文."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from messages.broadcast import BroadcastContent, Continuing
from messages.guidance import advice as texts
from messages.guidance.audience import area_of, audience_of
from messages.slack.kit import blocks as b
from messages.slack.kit.blocks import Block, View
from messages.slack.recipients import advice_blocks
from messages.slack.tools.state import Page, ToolState, Town, page_button, paged
from messages.text import clip, listing
from scenarios.criteria import (
    Advice,
    AdvisedOrder,
    Equivalent,
    Observations,
    Watch,
    advise,
    to_tell,
)
from scenarios.japan.hazards import Hazard
from scenarios.japan.levels import Level

# The official colours of the levels.
BADGES = {1: "⚪", 2: "🟡", Level.THREE: "🔴", Level.FOUR: "🟣", Level.FIVE: "⚫"}

_MOST_RIVERS_NAMED = 3


def view(state: ToolState, town: Town) -> View:
    advice, observations = _advice(state, town), state.observations or Observations()
    notes = texts.remarks(advice)
    if not town.has_criteria:
        notes.insert(0, f"国の例による目安です。{town.municipality.name}の基準で確かめてください。")
    alerts = (list(_alert(each)) for each in texts.alerts(advice))
    orders = (list(_order(advice, each, index)) for index, each in enumerate(advice.orders))
    watches = (list(_watch(each)) for each in advice.watches)
    return state.modal(
        "発令の目安",
        [
            b.header(_verdict(advice)),
            *b.paragraphs("\n".join([texts.summary(advice), *texts.note_lines(notes)])),
            b.small("入力: " + listing(observations.describe(), 600, separator="、")),
            b.buttons(page_button("入力を直す", page=Page.READINGS), *_together(advice)),
            *paged([*alerts, *orders, *watches], state.page_number),
            *advice_blocks(to_tell(advice, town.recipients)),
            b.DIVIDER,
            b.small("\n".join(texts.closing_lines(advice))),
        ],
    )


def _verdict(advice: Advice) -> str:
    """A level's colour goes with an order only."""
    parts = [f"{BADGES[each.level]} {each.level.label}" for each in advice.orders[:1]]
    for each in advice.above_criteria[:1]:
        alert = f"⚠️ {texts.equivalent_name(each)}の情報あり"
        if texts.leads_with_alert(advice):
            parts = [alert, *(f"発令基準では {part}" for part in parts)]
        else:
            parts.append(f"ほかに {alert}")
    return "／".join(parts) or "発令基準に該当なし"


def _alert(alike: Sequence[Equivalent]) -> Iterator[Block]:
    yield b.DIVIDER
    yield b.section(b.bold(f"⚠️ {texts.alert_heading(alike)}"))
    yield from _reasons(texts.alert_lines(alike))


def _together(advice: Advice) -> Iterator[Block]:
    for index, group in enumerate(_groups(advice)):
        if len(group) > 1:
            stage = "（発生）" if group[0].occurred else ""
            districts = {name for order in group for name in order.districts}
            extent = f"レベル{group[0].level}{stage}の{len(districts)}地区"
            yield _write(f"{extent}をまとめて伝達文に", index)


def _write(label: str, index: int) -> Block:
    return page_button(label, primary=True, page=Page.TEXT, order=index, edited=None, at=None)


def _order(advice: Advice, order: AdvisedOrder, index: int) -> Iterator[Block]:
    extent, _, *reasons = texts.order_lines(order, advice)
    title = b.bold(f"{BADGES[order.level]} {texts.order_heading(order)}")
    yield b.DIVIDER
    yield b.section(
        f"{title}\n{b.escape(clip(extent, 400))}", accessory=_write("伝達文を作る", index)
    )
    yield b.paragraph(listing(area_of([order], advice), 1400))
    yield from _reasons(reasons)


def _watch(watch: Watch) -> Iterator[Block]:
    yield b.DIVIDER
    yield b.section(b.bold(texts.watch_heading(watch)))
    yield from _reasons(texts.watch_lines(watch))


def _reasons(lines: Sequence[str]) -> Iterator[Block]:
    """A section under each heading, without the words that only the command line needs."""
    sections: list[list[str]] = [[]]
    for line in lines:
        if line.endswith(":"):
            sections.append([b.bold(line.removesuffix(":"))])
        else:
            sections[-1].append(b.escape(texts.without_keywords(line)))
    yield from (b.section(listing(each, 2900, separator="\n")) for each in sections if each)


def contents(state: ToolState, town: Town) -> list[BroadcastContent]:
    """One for each order of the advice, and then for those that can go out as one."""
    advice = _advice(state, town)
    return [_content(group, advice, state, town) for group in _groups(advice)]


def _groups(advice: Advice) -> list[list[AdvisedOrder]]:
    """A river's followers are easily overlooked, so like orders are also offered as one."""
    alike: dict[tuple[Level, Hazard, bool], list[AdvisedOrder]] = defaultdict(list)
    for order in advice.orders:
        alike[order.level, order.hazard, order.occurred].append(order)
    return [*([each] for each in advice.orders), *(g for g in alike.values() if len(g) > 1)]


def _content(
    group: Sequence[AdvisedOrder], advice: Advice, state: ToolState, town: Town
) -> BroadcastContent:
    rivers = [each.river for each in group if each.river]
    districts, graver = audience_of(group, advice)
    return BroadcastContent(
        municipality=town.municipality.name,
        hazard=group[0].hazard,
        level=group[0].level,
        districts=districts,
        continuing=tuple(Continuing(*each) for each in graver),
        occurred=group[0].occurred,
        river="・".join(rivers) if len(rivers) <= _MOST_RIVERS_NAMED else None,
        at=state.at,
    )


def _advice(state: ToolState, town: Town) -> Advice:
    return advise(town.criteria(state.river), state.observations or Observations())
