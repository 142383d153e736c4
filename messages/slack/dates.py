"""The notices of a drill's date: that it has moved, and that it is near."""

from dataclasses import replace
from datetime import datetime

from messages.drill.dates import in_full, papers_due_line
from messages.drill.make_up import kind_after, whom
from messages.slack.alerts import for_coordinators, told
from messages.slack.controls import Control, control_button
from messages.slack.kit import blocks as b
from messages.slack.kit import mentions
from messages.slack.kit.blocks import Message
from messages.slack.kit.refs import Action, Ref
from messages.slack.review import review_buttons
from scenarios.base.times import TOKYO
from scenarios.drill import events as e
from scenarios.drill.follow_up import plan_papers_due
from scenarios.drill.state import Drill


def postponement(drill: Drill, event: e.Postponed, track: str) -> Message:
    was = f"これまでの予定： {in_full(event.was)}"
    if event.starts_at_once:
        return told("▶️ いまから訓練を始めます", was)
    how = "延期します" if event.start > event.was else "早めます"
    headline = f"📅 訓練を {in_full(event.start)} に{how}"
    if event.start == event.was:  # it was paused
        headline = f"📅 訓練は、予定どおり {in_full(event.start)} に始めます"
    lines = [was, *([f"理由： {event.reason}"] if event.reason else [])]
    lines.append(f"{_ways_in(drill)}と、登録した地区や避難所は、そのまま使えます。")
    if track != drill.prefecture_track or drill.is_for_absentees:
        absent = drill.absent().intersection(drill.audience(track))
        lines += ["不参加の予定だった団体も、この日に参加できるなら知らせてください。"] * bool(
            absent
        )
        everyone = [mentions.EVERYONE] if absent and drill.created.mentions else []
        return replace(told(headline, "\n".join(lines)), mentions=everyone)
    lines += [
        "日時の入った書類は、出し直してください。練習日と不参加の予定も、見直してください。",
        papers_due_line(event.start, event.at),
    ]
    return told(headline, "\n".join(lines), review_buttons(drill))


def make_up_notice(drill: Drill, event: e.MakeUpCreated, track: str) -> Message:
    """In the channels of the drill that it makes up for."""
    headline = f"📅 {kind_after(drill)}を {in_full(event.start)} に行います"
    lines = [f"対象： {whom(event)}"]
    if drill.doors.slack:
        lines.append(f"「訓練{event.drill}-」で始まる、新しいチャンネルで行います。")
    if drill.doors.links:
        lines.append("いまのリンクでは参加できません。新しいリンクを、あらためてお渡しします。")
    way = Ref.to(drill).button(f"訓練 {event.drill} を見る", Action.MAKE_UP)
    buttons = [b.buttons(way, block_id="make-up")] * (track == drill.prefecture_track)
    return told(headline, "\n".join(lines), *buttons)


def start_reminder(drill: Drill, event: e.StartReminded, track: str) -> Message | None:
    """None once it no longer holds, which also takes it off the pages."""
    if drill.reminded.get(event.kind) is not event or drill.ended or drill.schedule.released():
        return None
    start = drill.schedule.begins_at
    if event.kind is e.Reminder.PAPERS:
        return _papers(drill, start, event.at)
    headline = f"📅 訓練は {in_full(start)} に始まります"
    if track == drill.prefecture_track:
        detail = "参加団体にも知らせました。準備のできていない団体は、進行役の画面に出ています。"
        controls = (control_button(drill, each) for each in (Control.ROLL_CALL, Control.POSTPONE))
        return for_coordinators(headline, detail, b.buttons(*controls, block_id="reminder"))
    first = min(map(drill.schedule.due_at, drill.schedule.of_track(track)), default=start)
    lines = [
        f"{track} の最初のカードは、{in_full(first)} に届きます。",
        f"それまでに{_ways_in(drill, 'か')}を開いて、ご案内を確かめてください。",
        f"参加できなくなったときは、{drill.plan.prefecture}の進行役に連絡してください。",
    ]
    panel = Ref.to(drill, track=track).button("いまの状況・その他", Action.PARTICIPANT_PANEL)
    return told(headline, "\n".join(lines), b.buttons(panel, block_id="reminder"))


def _papers(drill: Drill, start: datetime, now: datetime) -> Message:
    is_late = plan_papers_due(start) < now.astimezone(TOKYO).date()
    lines = [
        f"訓練は {in_full(start)} です。{papers_due_line(start, now)}",
        f"Lアラートの全国合同訓練では、{'まだ送っていなければ早めに、' * is_late}"
        "FMMC（マルチメディア振興センター）へメールで送ってください。"
        "実施要領と訓練シナリオは、参加するすべての団体にも送ります。",
        "書類は、進行役のページの「ファイル」にあります。" * (not drill.doors.slack),
    ]
    headline = "📅 訓練の前に出す書類の期限" + ("を過ぎています" if is_late else "が近づいています")
    return for_coordinators(headline, "\n".join(filter(None, lines)), review_buttons(drill))


def _ways_in(drill: Drill, joined_by: str = "、") -> str:
    doors = (("Slack のチャンネル", drill.doors.slack), ("ページのリンク", drill.doors.links))
    return joined_by.join(name for name, is_open in doors if is_open)
