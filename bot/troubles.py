"""Recording that a trouble has begun or is over. Each is told once, and so is its end."""

import logging
from collections.abc import Collection
from datetime import datetime, timedelta

from bot.store.transaction import Transaction
from messages.drill import troubles as texts
from scenarios.drill.events import Ends, TroubleEnded, TroubleNoticed
from scenarios.drill.state import Drill

log = logging.getLogger(__name__)

SOCKET_DOWN_UNTOLD = 10.0  # seconds


def notice(tx: Transaction, trouble: TroubleNoticed) -> TroubleNoticed | None:
    """Returns what was news. It is logged too, since Slack may be what is broken."""
    if news := tx.drill.troubles.news(trouble):
        tx.record(news)
        log.warning("訓練 %d: %s", tx.drill.id, texts.line(tx.drill, news))
    return news


def end(tx: Transaction, number: int, people: Collection[str] = ()) -> None:
    title = texts.title(tx.drill.troubles.standing[number])
    tx.record(TroubleEnded(at=tx.now, number=number, people=tuple(people)))
    log.info("訓練 %d: %s", tx.drill.id, texts.recovered(title))


def observe(tx: Transaction, code: str, *, stands: bool, cause: str = "") -> None:
    """For a condition that is looked at again and again. An ended drill is past caring."""
    if tx.drill.ended:
        return
    if stands:
        notice(tx, TroubleNoticed(at=tx.now, key=code, code=code, ends=Ends.WHEN_SEEN, cause=cause))
    else:
        for number in tx.drill.troubles.numbers(code):
            end(tx, number)


def socket_down_since(drill: Drill) -> datetime | None:
    """While that trouble stands: when the buttons died, which is before it was told."""
    told = [drill.journal[number].at for number in drill.troubles.numbers(texts.SOCKET_DOWN)]
    return min(told) - timedelta(seconds=SOCKET_DOWN_UNTOLD) if told else None
