"""A participant's own modals. Slack Connect guests have no slash commands, so all have buttons."""

from collections.abc import Iterator
from datetime import datetime

from messages.drill.entries import describe_situation
from messages.scenario.step_lines import arrival
from messages.slack.kit import blocks as b
from messages.slack.kit.blocks import Block, View
from messages.slack.kit.fields import Choice, FormItem, Text, draw, named
from messages.slack.kit.phrases import step_line
from messages.slack.kit.refs import Action, Dialog, Ref
from messages.slack.links import own_link_buttons
from messages.slack.readiness import DISTRICTS_LABEL
from messages.slack.readings import readings_button
from messages.slack.recipients import edit_button
from messages.slack.shelters import shelters_buttons
from messages.slack.solo import solo_buttons
from messages.text import clip
from scenarios.drill.standing import can_ask_for_proxy
from scenarios.drill.state import Drill, ParticipantState
from scenarios.plan.model import Role
from scenarios.situation.place_names import LONGEST_PLACE_NAME

_MOST_STEPS = 30


def participant_panel(drill: Drill, member: ParticipantState, now: datetime) -> View:
    ref = Ref.to(drill, track=member.track)
    blocks = [b.section(b.bold(member.name))]
    if member.participant.role is Role.MUNICIPALITY:
        blocks.append(b.paragraph("\n".join(describe_situation(member.situation))))
    blocks.append(b.buttons(*_contacts(member, ref), block_id="contacts"))
    blocks += [
        b.buttons(
            record_button(drill, member), *own_link_buttons(drill, member.track), block_id="sent"
        ),
        tool_buttons(drill, member),
    ]
    if practice := solo_buttons(drill, member.track):
        blocks.append(b.buttons(*practice, block_id="solo"))
    return b.modal("いまの状況", [*blocks, b.DIVIDER, *_unanswered(drill, member, ref, now)])


def record_button(drill: Drill, member: ParticipantState) -> Block:
    return Ref.to(drill, participant=member.name).button(
        "送った報告を見る・訂正する", Action.RECORD
    )


def tool_buttons(drill: Drill, member: ParticipantState) -> Block:
    ref = Ref.to(drill, participant=member.name)
    return b.buttons(
        ref.button("伝達文を作る", Action.BROADCAST),
        ref.button("発令の判断", Action.ADVISE),
        ref.button("警戒レベルとは", Action.LEVELS),
        *([edit_button(drill, member.name)] if member.participant.code else []),
        block_id="tools",
    )


def _contacts(member: ParticipantState, ref: Ref) -> Iterator[Block]:
    kinds = {"delay": "遅延連絡", "shift-change": "職員交代"}
    if member.participant.role is Role.MEDIA:
        kinds["media-check"] = "受信確認"
    elif member.situation.handed_over:
        kinds["handback"] = "入力を再開する"
    elif member.participant.role is Role.MUNICIPALITY:
        kinds["handover"] = "入力を引き継ぐ（庁舎から避難）"
    for kind, label in kinds.items():
        yield ref.but(kind=kind).button(label, Action.VOLUNTEER)
    if member.situation.places.labels:
        yield ref.button(DISTRICTS_LABEL, Action.DISTRICTS)
    yield from shelters_buttons(ref, [member])
    if member.participant.municipality:
        yield readings_button(ref)


def _unanswered(drill: Drill, member: ParticipantState, ref: Ref, now: datetime) -> Iterator[Block]:
    waiting = [
        (card, step)
        for card, step in drill.open_steps(member)
        if step.number not in member.reports and step.number not in member.requests
    ]
    yield b.section(b.bold(f"まだ報告していない項目 {len(waiting)}件"))
    for card, step in waiting[:_MOST_STEPS]:
        about = ref.but(step=step.number)
        proxy = can_ask_for_proxy(member, step)
        lines = step_line(drill, card, step, now), b.escape(clip(arrival(step), 100))
        yield b.section("\n".join(filter(None, lines)))
        yield b.buttons(
            about.button("報告する", Action.STEP, style="primary"),
            *([about.button("代行依頼", Action.ASK_PROXY)] if proxy else []),
            about.button("実施できず", Action.UNABLE),
            block_id=f"step-{step.number}",
        )


def join_items(drill: Drill, track: str) -> list[FormItem]:
    hint = "選べるのは1回だけで、進行役にも知らされます。"
    return [Choice("participant", "あなたの所属", named(drill.tracks[track].members), hint=hint)]


def join_form(drill: Drill, track: str) -> View:
    introduction = b.paragraph("名簿にお名前がありません。いまの操作は、まだ記録していません。")
    return b.modal(
        "所属の登録",
        [introduction, *draw(join_items(drill, track))],
        callback=Dialog.JOIN,
        submit="登録する",
        metadata=Ref.to(drill, track=track).for_form(),
    )


def joined(participant: str) -> View:
    return b.text_modal(f"{participant} で登録しました。もう一度、カードのボタンを押してください。")


def district_items(member: ParticipantState) -> list[FormItem]:
    labels = member.situation.places.labels
    return [
        Text(label, f"{label} 地区", name, longest=LONGEST_PLACE_NAME)
        for label, name in labels.items()
    ]


def districts_form(drill: Drill, member: ParticipantState) -> View:
    introduction = b.paragraph(f"{member.name} に実在する地区の名前を入れてください。")
    return b.modal(
        "地区名の変更",
        [introduction, *draw(district_items(member))],
        callback=Dialog.DISTRICTS,
        submit="変更する",
        metadata=Ref.to(drill, track=member.track).drawn_for(drill, member).for_form(),
    )
