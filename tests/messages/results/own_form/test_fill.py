import io
import zipfile
from datetime import datetime

import pytest
from openpyxl.chart import BarChart
from openpyxl.formatting.rule import FormulaRule
from openpyxl.styles import Font, PatternFill
from openpyxl.workbook.defined_name import DefinedName
from openpyxl.worksheet.datavalidation import DataValidation

from messages.results.own_form.fill import Template
from scenarios.base.refusal import Refusal
from scenarios.readers.tables import limits
from tests.messages.results.reading import Files, form
from tests.scenarios.readers.tables.files import with_merges
from tests.support.journals import Journal

pytestmark = pytest.mark.slow


@pytest.fixture(scope="module")
def drill():
    """12 reports, 4 of them by proxy at steps 6 to 9, and 14 municipalities left out."""
    return Journal("lalert-proxy").play().close()


@pytest.fixture
def filled(drill):
    def fill(cells, prepare=None):
        return Files(drill, template=form(cells, prepare)).styled("様式_県様式.xlsx")["様式"]

    return fill


def column(sheet, letter):
    return [cell.value for cell in sheet[letter]]


def test_a_placeholder_alone_gives_a_real_value_and_in_a_sentence_gives_text(filled):
    cells = ["{{報告数}}", " ｛｛ 開始日時 ｝｝", "{{実施日}}に{{報告数}}件", "{{死者(人)}}"]
    sheet = filled({f"A{row}": text for row, text in enumerate(cells, 1)})
    start = datetime.fromisoformat("2026-05-21 13:15")
    assert column(sheet, "A")[:3] == [12, start, "2026年5月21日に12件"]
    assert sheet["A4"].value is None


def test_the_questionnaires_cells_are_placeholders_too(filled):
    sheet = filled({"A1": "{{予定.不参加市区町村数}}", "A2": "{{実績.代行入力の実施}}"})
    assert column(sheet, "A") == [14, "〇"]


def test_a_step_goes_by_its_number(filled):
    assert filled({"A1": "{{実施状況.6}}"})["A1"].value == "期限内・代行"


def test_two_tables_repeat_one_below_the_other_and_an_empty_one_leaves_a_row(filled):
    sheet = filled({"A1": "{{代行入力.項番}}", "A2": "間", "A3": "{{改善事項.内容}}", "A4": "以上"})
    assert column(sheet, "A") == [6, 7, 8, 9, "間", None, "以上"]


def test_formulas_follow_repeating_rows(filled):
    def prepare(sheet):
        sheet.parent.create_sheet("集計")["A1"] = "=SUM(様式!A2:A2)+様式!A3+A3"
        sheet.parent.defined_names["合計"] = DefinedName("合計", attr_text="様式!$A$3")

    cells = {"A1": 10, "A2": "{{代行入力.項番}}", "A3": "=SUM(A2:A2)"}
    sheet = filled(cells | {"B2": "=A2*$A$1/$A$3", "B3": '=LOG10(A3)&"A3"'}, prepare)
    assert column(sheet, "A") == [10, 6, 7, 8, 9, "=SUM(A2:A5)"]
    assert column(sheet, "B")[1:5] == [f"=A{row}*$A$1/$A$6" for row in range(2, 6)]
    assert sheet["B6"].value == '=LOG10(A6)&"A3"'
    assert sheet.parent["集計"]["A1"].value == "=SUM(様式!A2:A5)+様式!A6+A3"
    assert sheet.parent.defined_names["合計"].value == "様式!$A$6"
    assert sheet.parent.calculation.fullCalcOnLoad


@pytest.mark.parametrize(
    ("written", "grown"),
    [
        ("=SUM(A2)", "=SUM(A2:A5)"),
        ("=SUBTOTAL(9,$A$2)+MAX(A1,様式!A2)", "=SUBTOTAL(9,$A$2:$A$5)+MAX(A1,様式!A2:A5)"),
        ("=COUNTIF(A2,A2)", "=COUNTIF(A2:A5,A2)"),
        ('=SUM(A2*2)+ABS(A2)+SUM(別紙!A2)&"SUM(A2)"', '=SUM(A2*2)+ABS(A2)+SUM(別紙!A2)&"SUM(A2)"'),
    ],
)
def test_a_total_of_the_one_repeating_cell_takes_in_every_row(filled, written, grown):
    sheet = filled({"A2": "{{代行入力.項番}}", "B2": "=SUM(A2)", "A3": written})
    assert sheet["A6"].value == grown
    assert column(sheet, "B")[1:5] == [f"=SUM(A{row})" for row in range(2, 6)]


def test_a_date_in_a_cell_with_no_format_shrinks_to_fit(filled):
    def prepare(sheet):
        sheet["A2"].number_format = "h:mm"

    sheet = filled({"A1": "{{開始日時}}", "A2": "{{開始日時}}", "A3": "{{報告数}}"}, prepare)
    assert [bool(cell.alignment.shrink_to_fit) for cell in sheet["A"]] == [True, False, False]


