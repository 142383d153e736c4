"""Which place a mistyped name stands for. Names are so short that many tie on likeness alone."""

from collections.abc import Iterable
from difflib import SequenceMatcher

from scenarios.base.refusal import nearest

# Characters that readers and scanners take for each other.
_LOOK_ALIKES = (
    "日田目白",
    "大太犬",
    "土士",
    "千干",
    "鳥島烏",
    "荻萩",
    "木本末未",
    "王玉",
    "八入人",
)
_UNRELATED = 0xFFFF
_MOST_TIED = 200


def likeliest(name: str, known: Iterable[str], *, most: int = 3) -> list[str]:
    """Of names equally alike, first those that agree in place, then by shape or sound."""

    def unlikeliness(candidate: str) -> tuple[float, int, int]:
        pairs = list(zip(name, candidate, strict=False))
        return (
            -SequenceMatcher(None, candidate, name).ratio(),
            -sum(written == meant for written, meant in pairs),
            sum(_distance(written, meant) for written, meant in pairs),
        )

    return sorted(nearest(name, known, most=_MOST_TIED), key=unlikeliness)[:most]


def _distance(one: str, other: str) -> int:
    if one == other or any(one in group and other in group for group in _LOOK_ALIKES):
        return 0
    try:
        # JIS lists the common kanji by reading, so those that an IME confuses are neighbours.
        return abs(int.from_bytes(one.encode("cp932")) - int.from_bytes(other.encode("cp932")))
    except UnicodeEncodeError:
        return _UNRELATED
