"""Small files of each format. All but `xlsx` hold STEPS, with the start time merged down."""

import io
import zipfile
from datetime import time
from pathlib import Path

from openpyxl import Workbook

STEPS = [("項番", "開始", "内容"), ("1", "13:35", "本部設置"), ("2", "", "発令")]


def xlsx(sheets, *, merged=(), hidden=()):
    book = Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        sheet.sheet_state = "hidden" if name in hidden else "visible"
        if isinstance(rows, dict):
            for address, value in rows.items():
                sheet[address] = value
        else:
            for row in rows:
                sheet.append(row)
    for cells in merged:
        book.worksheets[0].merge_cells(cells)
    book.save(saved := io.BytesIO())
    return saved.getvalue()


def archive(members):
    with zipfile.ZipFile(saved := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as file:
        for name, content in members.items():
            file.writestr(name, content)
    return saved.getvalue()


def unpack(data):
    with zipfile.ZipFile(io.BytesIO(data)) as file:
        return {name: file.read(name) for name in file.namelist()}


def edited(data, old, new, part="xl/worksheets/sheet1.xml"):
    """For what openpyxl would take minutes to write."""
    members = unpack(data)
    assert old.encode() in members[part]
    return archive(members | {part: members[part].replace(old.encode(), new.encode())})


def with_merges(data, *areas):
    merges = "".join(f'<mergeCell ref="{area}"/>' for area in areas)
    return edited(data, "</sheetData>", f"</sheetData><mergeCells>{merges}</mergeCells>")


def steps_xlsx():
    rows = [STEPS[0], (1, time(13, 35), "本部設置"), (2, None, "発令")]
    return xlsx({"訓練": rows}, merged=["B2:B3"])


def steps_xls():
    return Path(__file__).with_name("steps.xls").read_bytes()


def steps_ods():
    def text(value, tag="table-cell"):
        return f'<table:{tag} office:value-type="string"><text:p>{value}</text:p></table:{tag}>'

    def number(value):
        return f'<table:table-cell office:value-type="float" office:value="{value}"/>'

    start = (
        '<table:table-cell office:value-type="time" office:time-value="PT13H35M00S"'
        ' table:number-rows-spanned="2"/>'
    )
    rows = [
        "".join(map(text, STEPS[0])),
        number(1) + start + text("本部設置"),
        number(2) + text("結合で隠れた値", "covered-table-cell") + text("発令"),
    ]
    namespaces = " ".join(
        f'xmlns:{each}="urn:oasis:names:tc:opendocument:xmlns:{each}:1.0"'
        for each in ("office", "table", "text")
    )
    content = (
        f"<office:document-content {namespaces}><office:body><office:spreadsheet>"
        '<table:table table:name="訓練">'
        + "".join(f"<table:table-row>{row}</table:table-row>" for row in rows)
        # LibreOffice writes out the empty rest of a formatted sheet like this.
        + '<table:table-row table:number-rows-repeated="1048573">'
        '<table:table-cell table:number-columns-repeated="1024"/></table:table-row>'
        "</table:table></office:spreadsheet></office:body></office:document-content>"
    )
    return archive(
        {
            "mimetype": "application/vnd.oasis.opendocument.spreadsheet",
            "META-INF/manifest.xml": "<manifest/>",
            "content.xml": content,
        }
    )
