"""A measured value as people type it."""

import re
import unicodedata
from decimal import Decimal

from scenarios.japan.weather import texts

METRES = ("m", "メートル")
METRES_A_SECOND = ("m/s", "m/秒", "メートル毎秒", *METRES)

_NUMBER = re.compile(r"([-−+]?)([0-9]{1,6}(?:\.[0-9]{0,20})?|\.[0-9]{1,20})\s*(.*)", re.DOTALL)


def read_measure(written: str, *, of: str, units: tuple[str, ...] = (), field: str) -> Decimal:
    """A decimal, so that a reading which equals its threshold compares as equal."""
    found = _NUMBER.fullmatch(unicodedata.normalize("NFKC", written).strip().lower())
    if not found or found[3] not in ("", *units):
        raise texts.not_a_number(written, of, units, field)
    if found[1] in ("-", "−"):
        raise texts.negative(written, of, field)
    return Decimal(found[2])
