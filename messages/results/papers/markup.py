"""Word's own elements for a paragraph and a table's row.

python-docx has no names for a row's page breaks or a cell's shade, and its way to a cell takes ten
times as long. A text only ever becomes the content of an element, so none can be taken for markup.
"""

import re
from dataclasses import dataclass
from functools import cache
from typing import Any, Literal

from docx.oxml.ns import qn

from messages.results.cells import Cell, as_text

Element = Any  # lxml's

_name = cache(lambda name: qn(f"w:{name}"))
_BREAKS = {"\n": "br", "\t": "tab"}
_KEEP_SPACES = qn("xml:space")


@dataclass(frozen=True)
class Blank:
    """A place for the prefecture to fill in."""

    what: str


Text = Cell | Blank


def add(parent: Element, tag: str, **attributes: object) -> Element:
    child = parent.makeelement(_name(tag), {_name(k): str(v) for k, v in attributes.items()})
    parent.append(child)
    return child


def write(
    paragraph: Element,
    text: Text,
    style_id: str,
    *,
    stays: bool = False,
    align: Literal["center", "right"] | None = None,
) -> None:
    """Fill an empty paragraph. One that `stays` is on the same page as the next."""
    shape = add(paragraph, "pPr")
    add(shape, "pStyle", val=style_id)
    if stays:
        add(shape, "keepNext")
    if align:
        add(shape, "jc", val=align)
    run = add(paragraph, "r")
    if isinstance(text, Blank):
        add(add(run, "rPr"), "highlight", val="yellow")
        text = f"【記入：{text.what}】"
    for piece in filter(None, re.split("([\n\t])", as_text(text))):
        if piece in _BREAKS:
            add(run, _BREAKS[piece])
        else:
            words = add(run, "t")
            words.text = piece
            words.set(_KEEP_SPACES, "preserve")


def add_row(table: Element, *, whole: bool, repeats: bool, twips: int = 0) -> Element:
    row = add(table, "tr")
    rules = add(row, "trPr")
    if whole:
        add(rules, "cantSplit")
    if twips:
        add(rules, "trHeight", val=twips, hRule="atLeast")
    if repeats:
        add(rules, "tblHeader")
    return row


def add_cell(row: Element, twips: int, shade: str | None) -> Element:
    """Returns its empty paragraph."""
    cell = add(row, "tc")
    look = add(cell, "tcPr")
    add(look, "tcW", w=twips, type="dxa")
    if shade:
        add(look, "shd", val="clear", color="auto", fill=shade)
    return add(cell, "p")
