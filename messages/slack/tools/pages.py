"""From a tool's state to its page, and from a page's answers to the next state."""

from datetime import datetime
from functools import cache
from typing import assert_never

from messages.drill import refusals
from messages.slack.kit import blocks as b
from messages.slack.kit.blocks import Block, View
from messages.slack.kit.fields import Answers, Choice, FormItem
from messages.slack.kit.refs import Action
from messages.slack.tools import advice, levels, order, readings, text
from messages.slack.tools.state import Page, ToolState, Town
from scenarios.base.times import hhmm, parse_time
from scenarios.japan.municipalities import municipalities

NO_DRILL = "-"  # the value of a button that opens a tool from outside any drill


def tool_buttons() -> Block:
    return b.buttons(
        b.button("発令の判断", Action.ADVISE, NO_DRILL),
        b.button("伝達文を作る", Action.BROADCAST, NO_DRILL),
        b.button("警戒レベルとは", Action.LEVELS, NO_DRILL),
        block_id="tools",
    )


def view(state: ToolState, town: Town | None, now: datetime) -> View:
    if state.page is Page.LEVELS:
        return levels.view(state, town)
    if town is None:
        return state.modal("市町村を選ぶ", [_municipality().block()], "次へ")
    match state.page:
        case Page.READINGS:
            return readings.form(state, town)
        case Page.ADVICE:
            return advice.view(state, town)
        case Page.ORDER:
            return order.form(state, town, now)
        case Page.TEXT:
            # Every medium must give the same time, however long the officer takes.
            timed = state.but(at=state.at or parse_time(hhmm(now)), page_number=state.page_number)
            return text.view(timed, town)
        case Page.WARNINGS:
            return levels.form(state, town)
        case _:
            assert_never(state.page)


def items(state: ToolState, town: Town | None, now: datetime) -> list[FormItem]:
    if town is None:
        return [_municipality()]
    match state.page:
        case Page.READINGS:
            return list(readings.items(state, town))
        case Page.ORDER:
            return list(order.items(state, town, now))
        case Page.WARNINGS:
            return list(levels.items(state))
    return []


def submitted(state: ToolState, town: Town | None, answers: Answers) -> ToolState:
    if town is None:
        return state.but(municipality=answers["municipality"])
    match state.page:
        case Page.READINGS:
            return readings.submitted(state, town, answers)
        case Page.ORDER:
            return order.submitted(state, town, answers)
        case Page.WARNINGS:
            return levels.submitted(state, answers)
    raise refusals.stale()


@cache
def _municipality() -> Choice:
    options = {each.code: each.full_name for each in municipalities()}
    return Choice("municipality", "市町村", options, hint="例: 上田、高知県 三原")
