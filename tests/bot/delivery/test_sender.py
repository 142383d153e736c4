from datetime import timedelta

from bot.delivery.attempts import Services
from bot.delivery.sender import Sender
from bot.outbox.errands import Refresh
from bot.store.transaction import LoadedDrill, Transaction
from messages.slack.subjects import Subject, SubjectKind
from scenarios.base.times import utc_now
from scenarios.drill.events import CardReleased, ChannelOpened
from tests.faults.script import PLAN, WEST
from tests.support.journals import Journal


def test_a_due_card_goes_before_an_older_update_but_holds_it_only_briefly(monkeypatch):
    journal = Journal(PLAN)
    journal.add(ChannelOpened, track=WEST, channel="C1")
    first, second, *_ = journal.drill.schedule.of_track(WEST)
    journal.post(first)
    tx = Transaction(LoadedDrill(journal.drill), journal.now)
    tx.outbox.add(Refresh(subject=Subject(kind=SubjectKind.CARD, track=WEST, card=first.key)))
    tx.record(CardReleased(at=tx.now, card=second.key))
    now = utc_now() + timedelta(seconds=1)
    monkeypatch.setattr("bot.delivery.sender.utc_now", lambda: now)
    sender = Sender(Services(slack=None, store=None))

    def claimed():
        return [queued.key for queued, _ in sender.claim(tx)]

    assert (claimed(), claimed()) == ([f"post:{second.key}"], [])
    now += timedelta(seconds=1)
    assert claimed() == [f"refresh:{first.key}"]
