"""The drill that a command changes."""

import sys
from contextlib import suppress

from bot.store.drills import DrillStore
from handlers.cli.support.output import warn
from messages.cli import which_drill as texts


def at_a_terminal() -> bool:
    return bool(sys.stdin and sys.stdin.isatty())


def drill_to_change(drills: DrillStore, drill_id: int | None, *, ended: bool = False) -> int:
    """With several unfinished, the latest may well not be the one that is meant.

    `ended` is for a command that works only on a drill that has.
    """
    taken = drills.id_or_latest(drill_id)
    if drill_id is not None or len(unfinished := drills.unfinished_ids()) < 2:
        return taken
    ids = [each for each in drills.ids() if each not in unfinished] if ended else unfinished
    if not (ids and at_a_terminal()):
        warn(texts.took_latest(drills.read(taken), unfinished, drills.now()))
        return taken
    offered = [drills.read(each) for each in ids]
    print(texts.question(offered, drills.now()), end="", file=sys.stderr, flush=True)
    with suppress(EOFError, ValueError):
        if (answer := int(input(""))) in ids:
            return answer
    raise texts.not_chosen(offered)
