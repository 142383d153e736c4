"""The start page: creating a drill, and the way into each that there is."""

from collections.abc import Sequence
from datetime import datetime

from messages.drill import overview, start_page
from messages.slack import new_drill_buttons as buttons
from messages.slack.kit import blocks as b
from messages.slack.kit.blocks import Block
from messages.slack.preparation.scope import preparation_button
from messages.slack.start_link import renew_button
from messages.text import MARK, clip
from messages.web import texts
from messages.web.pages import LONGEST_NAME, TEMPLATES
from scenarios.base.times import TOKYO, hhmm
from scenarios.drill.state import Drill


def page() -> str:
    title = MARK + start_page.NAME
    me = {
        "id": "start",
        "title": start_page.NAME,
        "longestName": LONGEST_NAME,
        "ended": texts.NO_SUCH_PAGE,
    }
    return TEMPLATES.get_template("page.html.j2").render(title=title, me=me, script="start")


def listed(drill: Drill, url: str, now: datetime) -> list[Block]:
    start = drill.start.astimezone(TOKYO)
    day = f"{start.year}年{start.month}月{start.day}日 {hhmm(start)}"
    state = overview.STATES[drill.state(now)]
    return [
        b.header(f"訓練 {drill.id}「{clip(drill.plan.title, 100)}」"),
        b.paragraph(f"{state}　開始 {day}　{len(drill.participants)}団体"),
        b.buttons(buttons.page_button(url), buttons.workbook_button(drill)),
    ]


def sections(drills: Sequence[list[Block]]) -> list[dict[str, object]]:
    """Each has a heading and cards."""
    creating = [
        b.paragraph(
            "都道府県を選ぶと、全国合同訓練の標準シナリオで訓練を作成できます。"
            "内容を変えたいときは、シナリオを Excel で出して直し、そのファイルから作成します。"
        ),
        b.buttons(buttons.create_button(), buttons.pick_workbook_button(), preparation_button()),
    ]
    none = [b.paragraph("訓練は、まだありません。")]
    this_page = [
        b.paragraph(f"このページは、来年も同じリンクで開けます。{start_page.WARNING}"),
        b.buttons(renew_button()),
    ]
    return [
        {"heading": "新しい訓練", "cards": [creating]},
        {"heading": "作成した訓練", "cards": drills or [none]},
        {"heading": "このページのリンク", "cards": [this_page]},
    ]
