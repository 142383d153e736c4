"""What was found in a material, before any of it is stored."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

from messages.drill.checked_files import Layout


@dataclass(frozen=True)
class CheckedMaterial:
    summary: Sequence[str] = ()
    warnings: Sequence[str] = ()
    layout: Layout = field(default_factory=Layout)  # of a list
    keep: Callable[[], list[str]] | None = None  # stores it, and says what has changed
