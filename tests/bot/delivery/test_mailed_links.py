"""Each address that Slack does not know gets its participant's link, once."""

import pytest
from pydantic import SecretStr

from bot.drills import controls, links
from bot.drills.roster import add_people
from handlers.practice.room import Account
from scenarios.drill.events import Person
from tests.faults.watching import complaints
from tests.handlers.slack.responding import TOWN, tabletop
from tests.support.mail import SENDER, mail_server

OTSUKI = Person(participant="大月町", email="bousai@otsuki.example")
MIHARA = Person(participant="三原村", email="soumu@mihara.example")
OFFICE = Person(participant="高知県", coordinator=True, email="kiki@pref.example")


@pytest.fixture
async def inbox():
    async with mail_server() as inbox:
        yield inbox


def mail_settings(inbox):
    return {"kunren_smtp_url": SecretStr(inbox.url()), "kunren_mail_from": SENDER}


async def begin(harness, inbox, *people, slack=False):
    await harness.open_links(slack=slack, **mail_settings(inbox))
    harness.room.add_person("総務", MIHARA.email)
    await harness.start(roster=lambda roster: [*roster, *people])


async def received(harness, inbox):
    """Each address with whose current link it was sent, since this was last asked."""
    await harness.quiet()
    urls, mails, inbox.mails = await harness.links(), inbox.mails, []
    return sorted(
        (address, *(holder for holder, url in urls.items() if url in mail.get_content()))
        for addresses, mail in mails
        for address in addresses
        if "/l/" in mail.get_content()
    )


async def renew(harness, holder, *, mail=True):
    await harness.control(links.renew, holder, harness.settings.base_url, mail=mail)


async def test_those_whom_slack_does_not_know_get_their_own_link(harness, inbox):
    await begin(harness, inbox, OTSUKI, MIHARA, OFFICE, slack=True)

    assert await received(harness, inbox) == [(OTSUKI.email, "大月町"), (OFFICE.email, "高知県")]


async def test_with_no_slack_every_address_does_and_a_restart_sends_none_again(harness, inbox):
    await begin(harness, inbox, OTSUKI, MIHARA)
    assert await received(harness, inbox) == [(OTSUKI.email, "大月町"), (MIHARA.email, "三原村")]

    await harness.restart()
    await harness.restart(kunren_smtp_url=None)
    await harness.restart(**mail_settings(inbox))

    assert await received(harness, inbox) == []


async def test_turning_slack_off_sends_the_link_to_those_who_were_in_slack(harness, inbox):
    await begin(harness, inbox, OTSUKI, MIHARA, slack=True)
    await received(harness, inbox)

    await harness.restart(slack_bot_token="", slack_app_token="")

    assert await received(harness, inbox) == [(MIHARA.email, "三原村")]


@pytest.mark.parametrize("slack", [False, True])
async def test_a_later_roster_brings_mail_only_to_those_who_lack_the_link(harness, inbox, slack):
    await begin(harness, inbox, OTSUKI, slack=slack)
    await received(harness, inbox)
    again = OTSUKI.model_copy(update={"email": "Bousai@Otsuki.example"})
    colleague = Person(participant="大月町", email="soumu@otsuki.example")

    await harness.control(add_people, [again, colleague])

    assert await received(harness, inbox) == [(colleague.email, "大月町")]


async def test_a_renewed_link_is_mailed_as_a_new_message_that_says_so(harness, inbox):
    await begin(harness, inbox, OTSUKI, MIHARA)
    await harness.quiet()

    await renew(harness, "大月町")
    await harness.quiet()

    *first, (addresses, mail) = inbox.mails
    assert (len(first), addresses) == (2, [OTSUKI.email])
    assert (await harness.links())["大月町"] in mail.get_content()
    assert "前のリンクは、もう使えません" in mail.get_content()
    assert len({each["Message-ID"] for _, each in inbox.mails}) == 3


async def test_a_link_renewed_without_mail_never_reaches_the_address_that_leaked_it(harness, inbox):
    await begin(harness, inbox, OTSUKI)
    await received(harness, inbox)
    right = Person(participant="大月町", email="bousai@town.otsuki.example")

    await renew(harness, "大月町", mail=False)
    assert await received(harness, inbox) == []
    await harness.control(add_people, [right])

    assert await received(harness, inbox) == [(right.email, "大月町")]


async def test_someone_whom_a_later_roster_moves_gets_no_more_of_the_old_link(harness, inbox):
    await begin(harness, inbox, OTSUKI)
    await received(harness, inbox)

    await harness.control(add_people, [OTSUKI.model_copy(update={"participant": "土佐町"})])
    await renew(harness, "大月町")

    assert await received(harness, inbox) == [(OTSUKI.email, "土佐町")]


async def test_a_link_that_the_server_puts_off_comes_later_and_only_once(harness, inbox):
    inbox.refusals.append("451 Try later")
    colleague = Person(participant="大月町", email="soumu@otsuki.example")

    await begin(harness, inbox, OTSUKI, colleague)

    assert await received(harness, inbox) == [(OTSUKI.email, "大月町"), (colleague.email, "大月町")]


async def test_a_coordinator_gets_the_link_of_a_plan_with_no_prefecture(harness, inbox):
    await harness.open_links(**mail_settings(inbox))
    people = [Person(coordinator=True, email=OFFICE.email), Person(participant=TOWN, name="佐藤")]

    await harness.start(tabletop(), roster=lambda _: people)

    assert await received(harness, inbox) == [(OFFICE.email, harness.drill.prefecture_track)]


async def test_a_mailed_card_points_to_the_page_and_holds_no_link(harness, inbox):
    await begin(harness, inbox, OTSUKI)
    await received(harness, inbox)

    await harness.go_to("13:25")
    await harness.quiet()
    await harness.control(controls.abort, "地震")
    await harness.quiet()

    assert ["訓練のページから" in mail.get_content() for _, mail in inbox.mails] == [True, True]
    assert await received(harness, inbox) == []


@pytest.mark.parametrize("has_links", [False, True])
async def test_a_failed_invitation_says_that_the_link_will_do(harness, has_links):
    await (harness.open_links(slack=True) if has_links else harness.open())
    guest = harness.room.add_person("応援").become(Account.EXTERNAL)

    await harness.start(roster=lambda _: [Person(participant="大月町", slack_id=guest.id)])
    await harness.quiet()

    (complaint,) = complaints(harness)
    assert ("リンクから参加できます" in complaint.shown) == has_links
