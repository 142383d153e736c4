"""How far each of the papers has been filled in, and the buttons that lead to its form."""

from enum import StrEnum
from typing import NamedTuple

from messages.drill.papers import COLUMNS, CONTACT
from messages.slack.kit import blocks as b
from messages.slack.kit.blocks import Block, View
from messages.slack.kit.refs import Action, Ref
from messages.slack.preparation.scope import back_button
from messages.text import listing
from scenarios.drill.events import Column
from scenarios.drill.papers import described_media, missing_from_outline
from scenarios.drill.state import Drill

_FIELDS = CONTACT | {
    "practice_days": "練習の日程",
    "abort_conditions": "中止条件",
    "disaster": "想定する災害",
}


class Paper(StrEnum):
    """What a form fills in. Buttons carry these."""

    OUTLINE = "outline"
    PLANNED = Column.PLANNED
    ACTUAL = Column.ACTUAL
    MEDIA = "media"
    REMARKS = "remarks"


class Row(NamedTuple):
    status: str
    button: Block

    def block(self) -> Block:
        return b.section(b.escape(self.status), accessory=self.button)


def outline_row(drill: Drill) -> Row:
    missing = "、".join(_FIELDS[field] for field in missing_from_outline(drill))
    status = f"{missing}が未記入" if missing else "記入済み"
    return Row(f"実施要領：{status}", paper_button(drill, Paper.OUTLINE))


def absence_row(drill: Drill) -> Row:
    status = listing(drill.planned_absences, 60) or "なし"
    return Row(f"不参加の予定：{status}", absence_button(drill))


def questionnaire_row(drill: Drill, column: Column) -> Row:
    status = "記入済み" if column in drill.questionnaire else "未記入"
    return Row(f"実施調査票（{COLUMNS[column]}）：{status}", paper_button(drill, Paper(column)))


def media_row(drill: Drill) -> Row:
    names = described_media(drill)
    done = sum(name in drill.media for name in names)
    status = f"{len(names)}団体のうち{done}団体を記入済み" if names else "参加メディアなし"
    return Row(f"情報伝達者の状況：{status}", paper_button(drill, Paper.MEDIA))


def remarks_row(drill: Drill) -> Row:
    status = "記入済み" if drill.remarks else "未記入"
    return Row(f"結果報告書の所見：{status}", paper_button(drill, Paper.REMARKS))


def paper_button(drill: Drill, paper: Paper) -> Block:
    labels = {
        Paper.OUTLINE: "実施要領に記入",
        Paper.PLANNED: "調査票（予定）に記入",
        Paper.ACTUAL: "調査票（実績）に記入",
        Paper.MEDIA: "情報伝達者の状況を記入",
        Paper.REMARKS: "所見を書く",
    }
    return Ref.to(drill, kind=paper).button(labels[paper], Action.PAPER)


def media_button(drill: Drill, name: str) -> Block:
    return Ref.to(drill, kind=Paper.MEDIA, participant=name).button("記入する", Action.PAPER)


def absence_button(drill: Drill) -> Block:
    return Ref.to(drill).button("不参加の理由を書く", Action.ABSENCE)


def files_button(drill: Drill) -> Block:
    """Puts the files into the prefecture's channel. A page lists them instead."""
    begun = drill.schedule.released()
    label = "最新の結果ファイルを出す" if begun else "実施要領などのファイルを出す"
    return Ref.to(drill).button(label, Action.RESULTS)


def saved(drill: Drill) -> View:
    files = [files_button(drill)] if drill.doors.slack else []
    onward = b.buttons(back_button(Ref.to(drill)), *files)
    return b.modal("保存しました", [b.paragraph("次に出すファイルから載ります。"), onward])
