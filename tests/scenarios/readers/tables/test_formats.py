from datetime import date, datetime, time, timedelta

import pytest

from scenarios.base.files import MAX_FILE_BYTES
from scenarios.base.refusal import Refusal
from scenarios.readers.tables import Merge, limits, read_tables
from tests.scenarios.readers.tables import files
from tests.scenarios.readers.tables.files import STEPS, archive, xlsx

OFFICE_97 = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + bytes(504)


def cells(data):
    (table,) = read_tables(data.encode() if isinstance(data, str) else data, "表")
    return [row.cells for row in table.rows]


def refusal(data):
    with pytest.raises(Refusal) as refused:
        read_tables(data, "表.csv")
    assert "表.csv" in refused.value.message
    return refused.value.message


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "cp932", "utf-16", "utf-16-be"])
@pytest.mark.parametrize("separator", [",", "\t", ";", " , ", "\t,", ";\u3000"])
@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
def test_text_reads_the_same_however_it_was_saved(encoding, separator, ending):
    text = ending.join(separator.join(row) for row in STEPS)
    assert cells(text.encode(encoding)) == STEPS


@pytest.mark.parametrize("make", [files.steps_xlsx, files.steps_xls, files.steps_ods])
def test_each_kind_of_workbook_gives_its_cells_and_merges_whatever_its_name(make):
    (table,) = read_tables(make(), "misnamed.csv")
    assert table.sheet == "訓練"
    assert [row.cells for row in table.rows] == STEPS
    assert table.merges == (Merge(first_row=2, last_row=3, first_column=1, last_column=1),)
    assert table.filled().rows[2].cells == ("2", "13:35", "発令")


def test_a_merge_fills_both_ways_or_only_down():
    data = xlsx({"a": [("x", None, 1), (None, None, 2)]}, merged=["A1:B2"])
    (table,) = read_tables(data, "表")
    assert [row.cells for row in table.filled().rows] == [("x", "x", "1"), ("x", "x", "2")]
    assert table.filled(across=False).rows[1].cells == ("x", "", "2")


def test_spreadsheet_values_come_as_people_see_them():
    expected = {
        392014: "392014",
        0.1 + 0.2: "0.3",
        time(9, 5): "09:05",
        time(13, 34, 59, 999000): "13:35",
        timedelta(hours=25): "25:00",
        date(2027, 5, 21): "2027-05-21",
        datetime.combine(date(2027, 5, 21), time(13, 15)): "2027-05-21 13:15",
        " Ａ地区\nＢ地区　": "Ａ地区\nＢ地区",
    }
    assert cells(xlsx({"a": [list(expected)]})) == [tuple(expected.values())]


def test_rows_keep_the_numbers_that_a_spreadsheet_shows():
    (text,) = read_tables(b'\na,"two\nlines"\n,\nb,c\n', "表")
    (sheet,) = read_tables(xlsx({"empty": [], "a": {"B2": "a", "C4": "b"}}), "表")
    assert [row.number for row in text.rows] == [row.number for row in sheet.rows] == [2, 4]
    assert sheet.rows[0].cells == ("", "a", "")


def test_commas_in_notes_do_not_split_a_pasted_table():
    text = "大月町,黒潮町,三原村\n※1, 2は必須\n項番\t内容\n1\tA,B,C に発令\n"
    assert cells(text)[2:] == [("項番", "内容"), ("1", "A,B,C に発令")]


def test_thousands_do_not_split_a_file_of_semicolons():
    assert cells("名称;人数\n体育館;1,400\n")[1] == ("体育館", "1,400")


def test_a_declared_separator_is_obeyed():
    assert cells("sep=;\na,b;c\n") == [("a,b", "c")]


def test_a_quotation_mark_in_pasted_text_is_text():
    assert cells('1\t"訓練"と入力\n2\t"開く\n3\t閉じる') == [
        ("1", '"訓練"と入力'),
        ("2", '"開く'),
        ("3", "閉じる"),
    ]


def test_spaces_around_a_quoted_cell_are_dropped():
    assert cells('a, "b,c" ,d') == [("a", "b,c", "d")]


def test_an_unclosed_quote_is_refused_and_does_not_swallow_the_rows_below():
    assert "2行目: 引用符" in refusal(b'a,b\n"c,d\ne,f\n')


