"""伝達文: the words that tell residents of an order, for each medium and language."""

from messages.broadcast.composing import Part, compose
from messages.broadcast.content import BroadcastContent, Continuing
from messages.broadcast.in_drill import compose_for_drill
from messages.broadcast.locality import Locality
from messages.broadcast.media import Language, Medium
from messages.broadcast.own_wording import Wording

__all__ = [
    "BroadcastContent",
    "Continuing",
    "Language",
    "Locality",
    "Medium",
    "Part",
    "Wording",
    "compose",
    "compose_for_drill",
]
