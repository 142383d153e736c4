"""What the outbox can hold. These are stored: add errands and optional fields, change none.

An errand names a message and does not contain it, so what goes out is never stale.
"""

from abc import abstractmethod
from typing import Annotated, ClassVar, Literal
from zlib import crc32

from pydantic import AwareDatetime, Field

from messages.slack.subjects import Subject, SubjectKind
from scenarios.base.model import Model
from scenarios.base.times import utc_now

_LOOK_UPS_AT_ONCE = 4


class Errand(Model):
    kind: str

    gathers_for: ClassVar[float] = 0.0  # seconds, in which the same errand is not added again

    @property
    @abstractmethod
    def key(self) -> str: ...

    @property
    @abstractmethod
    def lane(self) -> tuple[str, str]:
        """One errand of a lane is under way at a time."""

    @property
    def keeps_order(self) -> bool:
        """Whether the rest of its lane must wait for it."""
        return False


class _InChannel(Errand):
    track: str

    @property
    def lane(self) -> tuple[str, str]:
        return "channel", self.track

    @property
    def keeps_order(self) -> bool:
        return True


class OpenChannel(_InChannel):
    kind: Literal["open-channel"] = "open-channel"

    @property
    def key(self) -> str:
        return f"open:{self.track}"


class Upload(_InChannel):
    """The results for the prefecture's channel, or a group's feedback sheets for its own."""

    kind: Literal["upload"] = "upload"
    asked_at: AwareDatetime = Field(default_factory=utc_now)  # tells it from an earlier upload

    @property
    def key(self) -> str:
        return f"upload:{self.track}"


class LookUp(Errand):
    kind: Literal["look-up"] = "look-up"
    email: str

    @property
    def key(self) -> str:
        return f"look-up:{self.email}"

    @property
    def lane(self) -> tuple[str, str]:
        return self.kind, str(crc32(self.email.encode()) % _LOOK_UPS_AT_ONCE)


class Invite(Errand):
    kind: Literal["invite"] = "invite"
    track: str
    users: tuple[str, ...]

    @property
    def key(self) -> str:
        return f"invite:{self.track}:{self.users[0]}:{crc32(','.join(self.users).encode())}"

    @property
    def lane(self) -> tuple[str, str]:
        return self.kind, self.track


class _About(Errand):
    subject: Subject

    @classmethod
    def key_for(cls, subject_key: str) -> str:
        return f"{cls.model_fields['kind'].default}:{subject_key}"

    @property
    def key(self) -> str:
        return self.key_for(self.subject.key)

    @property
    def track(self) -> str:
        return self.subject.track


class Post(_About):
    kind: Literal["post"] = "post"
    aside: bool = False  # in a thread, where it holds up no card

    @property
    def lane(self) -> tuple[str, str]:
        return "thread" if self.aside else "channel", self.track

    @property
    def keeps_order(self) -> bool:
        return not self.aside


class Refresh(_About):
    kind: Literal["refresh"] = "refresh"

    gathers_for: ClassVar[float] = 0.5

    @property
    def lane(self) -> tuple[str, str]:
        return "board" if self.subject.kind is SubjectKind.BOARD else self.kind, self.track


class DirectMessage(_About):
    """A direct message, for when the prefecture's channel is the thing that is broken."""

    kind: Literal["whisper"] = "whisper"
    user: str

    @property
    def key(self) -> str:
        return f"{super().key}:{self.user}"

    @property
    def lane(self) -> tuple[str, str]:
        return self.kind, self.user


class Mail(_About):
    """A copy for those of a track who are not in Slack."""

    kind: Literal["mail"] = "mail"
    only: tuple[str, ...] = ()  # whom the server put off, and who must hold up nobody else

    @property
    def key(self) -> str:
        return super().key + (f":{crc32(','.join(self.only).encode())}" if self.only else "")

    @property
    def lane(self) -> tuple[str, str]:
        return "mail again" if self.only else self.kind, self.track

    @property
    def keeps_order(self) -> bool:
        return True


AnyErrand = Annotated[
    OpenChannel | Upload | LookUp | Invite | Post | Refresh | DirectMessage | Mail,
    Field(discriminator="kind"),
]
