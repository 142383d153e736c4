"""Who is not ready for the start, and why."""

from collections.abc import Iterable

from scenarios.drill.readiness import Lack, Readiness, readiness
from scenarios.drill.state import Drill

NAMES = {
    Lack.DISTRICTS: "地区名が仮",
    Lack.SHELTERS: "避難所名が仮",
    Lack.CONTACT: "連絡がつくか未確認",
}


def describe(lacks: Iterable[Lack]) -> str:
    return "・".join(NAMES[each] for each in lacks)


def status(drill: Drill) -> str:
    """One line. It is empty once the drill has begun."""
    if not (found := readiness(drill)):
        return ""
    counts = {lack: sum(lack in each for each in found.values()) for lack in Lack}
    why = "、".join(f"{NAMES[lack]} {count:,}" for lack, count in counts.items() if count)
    return how_many(found) + (f"（{why}）" if why else "")


def how_many(found: Readiness) -> str:
    return f"準備ができた団体 {sum(not each for each in found.values()):,}/{len(found):,}"
