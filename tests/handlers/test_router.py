"""A door that is not Slack: the router alone, on a real database."""

from datetime import timedelta

import pytest

from bot import timetable
from bot.drills.access import OPERATOR, Actor
from bot.drills.create import NewDrill, create
from bot.store.async_store import AsyncStore
from bot.store.database import Database
from bot.store.drills import DrillStore
from handlers.app import build_router
from handlers.router import FieldError, Press, Submission
from messages.drill.refusals import NotRecorded
from messages.slack.kit.refs import Action, Ref
from scenarios.base.refusal import Refusal
from scenarios.drill.events import Person
from scenarios.readers.scenario import Reading
from tests.support.harness import at, small_kochi

OFFICER = Actor("officer")


@pytest.fixture
async def router(tmp_path):
    """A drill whose cards are out up to 13:35."""
    now = at("13:36")
    drills = DrillStore(Database(f"sqlite:///{tmp_path / 'kunren.db'}"), lambda: now)
    new = NewDrill(
        scenario="test",
        reading=Reading(small_kochi(), []),
        start=now - timedelta(minutes=21),
        people=[Person(participant="大月町", slack_id=OFFICER.id)],
    )
    drill = create(drills, OPERATOR, new)
    drills.transact(drill, lambda tx: timetable.advance(tx, watch_for_outages=False))
    store = AsyncStore(drills)
    yield build_router(store)
    await store.close()


def press_on(router, step):
    ref = Ref.to(router.store.drills.read(1), track="グループ1", step=step)
    return Press(OFFICER, Action.STEP, ref.model_dump_json())


def typed(form, **states):
    values = {name: {"value": state} for name, state in states.items()}
    return Submission(OFFICER, form | {"state": {"values": values}})


def reports(router):
    return [(each.participant, each.step) for each in router.store.drills.read(1).reports]


async def test_a_press_gives_the_form_and_its_submission_is_stored_once(router):
    form = await router.press(press_on(router, 2))
    submission = typed(form, at={"selected_time": "13:36"})

    assert await router.submit(submission) is None
    again = await router.submit(submission)

    assert again["title"]["text"] == "【訓練】記録しました"
    assert reports(router) == [("大月町", 2)]


async def test_a_refused_form_names_its_field_and_stores_nothing(router):
    form = await router.press(press_on(router, 2))

    answer = await router.submit(typed(form, at={"selected_time": "23:00"}))

    assert answer == FieldError("at", "23:00 は先すぎます。いまの時刻（13:36）に合わせてください。")
    assert reports(router) == []


async def test_a_refused_press_is_told_apart_from_one_that_kunren_failed_to_take(router):
    async def broken(press):
        raise KeyError

    router.on_press(Action.SURVEY, broken)

    with pytest.raises(Refusal, match="まだ始まっていません") as refused:
        await router.press(press_on(router, 9))
    assert not isinstance(refused.value, NotRecorded)
    with pytest.raises(NotRecorded, match="記録はされていません"):
        await router.press(Press(OFFICER, Action.SURVEY, ""))


async def test_a_long_list_is_searched_without_a_drill(router):
    picker = await router.press(Press(Actor("stranger"), Action.BROADCAST, "-"))

    options = await router.search(Submission(Actor("stranger"), picker), "municipality", "三原村")

    assert [each["text"]["text"] for each in options] == ["高知県三原村"]
