"""What the coordinators are alerted to: troubles and their end, real disasters and due dates."""

from dataclasses import replace

from messages.drill import fixes, troubles
from messages.slack.controls import Control, control_button
from messages.slack.kit import blocks as b
from messages.slack.kit.blocks import Block, Message, View
from messages.slack.kit.refs import Action, Ref
from messages.slack.review import due_line, review_buttons
from messages.slack.subjects import SubjectKind
from messages.text import MARK
from scenarios.drill import events as e
from scenarios.drill.state import Drill

_NEEDS_ACTION = "🔧 対応が必要です"
_DELETED: dict[str, str] = {SubjectKind.BOARD: "進行ボード", SubjectKind.CARD: "カード"}


def told(headline: str, detail: str = "", *more: Block) -> Message:
    details = [b.paragraph(detail, 2000)] if detail else []
    return Message(headline, [b.section(b.bold(MARK + headline)), *details, *more])


def for_coordinators(headline: str, detail: str = "", *more: Block) -> Message:
    return replace(told(headline, detail, *more), to_coordinators=True)


def alert(drill: Drill, number: int) -> Message | None:
    match event := drill.journal[number]:
        case e.TroubleNoticed():
            return _trouble(drill, number, event)
        case e.TroubleEnded():
            trouble = drill.journal[event.number]
            assert isinstance(trouble, e.TroubleNoticed)
            whom = troubles.whom(drill, event.people, names=_is_private(drill))
            return for_coordinators(f"✅ {troubles.recovered(troubles.title(trouble))}", whom)
        case e.MessageDeleted():
            what = f"{event.track}の{_DELETED.get(event.kind, 'メッセージ')}"
            return for_coordinators(f"🔧 {what}が削除されていたため、投稿し直します")
        case e.ClockSetBack():
            return for_coordinators(_NEEDS_ACTION, troubles.clock_set_back(event.reached, event.at))
        case e.ClockRecovered():
            return for_coordinators(
                "✅ 時計のずれは解消しました", "カードと期限への影響は、もうありません。"
            )
        case e.RealDisasterSeen():
            return _real_disaster(drill, event)
        case e.FollowUpReminded():
            return for_coordinators(
                "📅 提出期限が近づいています", due_line(drill, event.paper), review_buttons(drill)
            )
        case _:
            return None


def other_server(*, stands: bool) -> Message:
    """For a `serve` that has no drill to tell it in."""
    over = f"✅ {troubles.recovered(troubles.TITLES[troubles.OTHER_SERVER])}"
    return Message(f"🔧 {fixes.explain(troubles.OTHER_SERVER)}" if stands else over, [])


def dismissed() -> View:
    return b.text_modal("対応済みにしました。同じ件は、もうお知らせしません。")


def _trouble(drill: Drill, number: int, first: e.TroubleNoticed) -> Message:
    trouble = drill.troubles.standing.get(number, first)
    headline = f"{_NEEDS_ACTION}： {troubles.title(trouble)}"
    detail = "\n".join(troubles.explain(drill, trouble, names=_is_private(drill)))
    if trouble.ends and number not in drill.troubles.standing:
        return told(headline, detail, b.small("✅ この件は、済んでいます。"))
    if trouble.ends is not e.Ends.BY_HAND:
        return for_coordinators(headline, detail)
    done = Ref.to(drill, number=number).button("対応済みにする", Action.DISMISS_TROUBLE)
    return for_coordinators(headline, detail, b.buttons(done, block_id="trouble"))


def _real_disaster(drill: Drill, event: e.RealDisasterSeen) -> Message:
    choices = [Control.ABORT] if drill.schedule.released() else [Control.ABORT, Control.POSTPONE]
    blocks = [
        b.header("🚨 実際の防災気象情報です（訓練ではありません）"),
        b.paragraph(event.headline, 2000),
        b.paragraph("訓練を続けるかどうか、判断してください。"),
        b.buttons(*(control_button(drill, each) for each in choices)),
    ]
    summary = f"【実際の情報】{event.headline}"
    return Message(summary, blocks, "kunren_real_disaster", real=True, to_coordinators=True)


def _is_private(drill: Drill) -> bool:
    return drill.prefecture_track in drill.private
