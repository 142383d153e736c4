"""One-off messages, each telling a channel of one event in the journal."""

from datetime import datetime
from typing import assert_never

from messages.drill.entries import describe
from messages.drill.troubles import clock_set_back, explain
from messages.slack.cards import reminder
from messages.slack.controls import Control, control_button
from messages.slack.kit import blocks as b
from messages.slack.kit.blocks import Block, Message
from messages.slack.kit.phrases import mention, report_name, who
from messages.slack.kit.refs import Action, Ref
from messages.slack.review import afterwards, due_line, review_buttons
from messages.slack.subjects import Subject
from messages.text import MARK
from scenarios.base.times import hhmm
from scenarios.drill import events as e
from scenarios.drill.state import Drill

FMMC_REMINDER = (
    "Lアラートの全国合同訓練を中止したときは、FMMC（マルチメディア振興センター）へ、"
    "理由を添えてメールと電話の両方で知らせてください。"
)


def event_post(drill: Drill, event: e.AnyEvent, track: str, now: datetime) -> Message | None:
    if isinstance(event, e.DeadlinePassed):
        return reminder(drill, event, now)
    if isinstance(event, e.ControlEvent):
        return _control(drill, event, track)
    if isinstance(event, e.Revision):
        return _revision(drill, event, track)
    return _alerts(drill, event) or _proxy(drill, event) or _people(drill, event)


def _told(headline: str, detail: str = "", *more: Block) -> Message:
    details = [b.paragraph(detail, 2000)] if detail else []
    return Message(headline, [b.section(b.bold(MARK + headline)), *details, *more])


def _control(drill: Drill, event: e.ControlEvent, track: str) -> Message | None:
    to_prefecture = track == drill.prefecture_track
    match event:
        case e.Paused(outage_since=datetime() as since) if to_prefecture:
            return _told(
                "⏸ kunren が止まっていたため、訓練を一時停止しました",
                f"{hhmm(since)} から {hhmm(event.at)} まで動いていませんでした。"
                "再開すると、止まったところから進みます。",
                b.buttons(control_button(drill, Control.RESUME)),
            )
        case e.Paused():
            return _told("⏸ 訓練を一時停止しました", "再開まで、カードも期限も進みません。")
        case e.Resumed():
            return _told("▶️ 訓練を再開しました", "止めていた分だけ、残りの予定が後ろにずれます。")
        case e.Shifted(minutes=minutes):
            way = "遅らせました" if minutes > 0 else "早めました"
            return _told(f"🕒 残りの予定を{abs(minutes)}分{way}")
        case e.Announced():
            return _told("📢 進行役からの連絡", event.text)
        case e.Closed():
            return _told("🏁 訓練は終わりました。お疲れさまでした", "", *afterwards(drill, track))
        case e.Aborted():
            blocks = [
                b.header("⛔ 訓練中止"),
                b.paragraph(
                    f"訓練を中止します。以降の入力は要りません。\n理由： {event.reason}", 2000
                ),
                *([b.paragraph(FMMC_REMINDER), review_buttons(drill)] if to_prefecture else []),
            ]
            return Message(f"訓練中止： {event.reason}", blocks, "kunren_abort")
        case e.StepSkipped() | e.StepInjected() | e.RollCalled():
            return None  # these show on a card, or have a message of their own
        case _:
            assert_never(event)


def _alerts(drill: Drill, event: e.AnyEvent) -> Message | None:
    match event:
        case e.TroubleNoticed():
            return _told("🔧 対応が必要です", explain(event.code, event.track))
        case e.ClockSetBack():
            return _told("🔧 対応が必要です", clock_set_back(event.reached, event.at))
        case e.ClockRecovered():
            return _told("✅ 時計のずれは解消しました", "カードと期限への影響は、もうありません。")
        case e.RealDisasterSeen():
            blocks = [
                b.header("🚨 実際の防災気象情報です（訓練ではありません）"),
                b.paragraph(f"{event.headline}\n訓練を続けるかどうか、判断してください。"),
                b.buttons(control_button(drill, Control.ABORT)),
            ]
            summary = f"【実際の情報】{event.headline}"
            return Message(summary, blocks, "kunren_real_disaster", real=True)
        case e.FollowUpReminded():
            return _told(
                "📅 提出期限が近づいています", due_line(drill, event.paper), review_buttons(drill)
            )
        case _:
            return None


