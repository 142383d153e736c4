"""What the prefecture sees of proxy requests, handovers and 遅延連絡."""

from collections.abc import Iterator

from messages.drill.entries import describe
from messages.slack.kit import blocks as b
from messages.slack.kit.blocks import Block, Message, View
from messages.slack.kit.fields import Choice, FormItem, Text, draw, named
from messages.slack.kit.phrases import step_name, who_in_channel
from messages.slack.kit.refs import Action, Dialog, Ref
from messages.text import MARK
from scenarios.base.times import hhmm
from scenarios.drill.events import Aborted, Closed, ProxyReturned
from scenarios.drill.state import Drill, Request
from scenarios.plan.model import Step
from scenarios.situation.kinds.staffing import DelayAnnounced, HandedOver


def request_message(drill: Drill, request: Request) -> Message:
    filed = request.filed
    member = drill.participants[filed.participant]
    _, step = drill.schedule.find(member.track, filed.step) or (None, None)
    title = f"代行入力の依頼： {filed.participant}　{step_name(step) if step else filed.step}"
    blocks = [
        b.section(b.bold(MARK + title)),
        b.paragraph("\n".join(describe(filed.entry, member.participant)), 1800),
        b.small_markup(f"判断： {who_in_channel(drill, filed.by)}　受付 {hhmm(filed.at)}"),
        *(
            b.small(f"📝 {hhmm(each.at)} に訂正されました。")
            for each in drill.amendments_of(filed)[-1:]
        ),
        *_request_outcome(drill, request),
    ]
    payload: dict[str, str | int] = {"participant": filed.participant, "step": filed.step}
    return Message(title, blocks, "kunren_request", payload, to_coordinators=True)


def _request_outcome(drill: Drill, request: Request) -> Iterator[Block]:
    outcome = request.outcome
    if outcome is None and drill.ended:
        yield _unanswered(drill.ended, "入力されないまま")
    elif outcome is None:
        ref = Ref.to(drill, number=request.filed.request)
        yield b.buttons(
            ref.button("代行入力する", Action.ENTER_REQUEST, style="primary"),
            ref.button("差し戻す", Action.RETURN_REQUEST),
            block_id=f"step-{request.filed.step}",
        )
    elif isinstance(outcome, ProxyReturned):
        yield b.section(f"↩️ {hhmm(outcome.at)} 差戻し： {who_in_channel(drill, outcome.by)}")
        yield b.paragraph(outcome.reason, 500)
    else:
        ref = Ref.to(drill, participant=outcome.participant, step=outcome.step)
        yield b.section(
            f"✅ {hhmm(outcome.at)} 入力： {who_in_channel(drill, outcome.by)}",
            accessory=ref.button("記録を見る", Action.SHOW_REPORT),
        )


def contact_message(drill: Drill, number: int) -> Message:
    contact = drill.contacts[number]
    report = contact.report
    headline, *details = describe(report.entry, drill.participants[report.participant].participant)
    title = f"{headline}： {report.participant}"
    blocks = [b.section(b.bold(MARK + title))]
    if details:
        blocks.append(b.paragraph("\n".join(details), 1800))
    if not drill.still_stands(contact):
        blocks.append(b.section("🚫 この連絡は、無効になりました。"))
    elif isinstance(report.entry, HandedOver | DelayAnnounced):
        label, done = (
            ("引き受ける", "引き受けました")
            if isinstance(report.entry, HandedOver)
            else ("全体に知らせる", "全体に知らせました")
        )
        if answer := contact.answer:
            blocks.append(
                b.section(f"✅ {hhmm(answer.at)} {done}： {who_in_channel(drill, answer.by)}")
            )
        elif drill.ended:
            blocks.append(_unanswered(drill.ended, "応答のないまま"))
        elif not drill.awaits_answer(contact):
            blocks.append(b.section("↩️ 入力は、すでに再開されています。"))
        else:
            press = Ref.to(drill, number=number).button(
                label, Action.ANSWER_CONTACT, style="primary"
            )
            blocks.append(b.buttons(press, block_id="contact"))
    payload: dict[str, str | int] = {"participant": report.participant}
    return Message(title, blocks, "kunren_contact", payload, to_coordinators=True)


def _unanswered(ended: Closed | Aborted, how: str) -> Block:
    what = "中止になりました" if isinstance(ended, Aborted) else "終了しました"
    return b.section(f"⏹ {hhmm(ended.at)} {how}、訓練は{what}。")


def return_items() -> list[FormItem]:
    return [Text("reason", "差し戻す理由", example="対象地区を確かめてください", lines=True)]


def return_form(drill: Drill, request: Request) -> View:
    filed = request.filed
    return b.modal(
        "依頼の差戻し",
        [b.paragraph(f"{filed.participant} 項番{filed.step}"), *draw(return_items())],
        callback=Dialog.RETURN_REQUEST,
        submit="差し戻す",
        metadata=Ref.to(drill, number=filed.request).for_form(),
    )


def telephone_items(
    drill: Drill, track: str, step: Step, caller: str | None = None
) -> list[FormItem]:
    only = step.members[0] if len(step.members) == 1 else caller
    hint = "内容を決めた市町村側の人です。入力した人とは別に記録します。"
    return [
        Choice(
            "participant", "依頼してきた市町村", named(drill.tracks[track].addressees(step)), only
        ),
        Text("decided_by", "判断した人", example="総務課長", longest=100, hint=hint),
    ]


def telephone_form(drill: Drill, track: str, step: Step, caller: str | None) -> View:
    introduction = b.paragraph(f"{step_name(step)}\n電話などで受けた依頼を、代わりに入力します。")
    return b.modal(
        "電話での代行入力",
        [introduction, *draw(telephone_items(drill, track, step, caller))],
        callback=Dialog.TELEPHONE,
        submit="次へ",
        metadata=Ref.to(drill, track=track, step=step.number).for_form(),
    )
