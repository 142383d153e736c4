"""XML from outside, parsed safely."""

from datetime import datetime
from xml.etree.ElementTree import Element, ParseError

from defusedxml.ElementTree import fromstring

from scenarios.base.refusal import Refusal
from scenarios.base.times import TOKYO
from scenarios.japan.telegrams import texts


class Unreadable(Refusal):
    """Not a feed or a telegram, or too large to be one."""


def parse(data: bytes, *, root: str, limit: int) -> Element:
    """The tree without its namespaces, which differ between the parts of one telegram."""
    if len(data) > limit:
        raise Unreadable(texts.too_large(limit))
    try:
        tree = fromstring(data, forbid_dtd=True)
    except (ParseError, ValueError, LookupError):  # also a DTD, or an encoding that expat lacks
        raise Unreadable(texts.NOT_XML) from None
    for element in tree.iter():
        element.tag = element.tag.rpartition("}")[2]
    if tree.tag != root:
        raise Unreadable(texts.OTHER_FORMAT)
    return tree


def text(element: Element, path: str) -> str:
    """On one line, and empty when there is no such element."""
    return " ".join(element.findtext(path, "").split())


def moment(element: Element, path: str) -> datetime | None:
    try:
        written = datetime.fromisoformat(text(element, path))
        return written.replace(tzinfo=written.tzinfo or TOKYO).astimezone(TOKYO)
    except (ValueError, OverflowError):
        return None
