"""The 伝達文 on a receipt, and the readings for whoever reads one out."""

from collections.abc import Iterator

from messages.broadcast.speech import Readings, readings_of
from messages.slack.kit import blocks as b
from messages.slack.kit.blocks import Block
from messages.slack.kit.refs import Action, Ref
from messages.slack.readings import readings_button
from scenarios.drill.events import Reported, Sent
from scenarios.drill.state import Drill


def broadcast_blocks(drill: Drill, sent: Sent, *, coordinates: bool) -> Iterator[Block]:
    if not sent.broadcasts:
        return
    member = drill.participants[sent.participant]
    for each in sent.broadcasts:
        yield from (b.DIVIDER, b.section(b.bold(each.title or "伝達文")), b.to_copy(each.body))
    if municipality := member.participant.municipality:
        bodies = "\n".join(each.body for each in sent.broadcasts)
        yield from reading_blocks(readings_of(bodies, municipality.name, member.situation.places))
    if isinstance(sent, Reported):
        ref = Ref.to(drill, participant=sent.participant, step=sent.step)
        own = [readings_button(ref)] if municipality and not (coordinates or drill.ended) else []
        yield b.buttons(ref.button("ほかの媒体・言語で作る", Action.BROADCAST), *own)


def reading_blocks(readings: Readings) -> Iterator[Block]:
    """The unknown ones first, since someone has to find them out before the broadcast."""
    if unknown := [name for name, kana in readings if not kana]:
        yield from b.paragraphs(f"⚠️ 読み不明（放送の前に確かめます）： {'、'.join(unknown)}")
    if known := [f"{name}（{kana}）" for name, kana in readings if kana]:
        yield from b.paragraphs(f"読み： {'、'.join(known)}")
