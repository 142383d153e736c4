"""The script's notes, for a coordinator who is asked about a step. They go only into modals."""

from collections import defaultdict
from collections.abc import Iterator

from messages.drill.assessments import NOTES
from messages.scenario.step_lines import arrival
from messages.slack.kit import blocks as b
from messages.slack.kit.blocks import Block, View
from messages.slack.kit.paging import Paging
from messages.slack.kit.phrases import step_name
from messages.slack.kit.refs import Action, Ref
from messages.text import clip, listing
from scenarios.base.times import hhmm
from scenarios.drill.assessments import all_steps, secrets_are_out
from scenarios.drill.schedule import Card
from scenarios.drill.state import Drill
from scenarios.plan.model import Step

_PAGES = Paging(10)
_LONGEST_HEADING = 100


def notes_view(drill: Drill, number: int | None = None, page: int = 0) -> View:
    """Of every step, or of those with this number. What was posted last is asked about most."""
    shared = defaultdict(list)  # groups that share a script share its notes
    for card, step in all_steps(drill):
        if step.notes and number in (None, step.number):
            shared[card.start, step.number, step.heading, step.notes].append((card, step))
    if not shared:
        where = "このシナリオ" if number is None else f"項番{number}"
        return b.text_modal(f"{where}に、{NOTES}はありません。")
    listed = sorted(shared.values(), key=lambda same: min(_recency(card) for card, _ in same))
    blocks = [b.small("出したカードの新しい順です。これから出すものは、そのあとにあります。")]
    for same in _PAGES.of(listed, page):
        blocks += [b.DIVIDER, *_entry(drill, same)]
    turning = _PAGES.buttons(Ref.to(drill, step=number), Action.NOTES, page, len(listed))
    return b.modal(NOTES, [*blocks, *turning])


def step_blocks(step: Step) -> Iterator[Block]:
    """What the participant was given, since the notes speak of that."""
    yield b.section(b.bold(step_name(step, _LONGEST_HEADING)))
    shown = ("", clip(step.heading, _LONGEST_HEADING))
    if lines := [
        each for each in (arrival(step), step.event, step.instruction) if each not in shown
    ]:
        yield b.small("\n".join(lines))


def notes_blocks(drill: Drill, step: Step) -> Iterator[Block]:
    if step.notes:
        secret = "" if secrets_are_out(drill) else "　参加者には、訓練の終了まで見えません"
        yield b.section(b.bold(f"🔒 {NOTES}" if secret else NOTES) + secret)
        yield b.paragraph(step.notes)


def _recency(card: Card) -> tuple[bool, float]:
    return card.released_at is None, -card.due


def _entry(drill: Drill, same: list[tuple[Card, Step]]) -> Iterator[Block]:
    card, step = min(same, key=lambda each: _recency(each[0]))
    names = [name for each, own in same for name in drill.tracks[each.track].addressees(own)]
    when = (
        f"{hhmm(drill.schedule.shown_start(card))} に{'配信' if card.released_at else '配信予定'}"
    )
    yield from step_blocks(step)
    yield b.paragraph(f"🔒 {step.notes}")
    yield b.small(f"{when}　{listing(names, 100)}")
