"""A measured value as people type it."""

import re
import unicodedata
from decimal import Decimal

from scenarios.base.refusal import Refusal

METRES = ("m", "メートル")
METRES_A_SECOND = ("m/s", "m/秒", "メートル毎秒", *METRES)

_NUMBER = re.compile(r"([-−+]?)([0-9]{1,6}(?:\.[0-9]{0,20})?|\.[0-9]{1,20})\s*(.*)", re.DOTALL)


def read_measure(written: str, *, of: str, units: tuple[str, ...] = (), field: str) -> Decimal:
    """A decimal, so that a reading which equals its threshold compares as equal."""
    found = _NUMBER.fullmatch(unicodedata.normalize("NFKC", written).strip().lower())
    if not found or found[3] not in ("", *units):
        unit = f"（単位は {units[0]}）" if units else ""
        raise Refusal(
            f"{of}「{written}」を数として読めません。4.0 のように書いてください{unit}。",
            field=field,
        )
    if found[1] in ("-", "−"):
        raise Refusal(f"{of}「{written}」が負の数です。0 以上の数を書いてください。", field=field)
    return Decimal(found[2])
