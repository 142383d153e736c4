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
    return status_of(found) if (found := readiness(drill)) else ""


def status_of(found: Readiness) -> str:
    counts = {lack: sum(lack in each for each in found.values()) for lack in Lack}
    why = "、".join(f"{NAMES[lack]} {count:,}" for lack, count in counts.items() if count)
    ready = sum(not each for each in found.values())
    return f"準備ができた団体 {ready:,}/{len(found):,}" + (f"（{why}）" if why else "")