def test_the_pasted_scenario_keeps_its_titles_and_all_its_steps(shared):
    rows = cells((shared / "sources/kochi-2026-scenario.txt").read_bytes())
    assert ("別表",) in rows
    assert sum(len(row) > 4 and row[0].isdigit() for row in rows) == 123


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "空です"),
        (b"\xef\xbb\xbf \r\n,,\r\n", "空です"),
        (xlsx({"a": []}), "空です"),
        (b"%PDF-1.7\n", "PDF"),
        (archive({"word/document.xml": ""}), "Word"),
        (b"{\\rtf1", "Word"),
        (OFFICE_97 + "WordDocument\0".encode("utf-16-le"), "Word"),
        (OFFICE_97 + "EncryptedPackage\0".encode("utf-16-le"), "パスワード"),
        (archive({"list.csv": "a,b"}), "展開"),
        (b"<html><table>", ".xlsx か CSV"),
        (files.steps_xlsx()[:-100], "壊れて"),
        (files.steps_xls()[:1500], "壊れて"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\0", "文字として読めません"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_what_is_no_table_is_refused_with_its_cause(data, cause):
    assert cause in refusal(data)


@pytest.mark.slow
@pytest.mark.parametrize("address", ["XFD1048576", "A1048576", "XFD400"])
def test_one_far_away_cell_is_refused_with_how_to_find_it(address):
    message = refusal(xlsx({"表紙": [["題"]], "一覧": {"A1": "名称", address: "x"}}))
    assert "シート「一覧」" in message
    assert "Ctrl+End" in message


def test_a_value_repeated_over_an_ods_is_refused_with_its_range():
    empty = '<table:table-cell table:number-columns-repeated="1024"'
    valued = f'{empty} office:value-type="float" office:value="0"'
    message = refusal(files.edited(files.steps_ods(), empty, valued, "content.xml"))
    assert "シート「訓練」の A1:AMJ1048576: 上限の 200,000 行" in message


def test_an_ods_with_a_password_is_refused_as_such():
    entry = "<manifest:file-entry><manifest:encryption-data/></manifest:file-entry>"
    locked = {"META-INF/manifest.xml": entry, "content.xml": bytes(range(256))}
    assert "パスワード" in refusal(archive(files.unpack(files.steps_ods()) | locked))


def test_a_merge_to_the_end_of_the_sheet_costs_a_list_nothing():
    data = files.with_merges(xlsx({"a": [("名称", "備考"), ("体育館",)]}), "B1:XFD1048576")
    assert cells(data) == [("名称", "備考"), ("体育館", "")]


def test_merges_that_cover_each_other_past_the_limit_are_refused():
    data = files.with_merges(xlsx({"a": {"A1": "x", "CV1000": "x"}}), *["A1:CV1000"] * 51)
    assert "シート「a」の A1:CV1000: セルの結合が重なって" in refusal(data)


def test_a_long_text_counts_once_for_each_row_that_is_merged_with_it():
    data = files.with_merges(xlsx({"a": {"A1": "あ" * 30_000, "B2000": "x"}}), "A1:A2000")
    assert "A1:A2000: 文字数の合計が上限の 50,000,000 文字" in refusal(data)


def test_a_cell_too_long_for_a_text_file_is_too_long_for_a_workbook(monkeypatch):
    monkeypatch.setattr(limits, "MAX_CELL_CHARACTERS", 5)
    assert "シート「a」の AB2: 上限の 5 文字" in refusal(xlsx({"a": {"AB2": "123456"}}))


def test_text_past_a_limit_is_refused():
    assert "50 MB" in refusal(bytes(MAX_FILE_BYTES + 1))
    assert "5,000,000 セル" in refusal(b"a" + b"," * (limits.MAX_CELLS + 1))
    assert "2行目: 上限の 16,384 列" in refusal(b"a,b\n" + b"a," * limits.MAX_COLUMNS + b"a")
    assert "200,000 行" in refusal(b"a\n" * (limits.MAX_ROWS + 1))


def test_empty_rows_after_the_last_count_towards_no_limit():
    assert cells(b"a,b,\n" + b",,,,,,\n" * 1_000_000) == [("a", "b", "")]


def test_a_workbook_that_unpacks_past_the_limit_is_refused(monkeypatch):
    monkeypatch.setattr(limits, "MAX_UNPACKED_BYTES", 1_000_000)
    padded = files.unpack(files.steps_xlsx()) | {"xl/media/image1.png": bytes(1_000_000)}
    assert "展開すると上限の 1 MB" in refusal(archive(padded))


def test_a_workbook_that_takes_too_long_is_given_up(monkeypatch):
    monkeypatch.setattr(limits, "MAX_SECONDS", 0)
    assert "読めません" in refusal(files.steps_xlsx())
