"""A simulated coordinator, who rates responses so that a rehearsal's results show some."""

from itertools import cycle, islice

from handlers.practice.room import Message, Person, Value
from messages.cli import practice
from messages.slack.kit.refs import Action
from scenarios.drill.events import Rating

_MOST_RATED = 50  # they are rated one by one, and a large drill has thousands
_PATIENCE = 60.0


async def rate_responses(coordinator: Person, board: Message) -> None:
    """From the board to the list, and on from each form to the next. At least one must wait."""
    listed = await (await coordinator.press(board, action_id=Action.RESPONSES)).modal(_PATIENCE)
    form = await (await listed.press(action_id=Action.ASSESS)).modal(_PATIENCE)
    for rating in islice(cycle(Rating), _MOST_RATED):
        if not form.inputs:
            break
        comment = practice.sample_text(form.inputs["comment"].label)
        answers: dict[str, Value] = {"rating": rating, "comment": comment}
        await form.submit(answers)
    await form.close(everything=True)
