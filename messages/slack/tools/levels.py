"""What the 警戒レベル mean, and which warning a measured value reaches."""

from collections.abc import Iterator

from messages.guidance import levels as texts
from messages.slack.kit import blocks as b
from messages.slack.kit.blocks import Block, View
from messages.slack.kit.fields import Answers, FormItem, Text, draw
from messages.slack.tools import typed
from messages.slack.tools.advice import BADGES
from messages.slack.tools.state import Page, ToolState, Town, heading, page_button
from scenarios.base.refusal import Refusal
from scenarios.japan.weather.alert_levels import alert_levels
from scenarios.japan.weather.areas import Measure, read_thresholds
from scenarios.japan.weather.measures import METRES, read_measure

_EXAMPLE = "レベル4高潮危険警報=2.2、レベル5高潮特別警報=3.0"


def view(state: ToolState, town: Town | None) -> View:
    blocks = [b.buttons(page_button("警報の基準・風速や波高を調べる", page=Page.WARNINGS))]
    if town and state.municipality:  # asked about, and not merely the person's own
        blocks = [*_titled(texts.area_text(town.municipality)), *blocks]
    for level in alert_levels():
        blocks += [b.DIVIDER, *_titled(texts.level_text(level), BADGES[level.level])]
    blocks += [b.DIVIDER, *_titled(texts.WAYS_TO_EVACUATE)]
    return state.modal("警戒レベル", [*blocks, b.DIVIDER, b.small(texts.NOT_AN_ORDER)])


def form(state: ToolState, town: Town) -> View:
    blocks = [heading(town, Page.WARNINGS)]
    if answers := list(_answers(state, town)):
        blocks += [block for answer in answers for block in _titled(answer)]
        blocks += [b.small(texts.FORECAST_DECIDES), b.DIVIDER]
    blocks += [*draw(items(state)), b.DIVIDER, *_titled(texts.area_text(town.municipality))]
    blocks.append(b.buttons(page_button("警戒レベルとは", page=Page.LEVELS)))
    return state.modal("警報の基準", blocks, "調べる")


def items(state: ToolState) -> Iterator[FormItem]:
    given = state.measures
    for measure in Measure:
        label = f"{measure.label}（{measure.units[0]}）"
        yield Text(measure.value, label, given.get(measure), longest=20, required=False)
    yield Text(
        "thresholds",
        "内蔵していない基準",
        given.get("thresholds"),
        example=_EXAMPLE,
        longest=300,
        required=False,
    )
    yield Text("value", "その基準と比べる値", given.get("value"), longest=20, required=False)


def submitted(state: ToolState, answers: Answers) -> ToolState:
    measures = {name: written for name, written in answers.items() if written}
    if not measures:
        raise Refusal("調べる値を、どれか1つは入れてください。")
    return state.but(measures=measures)


def _answers(state: ToolState, town: Town) -> Iterator[str]:
    given = state.measures
    for measure in Measure:
        if measure in given:
            yield texts.reading_text(town.municipality, measure, given[measure])
    if missing := {"thresholds", "value"} - given.keys():
        if len(missing) == 1:
            raise Refusal("基準と値は組で使います。この欄も入れてください。", field=missing.pop())
        return
    try:
        thresholds = read_thresholds(
            typed.pairs(given["thresholds"], field="thresholds", example=_EXAMPLE)
        )
    except Refusal as refusal:
        raise Refusal(refusal.message, field="thresholds") from None
    value = read_measure(given["value"], of="値", units=METRES, field="value")
    yield texts.own_reading_text(thresholds, value)


def _titled(text: str, badge: str = "") -> list[Block]:
    title, _, rest = text.removeprefix("■ ").partition("\n")
    return [b.section(b.bold(f"{badge} {title}")), *b.paragraphs(rest)]
