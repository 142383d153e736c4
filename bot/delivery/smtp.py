"""The mail server."""

import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass, field
from email.message import EmailMessage
from email.policy import SMTP
from email.utils import formatdate, parseaddr
from typing import Self
from urllib.parse import unquote, urlsplit

import aiosmtplib

from bot.settings import Settings
from bot.slack import SlackRejected
from messages.drill import setup
from messages.drill.troubles import MAIL_FAILED
from messages.slack.as_mail import Letter

_PORTS = {"smtp": 587, "smtps": 465}


@dataclass(frozen=True)
class Smtp:
    host: str
    port: int
    tls: bool  # from the first byte; otherwise STARTTLS where the server offers it
    sender: str
    user: str | None = None
    password: str | None = field(default=None, repr=False)

    @classmethod
    def of(cls, settings: Settings) -> Self | None:
        if settings.kunren_smtp_url is None:
            return None
        try:
            url = urlsplit(settings.kunren_smtp_url.get_secret_value())
            port = url.port or _PORTS[url.scheme]
        except (ValueError, KeyError):
            raise setup.bad_setting("KUNREN_SMTP_URL") from None
        if not url.hostname or url.scheme not in _PORTS:
            raise setup.bad_setting("KUNREN_SMTP_URL")
        sender = settings.kunren_mail_from
        if "@" not in parseaddr(sender)[1] or any(map(_is_control, _as_read(sender))):
            raise setup.bad_setting("KUNREN_MAIL_FROM")
        user, password = (part and unquote(part) for part in (url.username, url.password))
        tls = url.scheme == "smtps"
        return cls(url.hostname, port, tls, sender, user, password)

    async def send(self, letter: Letter, recipients: Sequence[str], identity: str) -> list[str]:
        """Returns those whom the server would not take. Nobody sees another's address."""
        mail = EmailMessage(SMTP.clone(cte_type="7bit"))
        mail["From"], mail["To"] = self.sender, self.sender
        mail["Subject"] = _one_line(letter.subject)
        mail["Date"] = formatdate()
        # A mail that has to be sent again keeps its id, by which readers drop the second.
        mail["Message-ID"] = f"<{identity}@{parseaddr(self.sender)[1].rpartition('@')[2]}>"
        mail["Auto-Submitted"] = "auto-generated"
        mail.set_content(letter.body)
        try:
            refused, _ = await aiosmtplib.send(
                mail,
                recipients=recipients,
                hostname=self.host,
                port=self.port,
                username=self.user,
                password=self.password,
                use_tls=self.tls,
                start_tls=True if self.password and not self.tls else None,
                timeout=20,
            )
        except (aiosmtplib.SMTPException, OSError) as error:
            if _is_final(error):
                return list(recipients)
            raise SlackRejected(MAIL_FAILED) from error
        return list(refused)


def _one_line(text: str) -> str:
    """The email package decodes =?utf-8?q?=0A?= where it is typed, so that is broken up too."""
    printable = "".join(" " if _is_control(each) else each for each in text)
    return " ".join(printable.split()).replace("=?", "= ?")


def _as_read(header: str) -> str:
    """As written, and with its encoded words decoded."""
    return header + str(SMTP.header_factory("Comments", header))


def _is_control(character: str) -> bool:
    """Also what breaks a line, turns the text around or cannot be encoded."""
    return unicodedata.category(character) in ("Cc", "Cf", "Cs", "Zl", "Zp")


def _is_final(error: Exception) -> bool:
    """A 4xx means "try later", as greylisting does. So does a server that cannot be reached."""
    if isinstance(error, aiosmtplib.SMTPRecipientsRefused):
        return all(map(_is_final, error.recipients))
    return isinstance(error, aiosmtplib.SMTPResponseException) and error.code >= 500
