"""A page's buttons are not signed, so a link can press any button that can be imagined."""

import json
from itertools import product

import pytest

from bot.drills import controls
from messages.slack.kit.refs import Action, Ref
from scenarios.drill.events import Rated
from scenarios.plan.model import Step
from tests.support.harness import small_kochi
from tests.support.links import any_button, fetch, visit, words

pytestmark = pytest.mark.slow

NOTES, COMMENT, REPLY, LATER = "SECRET-NOTES", "SECRET-COMMENT", "SECRET-REPLY", "SECRET-LATER"
SECRETS = (NOTES, COMMENT, "一部できた", LATER)
CALL, UNRELEASED = 50, 51


async def rated(harness):
    """Both members of グループ1 have answered a call, and the coordinator has rated the answers."""
    plan = small_kochi()
    prefecture, group, other = plan.tracks
    added = (
        Step(number=CALL, start="13:25", event="通報", notes=NOTES, task={"kind": "response"}),
        Step(number=UNRELEASED, start="14:55", event=LATER, title=LATER, notes=NOTES),
    )
    group = group.model_copy(update={"steps": (*group.steps, *added)})
    await harness.open_links()
    await harness.start(plan.model_copy(update={"tracks": (prefecture, group, other)}))
    await harness.go_to("13:35")
    coordinator = await visit(harness, "高知県")
    for holder, reply in (("三原村", REPLY), ("大月町", "了解")):
        page = await visit(harness, holder)
        await page.report(CALL)
        ref = Ref.to(harness.drill, number=max(harness.drill.by_number))
        form = await coordinator.form(any_button(Action.ASSESS, ref))
        assert NOTES in words(form)
        rating = next(b for b in form["blocks"] if b.get("block_id") == "rating")["element"]
        partly = next(each["value"] for each in rating["options"] if words(each) == "一部できた")
        await coordinator.submit(form, {"reply": reply, "rating": partly, "comment": COMMENT})
        await page.report(3)
    assert sum(isinstance(each, Rated) for each in harness.drill.journal) == 2
    return page, coordinator


def claims(drill):
    own = Ref.to(drill, track="グループ1")
    for name, step in product(("大月町", "三原村"), (3, CALL, UNRELEASED)):
        yield own.but(participant=name, step=step)
    for number in (0, *drill.by_number):
        yield own.but(number=number)
    yield own.but(track="高知県", participant="高知県", step=1, kind="pause")
    yield own.but(track="グループ2", participant="土佐町", step=1, kind="delay")


async def pry(page, refs):
    """Press everything, and send each form that opens. Returns all the answers as text."""
    answers = []
    for ref, action in product(refs, Action):
        answers.append(answer := await page.press(any_button(action, ref)))
        if "submit" in answer.get("view", ()):
            answers.append(await page.submit(answer["view"]))
    return json.dumps(answers, ensure_ascii=False)


def whose(drill, event):
    return (drill.first_version(event.number) if hasattr(event, "number") else event).participant


async def test_a_link_learns_no_secret_and_records_nothing_for_another(harness):
    page, _ = await rated(harness)
    before = harness.drill

    seen = await pry(page, list(claims(before)))

    after, fresh = harness.drill, await visit(harness, "大月町")
    seen += json.dumps([fresh.me, fresh.parts], ensure_ascii=False)
    assert [secret for secret in (*SECRETS, REPLY) if secret in seen] == []
    assert (await fetch(page, "/files/feedback")).status == 403
    assert {whose(after, each) for each in after.journal[len(before.journal) :]} == {"大月町"}
    urls = await harness.links()
    assert [holder for holder, url in urls.items() if url in seen] == ["大月町"]


@pytest.mark.parametrize(
    ("ending", "told"), [([controls.close], True), ([controls.abort, "地震"], False)]
)
async def test_notes_and_ratings_are_told_after_a_close_and_not_after_an_abort(
    harness, ending, told
):
    page, _ = await rated(harness)

    await harness.control(*ending)

    ref = Ref.to(harness.drill, track="グループ1", step=CALL)
    receipt = words(await page.form(any_button(Action.CELL, ref)))
    sheet = await (await fetch(page, "/files/feedback")).text()
    assert [each in text for each in (NOTES, COMMENT) for text in (receipt, sheet)] == [told] * 4


@pytest.mark.parametrize("holder", ["大月町", "高知県"])
async def test_no_button_however_absurd_ends_in_an_unexpected_failure(harness, caplog, holder):
    await rated(harness)
    page, bare = await visit(harness, holder), Ref.to(harness.drill)
    own = bare.but(track="グループ1", participant="大月町")
    absurd = (
        bare,
        bare.but(track="", participant="", kind=""),
        bare.but(track="ない", participant="ない", step=3, number=0, kind="ない"),
        own.but(step=-1, number=-1, page=-9, seen=-1),
        own.but(step=10**30, number=10**30, page=10**30, seen=10**30),
        own.but(page=-(10**30), kind="unable", number=min(harness.drill.by_number)),
    )

    await pry(page, absurd)

    assert [each.exc_text or each.message for each in caplog.records if each.exc_info] == []
