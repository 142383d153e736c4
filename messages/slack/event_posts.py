"""One-off messages, each telling a channel of one event in the journal."""

from dataclasses import replace
from datetime import datetime
from typing import assert_never

from messages.drill.entries import describe
from messages.slack.alerts import alert, for_coordinators, told
from messages.slack.cards import reminder
from messages.slack.controls import Control, control_button
from messages.slack.dates import make_up_notice, postponement, start_reminder
from messages.slack.kit import blocks as b
from messages.slack.kit import mentions
from messages.slack.kit.blocks import Block, Message
from messages.slack.kit.phrases import report_name, who_in_channel
from messages.slack.kit.refs import Action, Ref
from messages.slack.make_up import make_up_offer
from messages.slack.responses import late_ratings_post, reply_post
from messages.slack.review import afterwards, review_buttons
from messages.slack.subjects import Subject
from messages.text import MARK
from scenarios.base.times import hhmm
from scenarios.drill import events as e
from scenarios.drill.state import Drill

FMMC_REMINDER = (
    "Lアラートの全国合同訓練を中止したときは、FMMC（マルチメディア振興センター）へ、"
    "理由を添えてメールと電話の両方で知らせてください。"
)


def event_post(drill: Drill, number: int, track: str, now: datetime) -> Message | None:
    event = drill.journal[number]
    if isinstance(event, e.DeadlinePassed):
        return reminder(drill, event, now)
    if isinstance(event, e.ControlEvent):
        message = _control(drill, event, track)
        return message and _notifying(drill, message, track)
    if isinstance(event, e.StartReminded):
        message = start_reminder(drill, event, track)
        return message and _notifying(drill, message, track)
    if isinstance(event, e.MakeUpCreated):
        return _notifying(drill, make_up_notice(drill, event, track), track)
    if isinstance(event, e.Revision):
        return _revision(drill, event, track)
    if isinstance(event, e.Replied):
        return reply_post(drill, event)
    if isinstance(event, e.Rated):
        return late_ratings_post(drill)
    return alert(drill, number) or _proxy(drill, event) or _people(drill, event)


def _notifying(drill: Drill, message: Message, track: str) -> Message:
    if message.mentions or message.to_coordinators:
        return message
    return replace(message, mentions=mentions.participants(drill, track))


def _control(drill: Drill, event: e.ControlEvent, track: str) -> Message | None:
    to_prefecture = track == drill.prefecture_track
    match event:
        case e.Paused(outage_since=datetime() as since) if to_prefecture:
            choices = [Control.RESUME, *[Control.POSTPONE] * (not drill.schedule.released())]
            return for_coordinators(
                "⏸ kunren が止まっていたため、訓練を一時停止しました",
                f"{hhmm(since)} から {hhmm(event.at)} まで動いていませんでした。"
                "再開すると、止まったところから進みます。",
                b.buttons(*(control_button(drill, each) for each in choices)),
            )
        case e.Paused():
            return told("⏸ 訓練を一時停止しました", "再開まで、カードも期限も進みません。")
        case e.Resumed():
            return told("▶️ 訓練を再開しました", "止めていた分だけ、残りの予定が後ろにずれます。")
        case e.Shifted(minutes=minutes):
            way = "遅らせました" if minutes > 0 else "早めました"
            return told(f"🕒 残りの予定を{abs(minutes)}分{way}")
        case e.Postponed():
            return postponement(drill, event, track)
        case e.Announced():
            return told("📢 進行役からの連絡", event.text)
        case e.Closed():
            blocks = [*afterwards(drill, track), *(make_up_offer(drill) if to_prefecture else ())]
            return told("🏁 訓練は終わりました。お疲れさまでした", "", *blocks)
        case e.Aborted():
            blocks = [
                b.header("⛔ 訓練中止"),
                b.paragraph(
                    f"訓練を中止します。以降の入力は要りません。\n理由： {event.reason}", 2000
                ),
                *([b.paragraph(FMMC_REMINDER), review_buttons(drill)] if to_prefecture else []),
                *(make_up_offer(drill) if to_prefecture else ()),
            ]
            return Message(
                f"訓練中止： {event.reason}", blocks, "kunren_abort", mentions=[mentions.EVERYONE]
            )
        case e.StepSkipped() | e.StepInjected() | e.RollCalled():
            return None  # these show on a card, or have a message of their own
        case _:
            assert_never(event)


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
            blocks = [b.paragraph(MARK + text)]
            request = Subject.of_request(drill, event.request)
            return Message(
                text, blocks, thread_of=request.key, also_in_channel=True, to_coordinators=True
            )
        case _:
            return None


def _revision(drill: Drill, event: e.Revision, track: str) -> Message:
    sent = drill.first_version(event.number)
    what = "を訂正しました" if isinstance(event, e.Amended) else "を無効にしました"
    if track == drill.prefecture_track:
        return told(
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
    return Message(
        text,
        [b.paragraph(MARK + text), detail],
        thread_of=found[0].key if found else None,
        mentions=[] if drill.anonymised else mentions.people(drill.people.users_of(participant)),
    )


def _people(drill: Drill, event: e.AnyEvent) -> Message | None:
    match event:
        case e.HandoverAccepted():
            name = drill.contacts[event.contact].report.participant
            return told(
                f"{drill.prefecture_track}が、{name} の入力を引き受けました",
                "これまでどおりカードから送ると、代行入力の依頼として届きます。",
            )
        case e.DelayRelayed():
            report = drill.contacts[event.contact].report
            _, *details = describe(report.entry, drill.participants[report.participant].participant)
            return told(f"🕒 {report.participant} の発信が遅れます", "\n".join(details))
        case e.PersonJoined():
            person = b.small_markup(who_in_channel(drill, event.by))
            return told(f"👤 名簿にない方が {event.participant} として参加しました", "", person)
        case _:
            return None
