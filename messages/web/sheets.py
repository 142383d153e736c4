"""A printable sheet for each link, with its QR code."""

from collections.abc import Mapping

import segno
from markupsafe import Markup

from messages.drill.links import advice, introduction
from messages.web.pages import TEMPLATES
from scenarios.drill.state import Drill


def sheets_name(drill: Drill) -> str:
    return f"訓練{drill.id}_リンク.html"


def link_sheets(drill: Drill, urls: Mapping[str, str]) -> str:
    """The coordinator's own comes last, where it is least likely to be handed out."""
    own = drill.links.coordinator
    sheets = [
        {
            "holder": holder,
            "track": drill.links.tracks[holder],
            "is_coordinators": holder == own,
            "introduction": introduction(drill, holder),
            "url": urls[holder],
            "code": _qr_code(urls[holder]),
            "advice": advice(drill, holder),
        }
        for holder in sorted(urls, key=lambda holder: holder == own)
    ]
    return TEMPLATES.get_template("sheets.html.j2").render(title=drill.plan.title, sheets=sheets)


def _qr_code(url: str) -> Markup:
    # With a mask given, segno does not try all eight, which takes four fifths of its time.
    code = segno.make_qr(url, error="m", mask=2)
    return Markup(code.svg_inline(omitsize=True, light="#fff", title="リンクの QR コード"))
