"""What a participant sees of the replies to its response and, after the close, of its rating."""

from collections.abc import Iterator

from messages.drill.assessments import said, verdict, what_was_done
from messages.slack.kit import blocks as b
from messages.slack.kit import mentions
from messages.slack.kit.blocks import Block, Message, View
from messages.slack.kit.fields import FormItem, Text, draw
from messages.slack.kit.phrases import report_name
from messages.slack.kit.refs import Action, Dialog, Ref
from messages.slack.notes import notes_blocks
from messages.text import MARK
from scenarios.drill.assessments import Assessment, assessment_of, secrets_are_out, step_of
from scenarios.drill.events import Replied, Sent
from scenarios.drill.state import Drill

LATE_RATINGS = (
    "終了後の評価は、終了時の結果ファイルと振り返りシートには入っていません。"
    "評価を終えたら、出し直してください。"
)

_MOST_SAID = 30


def sequel_blocks(drill: Drill, sent: Sent, *, coordinates: bool, own: bool) -> Iterator[Block]:
    """The part of a receipt below what was sent. Of any kind of step, it has the notes."""
    found, step = assessment_of(drill, sent), step_of(drill, sent)
    sees_secrets = coordinates or secrets_are_out(drill)
    if found and not (own or sees_secrets):  # a reply often repeats the notes
        yield b.small(f"進行役とのやり取りは、訓練の終了まで {sent.participant} だけが読めます。")
    elif found:
        yield from exchange_blocks(found)
        ref = Ref.to(drill, number=found.number)
        if coordinates:
            yield b.buttons(ref.button("返信・評価する", Action.ASSESS), block_id="sequel")
        elif not drill.ended:
            yield b.buttons(ref.button("追記する", Action.SUPPLEMENT), block_id="sequel")
    if not (step and sees_secrets):
        return
    if found and found.rated:
        yield b.section(f"{b.bold('評価')}　{verdict(found)}")
        yield from b.paragraphs(found.rated.comment)
    yield from notes_blocks(drill, step)


def exchange_blocks(found: Assessment) -> Iterator[Block]:
    if earlier := len(found.exchange[:-_MOST_SAID]):
        yield b.small(f"これより前のやり取り{earlier}件は、結果のファイルにあります。")
    for event in found.exchange[-_MOST_SAID:]:
        yield b.paragraph(f"💬 {said(event)}")


def supplement_items() -> list[FormItem]:
    hint = "進行役への答えや、そのあとに行ったことを書きます。訂正には数えません。"
    return [Text("text", "追記", lines=True, longest=1000, hint=hint)]


def supplement_form(drill: Drill, found: Assessment) -> View:
    return b.modal(
        "対応の追記",
        [
            b.section(b.bold(report_name(found.report))),
            *b.paragraphs(what_was_done(found)),
            *exchange_blocks(found),
            *draw(supplement_items()),
        ],
        callback=Dialog.SUPPLEMENT,
        submit="追記する",
        metadata=Ref.to(drill, number=found.number).for_form(),
    )


def reply_post(drill: Drill, event: Replied) -> Message:
    """Where others have the same step, a reply in plain sight would give them its answer."""
    sent = drill.first_version(event.number)
    track = drill.tracks[drill.participants[sent.participant].track]
    found = drill.schedule.find(track.name, sent.step or 0)
    assert found, "only the answer to a step is replied to"
    card, step = found
    text = f"進行役から、{sent.participant} の項番{sent.step}に返信があります。"
    ref = Ref.to(drill, number=event.number)
    if len(track.addressees(step)) == 1:
        detail = [b.paragraph(event.text), b.buttons(ref.button("追記する", Action.SUPPLEMENT))]
    else:
        detail = [b.buttons(ref.button("返信を読む", Action.SHOW_REPORT, style="primary"))]
    notified = mentions.people(drill.people.users_of(sent.participant))
    return Message(
        text,
        [b.paragraph(MARK + text), *detail],
        "kunren_reply",
        {"participant": sent.participant, "step": step.number},
        thread_of=card.key,
        also_in_channel=mentions.EVERYONE in notified,  # in a thread, it notifies nobody
        mentions=notified,
    )


def late_ratings_post(drill: Drill) -> Message:
    text = "📝 終了後に、対応を評価しました"
    detail = b.section(LATE_RATINGS, accessory=late_ratings_button(drill))
    return Message(text, [b.section(b.bold(MARK + text)), detail])


def late_ratings_button(drill: Drill) -> Block:
    return Ref.to(drill).button("結果とシートを出し直す", Action.LATE_RATINGS)


def late_ratings_coming(drill: Drill) -> View:
    return b.text_modal(
        f"まもなく、結果のファイルが {drill.prefecture_track} のチャンネルに、"
        "振り返りシートが評価の変わったグループのチャンネルに届きます。"
    )
