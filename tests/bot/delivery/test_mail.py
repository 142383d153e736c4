from unittest.mock import Mock

import pytest
from pydantic import SecretStr

from bot.delivery import retries
from bot.delivery.smtp import Smtp
from bot.drills import controls
from bot.outbox.errands import Mail
from bot.settings import Settings
from messages.slack.as_mail import Letter
from scenarios.base.refusal import Refusal
from scenarios.drill.events import Person
from scenarios.plan.from_yaml import load_plan
from tests.faults.watching import complaints, recoveries, standing, until
from tests.support.mail import SENDER, mail_server
from tests.support.plans import ADDRESSED

ADDRESSES = {"飛騨市": "hida", "下呂市": "gero"}
OUTSIDE = Person(participant="大月町", email="bousai@otsuki.example")


@pytest.fixture
async def inbox(harness):
    async with mail_server() as inbox:
        await harness.open(kunren_smtp_url=SecretStr(inbox.url()), kunren_mail_from=SENDER)
        yield inbox


async def test_someone_outside_slack_gets_their_own_cards_and_the_abort_by_mail(harness, inbox):
    harness.room.add_person("総務", "soumu@mihara.example")
    inside = Person(participant="三原村", email="soumu@mihara.example")
    await harness.start(roster=lambda roster: [*roster, OUTSIDE, inside])
    await harness.go_to("13:35")
    await harness.quiet()
    await harness.control(controls.abort, "地震\r\nBcc: other@else.example <b>&")
    await harness.quiet()

    assert [recipients for recipients, _ in inbox.mails] == [[OUTSIDE.email]] * 3
    first, second, abort = (mail for _, mail in inbox.mails)
    assert first["Subject"].startswith("【訓練】13:25 グループ1")
    assert "期限 13:38" in second.get_content()
    assert "*" not in second.get_content()
    assert abort.get_content().startswith("【訓練】")
    assert "<b>&" in abort.get_content()
    assert "Bcc" not in abort
    assert not any("<!channel>" in each["Subject"] + each.get_content() for each in (first, abort))


@pytest.mark.parametrize(
    "reason",
    ["地震\x07\x1b[2J\x7f\x9b\u202e発生", "地震 =?utf-8?q?=07=0D=0ABcc:_a@b.example?= 発生"],
)
async def test_no_control_character_reaches_a_header(harness, inbox, reason):
    await harness.start(roster=lambda roster: [*roster, OUTSIDE])
    await harness.control(controls.abort, reason)
    await harness.quiet()

    _, mail = inbox.mails[-1]
    assert "地震" in mail["Subject"]
    assert "発生" in mail["Subject"]
    assert all(value.isprintable() for value in mail.values())
    assert "Bcc" not in mail


async def test_a_mail_that_the_server_puts_off_is_sent_again_and_holds_up_no_card(harness, inbox):
    inbox.refusals += ["451 Try later"] * 2
    await harness.start(roster=lambda roster: [*roster, OUTSIDE])

    await harness.go_to("13:25")
    assert len(harness.cards("グループ1")) == 1
    await harness.quiet()

    assert len(inbox.mails) == 1


@pytest.mark.parametrize("address", ["gone@mihara.example", "総務@mihara.example"])
async def test_the_coordinator_hears_once_whose_address_does_not_exist(harness, inbox, address):
    gone = Person(participant="三原村", name="佐藤", email=address)
    await harness.start(roster=lambda roster: [*roster, OUTSIDE, gone])
    await harness.go_to("13:35")
    await harness.quiet()

    assert [recipients for recipients, _ in inbox.mails] == [[OUTSIDE.email]] * 2
    (complaint,) = complaints(harness)
    assert "対象： 三原村の佐藤" in complaint.shown
    assert address not in complaint.shown


async def test_a_wrong_password_is_tried_and_told_once_and_so_is_its_end(harness, tmp_path):
    north = Person(participant="土佐町", email="bousai@tosa.example")
    async with mail_server(secure=True) as relay:
        relay.authority.cert_pem.write_to_path(authority := tmp_path / "office.pem")
        url = SecretStr(relay.url("wrong"))
        await harness.open(kunren_smtp_url=url, kunren_mail_from=SENDER, kunren_smtp_ca=authority)
        await harness.start(roster=lambda roster: [*roster, OUTSIDE, north])
        await harness.go_to("13:35")
        await until(harness, lambda: complaints(harness))
        assert standing(harness) == ["mail_login"]
        assert len({id(session) for session, _ in relay.logins}) == 1

        await harness.restart(kunren_smtp_url=SecretStr(relay.url("right")))
        await harness.quiet()

    (complaint,), (recovery,) = complaints(harness), recoveries(harness)
    assert "KUNREN_SMTP_URL の利用者名とパスワード" in complaint.shown
    assert "メールの写し" in recovery.shown
    assert (len(relay.mails), standing(harness)) == (4, [])


