import pytest

from scenarios.readers.tables import Row, match_header

SYNONYMS = {"number": ("項番", "No."), "start": ("開始時間", "時刻"), "what": ("内容",)}


def find(cells, required=()):
    return match_header(Row(1, cells), SYNONYMS, required=required)


@pytest.mark.parametrize(
    "label", ["項番", "項　番", "項\n番", "ＮＯ．", "no", "項番（必須）", "※項番"]
)
def test_a_label_is_known_however_it_is_typed(label):
    assert find(("内容", "備考", label)).columns == {"number": 2, "what": 0}


def test_the_earlier_synonym_and_the_exact_label_win():
    header = find(("時刻", "開始時間", "内容（英語）", "内容"))
    assert header.columns == {"start": 1, "what": 3}


def test_a_row_without_a_required_column_is_no_header():
    assert find(("項番", "時刻"), required=["what"]) is None


def test_a_missing_column_and_a_short_row_read_as_blank():
    header = find(("項番", "内容"))
    row = Row(2, ("1",))
    assert [header.get(row, key) for key in SYNONYMS] == ["1", "", ""]
