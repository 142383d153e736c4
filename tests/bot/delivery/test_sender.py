from datetime import timedelta

from bot.outbox.courier import Courier
from bot.outbox.errands import Refresh
from bot.outbox.trips import Means
from bot.store.transaction import Books, Transaction
from messages.slack.subjects import Kind, Subject
from scenarios.events import CardReleased, ChannelOpened
from scenarios.times import utc_now
from tests.faults.script import PLAN, WEST
from tests.journals import Journal


def test_a_due_card_goes_before_an_older_update_but_holds_it_only_briefly(monkeypatch):
    journal = Journal(PLAN)
    journal.add(ChannelOpened, track=WEST, channel="C1")
    first, second, *_ = journal.drill.schedule.of_track(WEST)
    journal.post(first)
    tx = Transaction(Books(journal.drill), journal.now)
    tx.outbox.add(Refresh(subject=Subject(kind=Kind.CARD, track=WEST, card=first.key)))
    tx.record(CardReleased(at=tx.now, card=second.key))
    now = utc_now() + timedelta(seconds=1)
    monkeypatch.setattr("bot.outbox.courier.utc_now", lambda: now)
    courier = Courier(Means(slack=None, ledger=None))

    def claimed():
        return [parcel.key for parcel, _ in courier.claim(tx)]

    assert (claimed(), claimed()) == ([f"post:{second.key}"], [])
    now += timedelta(seconds=1)
    assert claimed() == [f"refresh:{first.key}"]
