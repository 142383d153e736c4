"""What a simulated participant copies from in a blind drill, whose forms open without answers."""

from bot.store.transaction import Transaction
from handlers.practice.room import Input
from messages.slack.forms.base import FormContext
from messages.slack.kit.fields import draw
from messages.slack.steps import form_items
from scenarios.drill.grading import draft, entry_time, right_answer


def answer_key(tx: Transaction, participant: str, number: int) -> dict[str, Input]:
    """The step's inputs as the script would fill them. Empty if its form hides nothing."""
    drill, member = tx.drill, tx.drill.participants[participant]
    if not (found := drill.schedule.find(member.track, number)):
        return {}
    _, step = found
    at = entry_time(drill, member.track, tx.now)
    expected = right_answer(drill, member, step, at)
    if expected == draft(drill, member, step, at):
        return {}
    blocks = draw(form_items(FormContext(drill, member, step), expected))
    return {
        block["block_id"]: Input(block, block["element"])
        for block in blocks
        if block["type"] == "input"
    }
