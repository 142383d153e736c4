"""A make-up is inserted in its parent's commit, in both databases."""

from concurrent.futures import ThreadPoolExecutor

import pytest

from bot.drills import controls, make_up
from bot.drills.access import OPERATOR
from bot.store.drills import DrillStore, Job
from scenarios.base.refusal import Refusal
from tests.faults.script import create_drill


@pytest.fixture
def draft(drills):
    create_drill(drills)
    drills.transact(1, lambda tx: controls.abort(tx, OPERATOR, "台風"))
    return make_up.draft(drills.database, drills.read(1), OPERATOR, drills.now(), None)


def test_processes_that_make_a_drill_up_at_once_make_one(drills, draft):
    def attempt(_):
        job = Job(lambda tx: make_up.create(tx, OPERATOR, draft))
        DrillStore(drills.database, drills.now).run(1, [job])
        return job

    with ThreadPoolExecutor() as pool:
        jobs = list(pool.map(attempt, range(4)))

    (made,) = (job.value for job in jobs if not job.error)
    assert all("作成済み" in job.error.message for job in jobs if job.error)
    assert drills.ids() == [1, made]
    assert [each.drill for each in drills.read(1).make_ups] == [made]


def test_a_job_that_fails_leaves_no_make_up_and_the_next_in_its_commit_makes_one(drills, draft):
    def failing(tx):
        tx.create(draft.created, draft.preparation)
        raise Refusal("あとで失敗")

    failed, sound = Job(failing), Job(lambda tx: make_up.create(tx, OPERATOR, draft))
    drills.run(1, [failed, sound])

    assert failed.error.message == "あとで失敗"
    assert drills.ids() == [1, sound.value]
    assert drills.read(sound.value).participants.keys() == drills.read(1).participants.keys()
