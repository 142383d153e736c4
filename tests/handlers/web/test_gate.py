"""Which links open, and what the others are told."""

from datetime import timedelta

import pytest

from bot.drills import controls, links, review
from bot.drills.access import OPERATOR
from bot.links import links_end
from handlers.web import door, gate
from messages.slack.kit.refs import Action, Ref
from messages.web.pages import plain_page
from messages.web.texts import NO_SUCH_PAGE
from tests.support.links import Page, any_button, cut_off, fetch, filled, visit, words

NOTHING = plain_page(NO_SUCH_PAGE)
PRESS = {"act": "press", "action_id": "levels", "value": "-"}


@pytest.fixture
async def page(harness):
    await harness.open_links()
    await harness.start()
    await harness.go_to("13:25")
    return await visit(harness, "大月町")


async def answers(page):
    """The status and the body at each kind of address under a link, if they differ."""
    responses = [
        *[await fetch(page, path) for path in ("", "/changes", "/files/feedback")],
        await fetch(page, "/act", "POST", json=PRESS),
    ]
    return {(each.status, await each.text()) for each in responses}


def with_code(page, code):
    return Page(page.session, f"{page.url.rpartition('/')[0]}/{code}")


async def test_an_unknown_link_gets_a_plain_page_that_says_whom_to_ask(harness, page):
    code = page.url.rpartition("/")[2]
    drill, place, _, secret = code.split("-")

    for wrong in (
        code[:-1],
        f"{drill}-{int(place) + 1}-0-{secret}",
        f"{drill}-{place}-1-{secret}",
        f"99-{place}-0-{secret}",
        "訓練",
    ):
        assert await answers(with_code(page, wrong)) == {(404, NOTHING)}, wrong

    assert "進行役" in NOTHING
    assert not any(each in NOTHING for each in (harness.drill.plan.title, "高知", "大月町"))


async def test_a_renewed_link_gets_the_same_page_and_the_others_go_on(harness, page):
    neighbour = await visit(harness, "三原村")

    await harness.control(links.renew, "大月町", harness.settings.base_url, mail=False)

    await cut_off(page)
    assert await answers(page) == {(404, NOTHING)}
    assert (await visit(harness, "大月町")).step(1)
    assert (await neighbour.open()).step(1)


async def test_a_form_that_was_open_when_its_link_was_renewed_records_nothing(harness, page):
    form = await page.form(page.step(1))

    await harness.control(links.renew, "大月町", harness.settings.base_url, mail=False)
    sent = {"act": "submit", "ticket": form["ticket"], "values": filled(form)}
    answer = await fetch(page, "/act", "POST", json=sent)

    # The gate turns it away or, if that has not heard yet, the drill does.
    assert "新しいリンクを頼んで" in str(await (answer.json() if answer.ok else answer.text()))
    assert harness.drill.reports == []


async def test_a_coordinator_who_renews_their_own_link_is_warned_and_given_the_new_one(
    harness, page
):
    coordinator = await visit(harness, "高知県")
    own = Ref.to(harness.drill, participant="高知県")
    form = await coordinator.form(any_button(Action.RENEW_LINK, own))

    answer = await coordinator.submit(form)

    assert "ほかの団体のリンク" in words(form)
    assert (await harness.links())["高知県"] in words(answer)
    await cut_off(coordinator)


async def test_a_link_works_until_the_follow_up_ends_and_then_gets_the_same_page(harness, page):
    await harness.control(controls.close)
    await page.until(lambda: page.parts["state"]["name"] == "finished")
    end = links_end(harness.drill)

    harness.clock.jump_to(end - timedelta(seconds=1))
    assert (await fetch(page)).status == 200
    harness.clock.jump_to(end)

    assert await answers(page) == {(404, NOTHING)}
    assert end - harness.drill.ended.at > timedelta(days=7)


async def test_an_anonymised_drill_s_link_gets_the_same_page(harness, page):
    await harness.control(controls.close)

    await harness.store.ask(
        lambda drills: drills.rewrite(harness.id, lambda tx: review.without_names(tx, OPERATOR))
    )

    await cut_off(page)
    assert await answers(page) == {(404, NOTHING)}


async def test_opening_a_link_changes_nothing_and_does_not_use_it_up(harness, page):
    journal = harness.drill.journal

    for each in (page, await visit(harness, "高知県")):
        for method in ("HEAD", "GET", "GET"):
            assert (await fetch(each, "", method)).status == 200
            await fetch(each, "/act", method, json=PRESS)
            await fetch(each, "/files/links", method)

    assert harness.drill.journal == journal
    assert harness.drill.links.used == set()


async def test_a_link_outlives_a_restart(harness, page):
    await harness.restart()

    await (await page.open()).report(1)

    assert len(harness.drill.reports) == 1


async def test_guesses_are_slowed_while_a_true_link_at_the_same_address_goes_on(
    harness, page, monkeypatch
):
    monkeypatch.setattr(gate, "_SECONDS_A_GUESS", 3600)
    monkeypatch.setattr(door, "_GUESSERS_WAIT", 0)
    guess = with_code(page, f"1-1-0-{'a' * 26}")

    statuses = [(await fetch(guess)).status for _ in range(gate.FREE_GUESSES)]

    assert set(statuses) == {404}
    assert await answers(guess) == {(429, NOTHING)}
    await (await visit(harness, "三原村")).report(1)
    assert len(harness.drill.reports) == 1


def test_an_address_is_forgiven_as_time_passes_and_pays_for_no_other(monkeypatch):
    monkeypatch.setattr(gate, "monotonic", lambda: now)
    guarded, now = gate.Gate(None), 0.0
    for _ in range(1000):
        guarded.allows_guess("192.0.2.1")

    assert (guarded.allows_guess("192.0.2.1"), guarded.allows_guess("192.0.2.2")) == (False, True)
    now = 3.0
    assert [guarded.allows_guess("192.0.2.1") for _ in range(2)] == [True, False]
