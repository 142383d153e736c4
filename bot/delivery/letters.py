"""A letter as a mail, with nothing that a user typed able to pass for a header."""

import unicodedata
from email.message import EmailMessage
from email.policy import SMTP
from email.utils import formatdate, parseaddr

from messages.slack.as_mail import Letter


def is_sender(written: str) -> bool:
    return "@" in parseaddr(written)[1] and not any(map(_is_control, _as_read(written)))


def as_mail(letter: Letter, sender: str, identity: str) -> EmailMessage:
    """Addressed to its sender, so that nobody sees another's address."""
    mail = EmailMessage(SMTP.clone(cte_type="7bit"))
    mail["From"], mail["To"] = sender, sender
    mail["Subject"] = _one_line(letter.subject)
    mail["Date"] = formatdate()
    # A mail that has to be sent again keeps its id, by which readers drop the second.
    mail["Message-ID"] = f"<{identity}@{parseaddr(sender)[1].rpartition('@')[2]}>"
    mail["Auto-Submitted"] = "auto-generated"
    mail.set_content(letter.body)
    return mail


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