@pytest.mark.parametrize(
    "name", ["防災課-PC01", "bousai pc", UnicodeDecodeError("utf-8", b"", 0, 1, "")]
)
async def test_mail_goes_out_from_a_computer_with_a_japanese_name(monkeypatch, name):
    monkeypatch.setattr("socket.getfqdn", Mock(side_effect=[name]))
    async with mail_server() as inbox:
        smtp = Smtp(inbox.url(), SENDER, None)
        assert await smtp.send(Letter("件名", "本文"), [OUTSIDE.email], "1") == []

    assert inbox.greetings == ["[127.0.0.1]"]


@pytest.mark.parametrize(
    ("url", "sender", "named"),
    [
        ("mail.example", "a@b.example", "KUNREN_SMTP_URL"),
        ("smtp://mail.example:port", "a@b.example", "KUNREN_SMTP_URL"),
        ("smtp://mail.example", "", "KUNREN_MAIL_FROM"),
        ("smtp://mail.example", "県\x1b <a@b.example>", "KUNREN_MAIL_FROM"),
        ("smtp://mail.example", "県\n庁 <a@b.example>", "KUNREN_MAIL_FROM"),
        ("smtp://mail.example", "=?utf-8?q?=07?= <a@b.example>", "KUNREN_MAIL_FROM"),
    ],
)
def test_a_wrong_mail_setting_is_named(url, sender, named):
    with pytest.raises(Refusal, match=named):
        Smtp.of(Settings(kunren_smtp_url=url, kunren_mail_from=sender))


def test_a_sender_may_have_a_japanese_name():
    sender = "高知県\u3000危機管理課 <a@b.example>"
    settings = Settings(kunren_smtp_url="smtp://mail.example", kunren_mail_from=sender)
    assert Smtp.of(settings).sender == sender


async def test_one_recipient_who_is_put_off_gets_it_later_and_the_other_only_once(harness, inbox):
    other = Person(participant="三原村", email="soumu@mihara.example")
    inbox.refusals.append("451 Try later")
    await harness.start(roster=lambda roster: [*roster, OUTSIDE, other])
    await harness.go_to("13:25")
    await harness.quiet()

    assert [recipients for recipients, _ in inbox.mails] == [[other.email], [OUTSIDE.email]]
    assert complaints(harness) == []


async def test_a_relay_that_refuses_is_quoted_without_the_address(harness, inbox):
    inbox.refusals.append(f"554 5.7.1 <{OUTSIDE.email}>: Relay access denied")
    await harness.start(roster=lambda roster: [*roster, OUTSIDE])
    await harness.go_to("13:25")
    await harness.quiet()

    (complaint,) = complaints(harness)
    assert "554 5.7.1 <***>: Relay access denied" in complaint.shown


async def test_mail_that_is_given_up_is_told_of_even_after_mail_is_turned_off(harness, monkeypatch):
    monkeypatch.setitem(retries._MOST_ATTEMPTS, Mail, 2)
    async with mail_server() as inbox:
        await harness.open(
            kunren_smtp_url=SecretStr(inbox.url()), kunren_mail_from="no@pref.example"
        )
        await harness.start(roster=lambda roster: [*roster, OUTSIDE])
        await harness.go_to("13:35")
        await harness.quiet()
    assert standing(harness) == ["mail_refused", "mail_lost"]

    await harness.restart(kunren_smtp_url=None)

    assert standing(harness) == ["mail_lost"]


async def test_a_card_is_mailed_to_its_addressees_alone_and_says_how_it_came_in(harness, inbox):
    outside = [Person(participant=n, email=f"{a}@city.example") for n, a in ADDRESSES.items()]
    await harness.start(load_plan(str(ADDRESSED)), roster=lambda roster: [*roster, *outside])
    await harness.go_to("13:20")
    await harness.quiet()

    first, third = inbox.mails  # the second card is for 高山市
    assert (first[0], third[0]) == (
        ["hida@city.example", "gero@city.example"],
        ["hida@city.example"],
    )
    assert "付与先：飛騨市\n付与元：住民｜付与方法：電話｜想定時刻：5月20日 6:00" in (
        third[1].get_content().replace("\r", "")
    )
