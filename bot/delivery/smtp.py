"""The mail server."""

import asyncio
import re
import socket
import ssl
from collections.abc import AsyncIterator, Sequence
from contextlib import asynccontextmanager, closing, suppress
from dataclasses import dataclass
from email.utils import parseaddr
from pathlib import Path
from time import monotonic
from typing import Self
from urllib.parse import unquote, urlsplit

import aiosmtplib

from bot.delivery.letters import as_mail, is_sender
from bot.settings import Settings
from bot.slack import Failure, NoVerdict, SlackRejected
from messages.drill import setup, troubles
from messages.slack.as_mail import Letter

_PORTS = {"smtp": 587, "smtps": 465}
_TIMEOUT = 20
_BETWEEN_LOGINS = 300.0  # seconds after a refused one, since offices lock an account after a few
_ADDRESS = re.compile(r"[^\s<>]+@[^\s<>]+")


@dataclass(frozen=True)
class Untaken:
    """A recipient whom the server did not take."""

    address: str
    cause: str
    may_pass: bool = False


class Smtp:
    def __init__(self, url: str, sender: str, authority: Path | None) -> None:
        try:
            parts = urlsplit(url)
            self.host, self._port = parts.hostname, parts.port or _PORTS[parts.scheme]
        except (ValueError, KeyError):
            raise setup.bad_setting("KUNREN_SMTP_URL") from None
        if not self.host or parts.scheme not in _PORTS:
            raise setup.bad_setting("KUNREN_SMTP_URL")
        if not is_sender(sender):
            raise setup.bad_setting("KUNREN_MAIL_FROM")
        self.sender = sender
        self.user, self._password = (unquote(p or "") for p in (parts.username, parts.password))
        self._tls = parts.scheme == "smtps"  # from the first byte; otherwise STARTTLS
        self._trust = _trusting(authority)
        self._own_name = ""
        self._logging_in = asyncio.Lock()
        self._refused: tuple[float, Failure] | None = None

    @classmethod
    def of(cls, settings: Settings) -> Self | None:
        if (url := settings.kunren_smtp_url) is None:
            return None
        return cls(url.get_secret_value(), settings.kunren_mail_from, settings.kunren_smtp_ca)

    async def check(self) -> None:
        """Greet the server, log in and name the sender. Nothing is sent."""
        async with self._session() as server:
            await server.mail(parseaddr(self.sender)[1])

    async def send(self, letter: Letter, recipients: Sequence[str], identity: str) -> list[Untaken]:
        """Raises a `Failure` if every recipient was only put off."""
        plain = [each for each in recipients if each.isascii()]  # one other would stop them all
        untaken = [Untaken(each, "not ASCII") for each in recipients if each not in plain]
        if plain:
            async with self._session() as server:
                try:
                    mail = as_mail(letter, self.sender, identity)
                    refused = (await server.send_message(mail, recipients=plain))[0]
                    untaken += (_untaken(to, r.code, r.message) for to, r in refused.items())
                except aiosmtplib.SMTPRecipientsRefused as error:
                    untaken += (_untaken(r.recipient, r.code, r.message) for r in error.recipients)
        if sum(each.may_pass for each in untaken) == len(recipients):
            raise NoVerdict(untaken[0].cause)
        return untaken

    @asynccontextmanager
    async def _session(self) -> AsyncIterator[aiosmtplib.SMTP]:
        self._own_name = self._own_name or await asyncio.to_thread(_own_name)
        server = aiosmtplib.SMTP(
            hostname=self.host,
            port=self._port,
            local_hostname=self._own_name,
            use_tls=self._tls,
            start_tls=True if self._password and not self._tls else None,
            tls_context=self._trust,
            timeout=_TIMEOUT,
        )
        try:
            with closing(server):
                await server.connect()
                if self.user:
                    await self._log_in(server)
                yield server
                with suppress(aiosmtplib.SMTPException):  # what was sent has been taken
                    await server.quit()
        except (aiosmtplib.SMTPException, OSError, ValueError) as error:
            raise _failure(error) from None

    async def _log_in(self, server: aiosmtplib.SMTP) -> None:
        async with self._logging_in:
            if self._refused and monotonic() < self._refused[0]:
                raise self._refused[1].with_traceback(None)
            try:
                await server.login(self.user, self._password)
            except aiosmtplib.SMTPAuthenticationError as error:
                if error.code >= 500:
                    self._refused = monotonic() + _BETWEEN_LOGINS, _failure(error)
                raise


def _untaken(address: str, code: int, reply: str) -> Untaken:
    return Untaken(address, _ADDRESS.sub("***", f"{code} {reply}"), may_pass=code < 500)


def _own_name() -> str:
    """What to greet with. On Windows a computer's name may be Japanese, which SMTP cannot carry."""
    with suppress(OSError, UnicodeError):
        if re.fullmatch(r"[A-Za-z0-9.-]+", name := socket.getfqdn()):
            return name
    return "[127.0.0.1]"


def _trusting(authority: Path | None) -> ssl.SSLContext:
    """The system's authorities, and the office's own as PEM or as Windows exports it."""
    context = ssl.create_default_context()
    if authority:
        try:
            data = authority.read_bytes()
            is_pem = b"-----BEGIN" in data
            context.load_verify_locations(cadata=data.decode("ascii", "ignore") if is_pem else data)
        except (OSError, ValueError):
            raise setup.bad_setting("KUNREN_SMTP_CA") from None
        # Python 3.13 demands extensions that an office's own certificates often lack.
        context.verify_flags &= ~ssl.VERIFY_X509_STRICT
    return context


def _failure(error: Exception) -> Failure:
    """A 4xx means "try later", as greylisting does. So does a server that cannot be reached."""
    cause = _ADDRESS.sub("***", str(error))  # it is shown in Slack
    if any(isinstance(each, ssl.SSLCertVerificationError) for each in (error, error.__cause__)):
        return SlackRejected(troubles.MAIL_CERTIFICATE, cause=cause)
    if isinstance(error, aiosmtplib.SMTPResponseException) and error.code >= 500:
        is_login = isinstance(error, aiosmtplib.SMTPAuthenticationError) or error.code == 530
        return SlackRejected(
            troubles.MAIL_LOGIN if is_login else troubles.MAIL_REFUSED, cause=cause
        )
    return NoVerdict(cause)