def _proxy(drill: Drill, event: e.AnyEvent) -> Message | None:
    match event:
        case e.Reported(step=int(step)):
            ref = Ref.to(drill, participant=event.participant, step=step)
            label = "伝達文を見る" if event.broadcasts else "記録を見る"
            show = b.buttons(ref.button(label, Action.SHOW_REPORT))
            return _reply(drill, event.participant, step, "を代行入力しました", show)
        case e.ProxyReturned():
            filed = drill.requests[event.request].filed
            reason = b.paragraph(f"理由： {event.reason}\n直して、もう一度送ってください。", 2000)
            return _reply(drill, filed.participant, filed.step, "の依頼を差し戻しました", reason)
        case e.ProxyChased() if drill.requests[event.request].outcome is None:
            filed = drill.requests[event.request].filed
            text = f"{filed.participant} の依頼（項番{filed.step}）が、まだ入力されていません。"
            mentions = " ".join(map(mention, list(drill.people.coordinators)[:10]))
            blocks = [b.section(f"{MARK}{b.escape(text)} {mentions}")]
            request = Subject.of_request(drill, event.request)
            return Message(text, blocks, thread_of=request.key, also_in_channel=True)
        case _:
            return None


def _revision(drill: Drill, event: e.Revision, track: str) -> Message:
    sent = drill.first_version(event.number)
    what = "を訂正しました" if isinstance(event, e.Amended) else "を無効にしました"
    if track == drill.prefecture_track:
        return _told(
            f"📝 終了後に、{report_name(sent)} の報告{what}",
            "出してある結果のファイルには入っていません。結果を出し直してください。",
            review_buttons(drill),
        )
    if isinstance(event, e.Amended):
        detail = b.buttons(
            Ref.to(drill, number=event.number).button("記録を見る", Action.SHOW_REPORT)
        )
    else:
        again = "" if sent.step is None else "\nこの項目は、未報告に戻りました。"
        detail = b.paragraph(f"理由： {event.reason}{again}", 2000)
    return _reply(drill, sent.participant, sent.step, what, detail)


def _reply(drill: Drill, participant: str, step: int | None, what: str, detail: Block) -> Message:
    """In the thread of the step's card, and to the people who act for the participant."""
    track = drill.participants[participant].track
    found = None if step is None else drill.schedule.find(track, step)
    which = "連絡" if step is None else f"項番{step}"
    text = f"{drill.prefecture_track}が、{participant} の{which}{what}。"
    mentions = " ".join(map(mention, drill.people.users_of(participant)[:5]))
    blocks = [b.section(f"{MARK}{b.escape(text)} {mentions}"), detail]
    return Message(text, blocks, thread_of=found[0].key if found else None)


def _people(drill: Drill, event: e.AnyEvent) -> Message | None:
    match event:
        case e.HandoverAccepted():
            name = drill.contacts[event.contact].report.participant
            return _told(
                f"{drill.prefecture_track}が、{name} の入力を引き受けました",
                "これまでどおりカードから送ると、代行入力の依頼として届きます。",
            )
        case e.DelayRelayed():
            report = drill.contacts[event.contact].report
            _, *details = describe(report.entry, drill.participants[report.participant].participant)
            return _told(f"🕒 {report.participant} の発信が遅れます", "\n".join(details))
        case e.PersonJoined():
            person = b.small_markup(who(drill, event.by))
            return _told(f"👤 名簿にない方が {event.participant} として参加しました", "", person)
        case _:
            return None
