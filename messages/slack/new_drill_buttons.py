"""The ways to the forms for scenarios and rosters, and to a drill's page, for any surface."""

from messages.slack.kit import blocks as b
from messages.slack.kit.blocks import Block
from messages.slack.kit.refs import Action, Ref
from messages.slack.tools.pages import NO_DRILL
from scenarios.drill.state import Drill


def create_button() -> Block:
    return b.button("訓練を作成", Action.NEW_DRILL, NO_DRILL, style="primary")


def pick_workbook_button() -> Block:
    return b.button("標準・内蔵のシナリオを Excel で出す", Action.PICK_WORKBOOK, NO_DRILL)


def workbook_button(drill: Drill) -> Block:
    return Ref.to(drill).button("シナリオを Excel で出す", Action.WORKBOOK)


def roster_button(drill: Drill) -> Block:
    return Ref.to(drill).button("名簿を加える", Action.ADD_ROSTER)


def page_button(url: str, label: str = "進行役のページを開く") -> Block:
    """It holds a secret, so it belongs in a modal or on a page, and never in a message."""
    return b.button(label, Action.OPEN_PAGE, NO_DRILL, style="primary") | {"url": url}
