"""An empty Word document as a Japanese office expects it: A4, its fonts, and the 訓練 mark."""

import io
from datetime import UTC, datetime
from functools import cache

import docx
from docx.document import Document
from docx.enum.style import WD_STYLE_TYPE
from docx.enum.text import WD_ALIGN_PARAGRAPH, WD_LINE_SPACING
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls, qn
from docx.shared import Mm, Pt, RGBColor
from docx.text.paragraph import Paragraph

from messages.results.cells import printable, shortened
from messages.results.papers.markup import add
from messages.text import MARK

TEXT_WIDTH = 170  # millimetres
BODY, NOTE, BULLET, SENDER = "Body Text", "Note", "List Bullet", "Sender"
CELL, HEADING_CELL, TABLE = "Table Text", "Table Heading", "Ruled Table"

_A4, _MARGIN = (210, 297), 20
_MINCHO, _GOTHIC = "ＭＳ 明朝", "ＭＳ ゴシック"  # which every Japanese Windows has
_LONGEST_PROPERTY = 255
_UNWANTED = ("thumbnail", "stylesWithEffects", "customXml")  # parts of python-docx's own template
# Each style's font, size, line height, space before and space after, in points.
_STYLES = {
    "Normal": (_MINCHO, 10.5, 16, 0, 0),
    BODY: (_MINCHO, 10.5, 16, 0, 5),
    BULLET: (_MINCHO, 10.5, 16, 0, 3),
    SENDER: (_MINCHO, 10.5, 16, 0, 0),
    NOTE: (_MINCHO, 9, 14, 3, 5),
    CELL: (_MINCHO, 9, 13.5, 0, 0),
    HEADING_CELL: (_GOTHIC, 9, 13.5, 0, 0),
    "Title": (_GOTHIC, 18, 27, 2, 14),
    "Subtitle": (_GOTHIC, 13, 20, 14, 0),
    "Heading 1": (_GOTHIC, 12, 18, 14, 5),
    "Heading 2": (_GOTHIC, 10.5, 16, 8, 3),
    "Header": (_GOTHIC, 9, 13.5, 0, 0),
    "Footer": (_GOTHIC, 9, 13.5, 0, 0),
}
_ALIGNED = {
    "Title": WD_ALIGN_PARAGRAPH.CENTER,
    "Subtitle": WD_ALIGN_PARAGRAPH.CENTER,
    "Footer": WD_ALIGN_PARAGRAPH.CENTER,
    SENDER: WD_ALIGN_PARAGRAPH.RIGHT,
}
_RULES = "".join(
    f'<w:{side} w:val="single" w:sz="4" w:space="0" w:color="808080"/>'
    for side in ("top", "left", "bottom", "right", "insideH", "insideV")
)
_PADDING = "".join(
    f'<w:{side} w:w="{twips}" w:type="dxa"/>'
    for side, twips in (("top", 25), ("left", 80), ("bottom", 25), ("right", 80))
)


def empty_document(title: str, author: str, notice: str, now: datetime) -> Document:
    document = docx.Document(io.BytesIO(_template()))
    document.sections[0].header.paragraphs[0].text = MARK + notice
    about = document.core_properties
    about.title = shortened(printable(MARK + title), _LONGEST_PROPERTY)
    about.author = about.last_modified_by = printable(author)
    about.created = about.modified = now.astimezone(UTC)
    about.language, about.comments = "ja-JP", ""
    return document


@cache
def _template() -> bytes:
    document = docx.Document()
    _style(document)
    _lay_out(document)
    for relations in (document.part.package.rels, document.part.rels):
        for key in [key for key, each in relations.items() if each.reltype.endswith(_UNWANTED)]:
            del relations[key]
    for mode in document.settings.element.xpath(".//w:compatSetting[@w:name='compatibilityMode']"):
        mode.set(qn("w:val"), "15")  # or Word opens it in 互換モード
    file = io.BytesIO()
    document.save(file)
    return file.getvalue()


def _lay_out(document: Document) -> None:
    section = document.sections[0]
    section.page_width, section.page_height = map(Mm, _A4)
    section.left_margin = section.right_margin = section.bottom_margin = Mm(_MARGIN)
    section.top_margin = Mm(_MARGIN + 3)
    section.header_distance = section.footer_distance = Mm(_MARGIN / 2)
    footer = section.footer.paragraphs[0]
    _field(footer, "PAGE")
    footer.add_run(" / ")
    _field(footer, "NUMPAGES")


def _style(document: Document) -> None:
    """python-docx's template is American, and its 160 styles slow every look-up down."""
    styles = document.styles
    for style in list(styles):
        if style.name not in (*_STYLES, "Default Paragraph Font", "Normal Table", "No List"):
            style.delete()
    for name, (font, size, line, before, after) in _STYLES.items():
        if name not in styles:
            styles.add_style(name, WD_STYLE_TYPE.PARAGRAPH).base_style = styles["Normal"]
        style = styles[name]
        for inherited in style.element.xpath("w:rPr|w:link|.//w:pBdr|.//w:contextualSpacing"):
            inherited.getparent().remove(inherited)
        style.font.name, style.font.size, style.font.color.rgb = font, Pt(size), RGBColor(0, 0, 0)
        style.element.rPr.rFonts.set(qn("w:eastAsia"), font)
        style.element.rPr.rFonts.set(qn("w:hint"), "eastAsia")
        shape = style.paragraph_format
        shape.line_spacing, shape.space_before, shape.space_after = Pt(line), Pt(before), Pt(after)
        shape.line_spacing_rule = WD_LINE_SPACING.AT_LEAST  # an exact one would crop a photograph
        shape.alignment, shape.widow_control = _ALIGNED.get(name), True
        style.font.bold = name.startswith(("Heading", "Title"))
    for language in styles.element.xpath("w:docDefaults//w:lang"):
        language.set(qn("w:val"), "ja-JP")
        language.set(qn("w:eastAsia"), "ja-JP")
    look = f"<w:tblBorders>{_RULES}</w:tblBorders><w:tblCellMar>{_PADDING}</w:tblCellMar>"
    table = styles.add_style(TABLE, WD_STYLE_TYPE.TABLE)
    table.element.append(parse_xml(f"<w:tblPr {nsdecls('w')}>{look}</w:tblPr>"))
    for dangling in document.part.numbering_part.element.xpath(".//w:pStyle[@w:val!='ListBullet']"):
        dangling.getparent().remove(dangling)


def _field(paragraph: Paragraph, code: str) -> None:
    add(add(add(paragraph.paragraph_format.element, "fldSimple", instr=code), "r"), "t").text = "1"