def test_formatting_follows_repeating_rows(filled):
    def prepare(sheet):
        sheet["B2"].font, sheet["B2"].number_format = Font(name="ＭＳ 明朝", bold=True), '0"番"'
        sheet["A3"].fill = PatternFill("solid", fgColor="FFFF00")
        sheet.row_dimensions[2].height, sheet.row_dimensions[3].height = 30, 50
        sheet.column_dimensions["B"].width = 40
        for area in ("A1:A2", "B2:C2", "A3:C3"):
            sheet.merge_cells(area)
        sheet.print_area = "A1:D3"
        sheet.add_data_validation(DataValidation(type="list", formula1='"可,否"', sqref="D2"))
        sheet.conditional_formatting.add("B2", FormulaRule(formula=["B2>$A$3"]))

    sheet = filled({"A1": "代行", "B2": "{{代行入力.項番}}", "A3": "以上"}, prepare)
    looks = {(c.font.name, c.font.b, c.number_format) for (c,) in sheet["B2:B5"]}
    assert looks == {("ＭＳ 明朝", True, '0"番"')}
    assert (sheet["A6"].value, sheet["A6"].fill.fgColor.rgb) == ("以上", "00FFFF00")
    assert [sheet.row_dimensions[row].height for row in range(2, 7)] == [30, 30, 30, 30, 50]
    assert sheet.column_dimensions["B"].width == 40
    merges = {"A1:A5", "B2:C2", "B3:C3", "B4:C4", "B5:C5", "A6:C6"}
    assert {area.coord for area in sheet.merged_cells.ranges} == merges
    assert sheet.print_area == "'様式'!$A$1:$D$6"
    assert sheet.data_validations.dataValidation[0].sqref == "D2:D5"
    (shaded,) = sheet.conditional_formatting
    assert (shaded.sqref, shaded.rules[0].formula) == ("B2:B5", ["B2>$A$6"])


def test_a_filled_form_is_marked_as_a_drill_and_warns_about_drawings(filled):
    plain = filled({"A1": "{{報告数}}"})
    drawn = filled({"A1": "{{報告数}}"}, lambda sheet: sheet.add_chart(BarChart(), "C3"))
    assert plain.oddHeader.left.text == "【訓練】"
    assert plain.parent["【訓練】"]["A2"].value is None
    assert "元の様式と見比べて" in drawn.parent["【訓練】"]["A2"].value


def test_an_excel_template_file_gives_an_ordinary_workbook(drill):
    template = form({"A1": "{{報告数}}"}, lambda sheet: setattr(sheet.parent, "template", True))
    content = Files(drill, template=template).named("様式_県様式.xlsx")
    assert b"sheet.main+xml" in zipfile.ZipFile(io.BytesIO(content)).read("[Content_Types].xml")


@pytest.mark.parametrize(
    ("cells", "message"),
    [
        ({"A1": "{{不参加.理由}}", "C7": "{{報告件数}}"}, "「様式」のセル C7: .*{{報告数}}"),
        ({"B2": "{{不参加.わけ}}"}, "B2: {{不参加.わけ}} という差し込み項目はありません"),
        ({"B2": "{{報告数}"}, "B2: 差し込み項目が閉じていません"),
        ({"A1": "件数", "B2": '="{{報告数}}"'}, "B2: 数式の中には差し込めません"),
        ({"A1": "{{不参加.理由}}", "B1": "{{伝達文.本文}}"}, "B1: 1つの行に「不参加」と「伝達文」"),
        ({"E1": "{{不参加.理由}}"}, "E1: 縦に結合したセル"),
        ({"A1": "報告数"}, "差し込み項目がありません"),
    ],
)
def test_a_faulty_placeholder_is_refused_by_its_cell(filled, cells, message):
    with pytest.raises(Refusal, match=f"^県様式.xlsx .*{message}"):
        filled(cells, lambda sheet: sheet.merge_cells("E1:E2"))


def test_a_form_with_whole_columns_merged_is_refused_by_its_range(drill):
    content = with_merges(form({"A1": "{{報告数}}"}).content, "B1:H1048576")
    with pytest.raises(Refusal, match=r"^県様式\.xlsx のシート「様式」の B1:H1048576: この結合"):
        Files(drill, template=Template(content, "県様式.xlsx"))


def test_formats_and_rules_over_whole_columns_are_kept(filled):
    def prepare(sheet):
        sheet.column_dimensions["B"].font = Font(bold=True)
        sheet.column_dimensions.group("C", "XFD", hidden=True)
        sheet["XFD1048576"].font = Font(bold=True)
        sheet.print_area = "A1:H1048576"
        sheet.add_data_validation(DataValidation(type="whole", sqref="A1:H1048576"))
        sheet.conditional_formatting.add("A1:XFD1048576", FormulaRule(formula=["A1>1"]))

    sheet = filled({"A2": "{{代行入力.項番}}"}, prepare)
    assert (sheet["A5"].value, sheet.column_dimensions["B"].font.b) == (9, True)
    assert sheet.print_area == "'様式'!$A$1:$H$1048576"
    assert sheet.data_validations.dataValidation[0].sqref == "A1:H1048576"
    assert [each.sqref for each in sheet.conditional_formatting] == ["A1:XFD1048576"]


def test_a_placeholder_copied_down_a_whole_table_is_refused(filled):
    with pytest.raises(Refusal, match="シート「様式」1行目: 繰り返す行が上限の 100 行"):
        filled({f"A{row}": "{{代行入力.項番}}" for row in range(1, 102)})


def test_a_row_that_would_repeat_past_the_limit_is_refused(filled, monkeypatch):
    monkeypatch.setattr(limits, "MAX_FORM_CELLS", 5)
    with pytest.raises(Refusal, match="シート「様式」2行目: この行を繰り返すと"):
        filled({"A2": "{{代行入力.項番}}", "B2": "番"})


@pytest.mark.parametrize("content", [b"", b"a,b\n1,2\n", b"%PDF-1.7", b"PK\x03\x04 cut short"])
def test_what_is_not_a_workbook_is_refused_by_name(drill, content):
    with pytest.raises(Refusal, match=r"県様式\.xlsx"):
        Files(drill, template=Template(content, "県様式.xlsx"))
