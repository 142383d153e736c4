"""A mail server on loopback, which may be an office's relay with an authority of its own."""

import asyncio
import ssl
from contextlib import asynccontextmanager
from email import message_from_bytes, policy

import trustme
from aiosmtpd.smtp import SMTP, AuthResult

SENDER = "kunren@pref.example"


class Inbox:
    def __init__(self):
        self.mails, self.refusals, self.logins, self.greetings = [], [], [], []
        self.password = "right"
        self.authority = trustme.CA()

    def url(self, password=None):
        return f"smtp://{f'kunren:{password}@' if password else ''}127.0.0.1:{self.port}"

    def authenticate(self, server, session, envelope, mechanism, given):
        self.logins.append((session, given.password.decode()))
        return AuthResult(success=given.password.decode() == self.password, handled=False)

    async def handle_MAIL(self, server, session, envelope, address, options):  # noqa: N802
        self.greetings.append(session.host_name)
        envelope.mail_from = address
        return "250 OK" if address == SENDER else f"553 <{address}> may not send from here"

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


@asynccontextmanager
async def mail_server(*, secure=False):
    inbox, options = Inbox(), {"hostname": "localhost"}
    if secure:
        context = ssl.create_default_context(ssl.Purpose.CLIENT_AUTH)
        inbox.authority.issue_cert("127.0.0.1").configure_cert(context)
        options |= {"tls_context": context, "authenticator": inbox.authenticate}
    loop = asyncio.get_running_loop()
    server = await loop.create_server(lambda: SMTP(inbox, **options), "127.0.0.1", 0)
    inbox.port = server.sockets[0].getsockname()[1]
    try:
        yield inbox
    finally:
        server.close()
