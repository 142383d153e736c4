"""A link's code: which drill, which holder, how often renewed, and the secret that proves it.

The secret is derived from the drill's random key. So a wrong guess is told without a look at the
drill, and a renewal is an event like any other, with nothing secret in it.

The start page belongs to no drill and has a key of its own. That key also signs the links by which
it reopens a coordinator's page after the drill's own links have ended.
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
START = 0  # stands for the drill in the start page's own link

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
    of_start: bool = False  # under the start page's key, and counting that page's renewals

    @classmethod
    def of(cls, drill: Drill, holder: str) -> Self:
        return cls(drill.id, drill.links.holders.index(holder), drill.links.renewals[holder])

    @classmethod
    def claimed_by(cls, code: str) -> Self | None:
        """Whether it is true shows only against the drill's key."""
        found = CODE.fullmatch(code)
        return cls(int(found[1]), int(found[2]), int(found[3])) if found else None

    def code(self, key: str) -> str:
        numbers = self.drill, self.place, self.renewals
        return "-".join([*map(str, numbers), signature(key, "link", *numbers)])

    def url(self, key: str, base: str) -> str:
        return f"{base}/{PATH}/{self.code(key)}"

    def holder_in(self, drill: Drill, now: datetime) -> str | None:
        """None in another drill, and once the link has been renewed or has ended."""
        if drill.id != self.drill:
            return None
        holder = drill.links.holders[self.place]
        is_current = drill.links.renewals[holder] == self.renewals and not have_ended(drill, now)
        return holder if is_current or self.of_start else None
