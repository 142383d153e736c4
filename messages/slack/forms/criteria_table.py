"""The criteria that a blind decision is to be made by."""

from collections.abc import Iterator

from messages.guidance.criteria_table import criteria_table
from messages.slack.forms.base import FormContext
from messages.slack.kit import blocks as b
from messages.slack.kit.blocks import Block
from scenarios.situation.kinds.decisions import DecisionTask


def desk_criteria(context: FormContext) -> Iterator[Block]:
    """Nothing for any other step, or where the form opens on the answer."""
    task = context.step.task if context.step else None
    if not (context.blind and isinstance(task, DecisionTask)):
        return
    criteria = task.judged_by
    for kind, lines in criteria_table(criteria, task.observations).items():
        yield b.section(b.bold(f"📖 {criteria.municipality}の発令基準　{kind}"))
        yield from b.paragraphs("\n".join(lines))
    yield b.DIVIDER
