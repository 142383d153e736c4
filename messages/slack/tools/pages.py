"""From a sheet to its page, and from a page's answers to the next sheet."""

from datetime import datetime
from functools import cache
from typing import assert_never

from messages.drill import refusals
from messages.slack.kit import blocks as b
from messages.slack.kit.blocks import Block, View
from messages.slack.kit.fields import Answers, Choice, Item
from messages.slack.kit.refs import Action
from messages.slack.tools import advice, levels, order, readings, text
from messages.slack.tools.state import Page, Sheet, Town
from scenarios.base.refusal import Refusal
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


def view(sheet: Sheet, town: Town | None, now: datetime) -> View:
    if sheet.page is Page.LEVELS:
        return levels.view(sheet, town)
    if town is None:
        return sheet.modal("市町村を選ぶ", [_municipality().block()], "次へ")
    match sheet.page:
        case Page.READINGS:
            return readings.form(sheet, town)
        case Page.ADVICE:
            return advice.view(sheet, town)
        case Page.ORDER:
            return order.form(sheet, town, now)
        case Page.TEXT:
            # Every medium must give the same time, however long the officer takes.
            timed = sheet.but(at=sheet.at or parse_time(hhmm(now)), leaf=sheet.leaf)
            return text.view(timed, town)
        case Page.WARNINGS:
            return levels.form(sheet, town)
        case _:
            assert_never(sheet.page)


def items(sheet: Sheet, town: Town | None, now: datetime) -> list[Item]:
    if town is None:
        return [_municipality()]
    match sheet.page:
        case Page.READINGS:
            return list(readings.items(sheet, town))
        case Page.ORDER:
            return list(order.items(sheet, town, now))
        case Page.WARNINGS:
            return list(levels.items(sheet))
    return []


def submitted(sheet: Sheet, town: Town | None, answers: Answers) -> Sheet:
    if town is None:
        return sheet.but(municipality=answers["municipality"])
    match sheet.page:
        case Page.READINGS:
            return readings.submitted(sheet, town, answers)
        case Page.ORDER:
            return order.submitted(sheet, town, answers)
        case Page.WARNINGS:
            return levels.submitted(sheet, answers)
    raise refusals.stale()


def withheld(step: int) -> Refusal:
    return Refusal(
        f"項番{step}は、答えを伏せた判断の訓練です。報告するまで「発令の判断」は使えません。"
        "発令基準を見て判断してください。報告のあとは、答え合わせに使えます。"
    )


@cache
def _municipality() -> Choice:
    options = {each.code: each.full_name for each in municipalities()}
    return Choice("municipality", "市町村", options, hint="例: 上田、高知県 三原")
