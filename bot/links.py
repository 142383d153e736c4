"""A link's code: which drill, which holder, how often renewed, and the secret that proves it.

The secret is derived from the drill's random key. So a wrong guess is told without a look at the
drill, and a renewal is an event like any other, with nothing secret in it.
"""

import base64
import hmac
import re
from dataclasses import dataclass
from datetime import UTC, datetime
from typing import Self

from scenarios.drill.follow_up import follow_up_ends
from scenarios.drill.state import Drill

PATH = "l"

_LENGTH = 26  # of base 32, which is 130 bits that can be read out and typed
CODE = re.compile(rf"([0-9]{{1,9}})-([0-9]{{1,9}})-([0-9]{{1,9}})-[a-z2-7]{{{_LENGTH}}}")


def signature(key: str, *parts: object) -> str:
    digest = hmac.digest(key.encode(), ascii(parts).encode(), "sha256")
    return base64.b32encode(digest).decode().lower()[:_LENGTH]


def links_end(drill: Drill) -> datetime | None:
    if drill.anonymised:
        return datetime.min.replace(tzinfo=UTC)  # past, whatever any host's clock says
    return follow_up_ends(drill.ended.at) if drill.ended else None


def have_ended(drill: Drill, now: datetime) -> bool:
    end = links_end(drill)
    return end is not None and now >= end


@dataclass(frozen=True, slots=True)
class Link:
    drill: int
    place: int  # among the holders
    renewals: int

    @classmethod
    def of(cls, drill: Drill, holder: str) -> Self:
        return cls(drill.id, drill.links.holders.index(holder), drill.links.renewals[holder])

    @classmethod
    def claimed_by(cls, code: str) -> Self | None:
        """Whether it is true shows only against the drill's key."""
        found = CODE.fullmatch(code)
        return cls(*map(int, found.groups())) if found else None

    def code(self, key: str) -> str:
        numbers = self.drill, self.place, self.renewals
        return "-".join([*map(str, numbers), signature(key, "link", *numbers)])

    def url(self, key: str, base: str) -> str:
        return f"{base}/{PATH}/{self.code(key)}"

    def holder_in(self, drill: Drill, now: datetime) -> str | None:
        """None in another drill, and once the link has been renewed or has ended."""
        if drill.id != self.drill or have_ended(drill, now):
            return None
        holder = drill.links.holders[self.place]
        return holder if drill.links.renewals[holder] == self.renewals else None
