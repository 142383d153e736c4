import asyncio
from email import message_from_bytes, policy

import pytest
from aiosmtpd.smtp import SMTP
from pydantic import SecretStr

from bot.delivery.smtp import Smtp
from bot.drills import controls
from bot.settings import Settings
from scenarios.base.refusal import Refusal
from scenarios.drill.events import Person

OUTSIDE = Person(participant="大月町", email="bousai@otsuki.example")


class Inbox:
    def __init__(self):
        self.mails, self.refusals = [], []

    async def handle_DATA(self, server, session, envelope):  # noqa: N802
        self.mails.append(
            (envelope.rcpt_tos, message_from_bytes(envelope.content, policy=policy.default))
        )
        return "250 OK"

    async def handle_RCPT(self, server, session, envelope, address, options):  # noqa: N802
        if self.refusals:
            return self.refusals.pop()
        if address.startswith("gone"):
            return "550 No such user"
        envelope.rcpt_tos.append(address)
        return "250 OK"


@pytest.fixture
async def inbox(harness):
    inbox, loop = Inbox(), asyncio.get_running_loop()
    server = await loop.create_server(lambda: SMTP(inbox, hostname="localhost"), "127.0.0.1", 0)
    url = SecretStr(f"smtp://127.0.0.1:{server.sockets[0].getsockname()[1]}")
    await harness.open(kunren_smtp_url=url, kunren_mail_from="kunren@pref.example")
    yield inbox
    server.close()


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


async def test_the_coordinator_hears_of_an_address_that_does_not_exist(harness, inbox):
    gone = Person(participant="三原村", email="gone@mihara.example")
    await harness.start(roster=lambda roster: [*roster, OUTSIDE, gone])

    await harness.go_to("13:25")
    await harness.quiet()

    assert [recipients for recipients, _ in inbox.mails] == [[OUTSIDE.email]]
    assert any("メールの写し" in each.shown for each in harness.channel("高知県").messages)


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
