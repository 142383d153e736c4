import asyncio
from concurrent.futures import ThreadPoolExecutor

import pytest

from bot.store.async_store import MOST_JOBS, AsyncStore
from bot.store.drills import Job
from messages.drill.setup import StoreUnavailable
from scenarios.drill.events import Announced
from tests.faults.script import WEST, opened
from tests.support.postgres import (
    cut_connections,
    execute,
    failing_commits,
    locked,
    only_postgresql,
)


def say(text):
    def work(tx):
        if not tx.repeat_of:
            tx.record(
                Announced(at=tx.now, tracks=(WEST,), text="").model_copy(update={"text": text})
            )

    return work


def said(drills):
    """By the database, which must agree with what is kept in memory."""
    journal = drills.read(1).journal
    assert drills.transact(1, lambda tx: list(tx.drill.journal)) == journal
    return [event.text for event in journal if isinstance(event, Announced)]


def notices(url):
    return execute(url, "SELECT count(*) FROM outbox WHERE key LIKE 'post:notice-%'")[0][0]


def fail_midway(tx):
    say("half")(tx)
    raise ZeroDivisionError


@pytest.mark.parametrize("bad", [fail_midway, say("\ud800")], ids=["raises", "unwritable"])
def test_a_job_that_fails_midway_leaves_no_trace_and_fails_no_other(drills, database_url, bad):
    jobs = [Job(say("before")), Job(bad, origin="form"), Job(say("after"))]

    assert drills.run(1, jobs)

    assert [job.error is None for job in jobs] == [True, False, True]
    assert said(drills) == ["before", "after"]
    assert notices(database_url) == 2
    drills.run(1, [Job(say("again"), origin="form")])
    assert said(drills)[-1] == "again"


def test_the_same_form_is_stored_once_whichever_process_gets_it(drills, database_url):
    drills.run(1, [Job(say("first"), origin="form"), Job(say("second"), origin="form")])
    with opened(database_url) as other:
        assert not other.run(1, [Job(say("third"), origin="form")])
    assert said(drills) == ["first"]


def test_two_writers_lose_none_of_each_others_events(drills, database_url):
    def write(name):
        with opened(database_url) as own:
            for number in range(30):
                own.transact(1, say(f"{name}{number:02}"))

    with ThreadPoolExecutor() as threads:
        list(threads.map(write, "ab"))

    assert sorted(said(drills)) == [f"{name}{number:02}" for name in "ab" for number in range(30)]
    assert notices(database_url) == 60


async def test_a_burst_is_stored_in_order_in_several_commits(drills, database_url):
    store, texts = AsyncStore(drills), [str(n) for n in range(2 * MOST_JOBS + 1)]
    before = drills.revision(1)

    await asyncio.gather(*(store.transact(1, say(text)) for text in texts))

    assert (said(drills), drills.revision(1)) == (texts, before + 3)
    await store.close()


@pytest.mark.parametrize(("count", "calm"), [(MOST_JOBS, True), (MOST_JOBS + 1, False)])
async def test_the_store_is_calm_except_while_it_works_off_a_burst(drills, count, calm):
    store = AsyncStore(drills)

    seen = await asyncio.gather(
        *(store.transact(1, lambda _: store.calm.is_set()) for _ in range(count))
    )

    assert (set(seen), store.calm.is_set()) == ({calm}, True)
    await store.close()


async def test_a_burst_waits_for_a_locked_database_only_once(drills, database_url, monkeypatch):
    store, run, tries = AsyncStore(drills), drills.run, []
    monkeypatch.setattr(drills, "run", lambda *batch: tries.append(batch) or run(*batch))

    with locked(database_url):
        burst = (store.transact(1, say("")) for _ in range(2 * MOST_JOBS))
        failures = await asyncio.gather(*burst, return_exceptions=True)

    assert ({type(each) for each in failures}, len(tries)) == ({StoreUnavailable}, 1)
    await store.close()


async def test_a_locked_database_fails_the_whole_batch_and_keeps_none_of_it(drills, database_url):
    store = AsyncStore(drills)
    with locked(database_url):
        batch = (store.transact(1, say(text)) for text in "ab")
        results = await asyncio.gather(*batch, return_exceptions=True)
    await store.transact(1, say("c"))

    assert [type(each) for each in results] == [StoreUnavailable] * 2
    assert said(drills) == ["c"]
    await store.close()


def test_a_full_database_keeps_nothing_and_works_again_once_there_is_room(drills, database_url):
    long = say("あ" * 50_000)
    if drills.database.is_sqlite:
        limit_pages(drills, 1)  # which SQLite takes for "no more than there are"
        with pytest.raises(StoreUnavailable, match="disk is full"):
            drills.transact(1, long)
        limit_pages(drills, 1_000_000)
    else:
        with failing_commits(database_url), pytest.raises(StoreUnavailable, match="disk_full"):
            drills.transact(1, long)

    assert (said(drills), notices(database_url)) == ([], 0)
    drills.transact(1, long)
    assert len(said(drills)) == 1


def limit_pages(drills, pages):
    with drills.database.reading() as connection:  # the pool's only one
        connection.exec_driver_sql(f"PRAGMA max_page_count = {pages}")


@only_postgresql
def test_a_connection_lost_between_commits_goes_unnoticed(drills, database_url):
    assert cut_connections(database_url)
    drills.transact(1, say("a"))
    assert said(drills) == ["a"]


@only_postgresql
def test_a_connection_lost_during_a_job_or_its_commit_keeps_nothing(drills, database_url):
    with pytest.raises(StoreUnavailable):
        drills.transact(1, lambda tx: (say("a")(tx), cut_connections(database_url)))
    ending = "PERFORM pg_terminate_backend(pg_backend_pid()), pg_sleep(5)"
    with failing_commits(database_url, ending), pytest.raises(StoreUnavailable):
        drills.transact(1, say("b"))

    drills.transact(1, say("c"))
    assert said(drills) == ["c"]
