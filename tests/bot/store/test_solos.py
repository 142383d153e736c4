"""The scratch drills of solo practice, in both databases."""

from datetime import timedelta
from functools import partial
from itertools import count

import pytest

from bot.drills import controls
from bot.drills.access import OPERATOR
from bot.drills.solo import set_up
from bot.store.solos import NoSuchSolo, Solos
from bot.store.transaction import Transaction
from scenarios.drill.events import EntryRefused
from tests.bot.store.test_scrub import ADDRESS, ID, NAME, erase, on_disk
from tests.faults.script import create_drill, opened
from tests.support.harness import DAY
from tests.support.postgres import execute


@pytest.fixture
def drills(database_url):
    with opened(database_url) as store:
        create_drill(store)
        yield store


@pytest.fixture
def solos(drills):
    minutes = count()
    return Solos(drills.database, 1, ID, lambda: DAY + timedelta(minutes=next(minutes)))


def begin(drills, solos):
    drill = drills.read(1)
    return solos.add(set_up(drill, drill.participants["大月町"], None), NAME, replacing="")


def record(loaded, reason):
    event = EntryRefused(at=DAY, participant="大月町", step=1, reason=reason)
    Transaction(loaded, DAY).record(event)


def test_what_two_processes_record_in_one_practice_at_once_is_all_kept(drills, solos):
    token, rivals = begin(drills, solos), ["先"]

    def overtaken(loaded):
        if rivals:  # between this one's reading and its writing
            solos.play(token, partial(record, reason=rivals.pop()))
        record(loaded, "後")

    solos.play(token, overtaken)

    *_, first, second = solos.latest_first()[0].loaded.drill.journal
    assert (first.reason, second.reason) == ("先", "後")


def test_the_practice_that_has_lain_longest_makes_room(drills, solos):
    played, idle, *_ = [begin(drills, solos) for _ in range(20)]
    solos.play(played, partial(record, reason="続き"))

    begin(drills, solos)

    assert len(solos.latest_first()) == 20
    assert solos.play(played, lambda loaded: loaded.drill.journal[-1].reason) == "続き"
    with pytest.raises(NoSuchSolo):
        solos.play(idle, print)


def test_anonymising_leaves_nothing_of_a_practice_in_the_files(drills, solos, database_url):
    solos.play(begin(drills, solos), partial(record, reason=ADDRESS))
    drills.transact(1, lambda tx: controls.close(tx, OPERATOR))
    execute(database_url, "ANALYZE")
    assert on_disk(database_url) >= {NAME, ID}

    erase(drills)

    assert on_disk(database_url) == set()
    assert solos.latest_first() == []
