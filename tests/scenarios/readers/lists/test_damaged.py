"""Whatever has happened to a file, a reader gives a result or a refusal that names the file."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from scenarios.base.refusal import Refusal
from scenarios.readers.lists.districts import read_districts
from scenarios.readers.lists.roster import read_roster
from scenarios.readers.lists.shelters import read_shelters
from scenarios.readers.tables import read_tables
from tests.scenarios.readers.tables import files

LISTS = [
    (
        read_roster,
        "entries",
        "所属,氏名,メールアドレス,SlackID\n高知県,,a@b.example,\n三原村,当番,,U1\n",
    ),
    (
        read_shelters,
        "shelters",
        'ID,名称,住所,定員\n1,校舎,高知県三原村下切,"1,400"\n2,園,下切,5\n',
    ),
    (read_districts, "districts", "団体コード,地域,地区名\n202037,東部,踏入\n202037,〃,泉町\n"),
]
PIECES = [b'"', b",", b"\t", b";", b"\n", b"\0", b"\xff" * 4, b"9" * 9, b"<", "府中市".encode()]
EDITS = st.lists(
    st.tuples(
        st.integers(0, 10_000), st.integers(0, 8), st.sampled_from(PIECES) | st.binary(max_size=4)
    ),
    min_size=1,
    max_size=4,
)
CELLS = st.sampled_from(
    ["", "〃", "-", "※", "合計", "府中市", "三原村", "U1", "²", "名称", "所属"]
) | st.text(st.characters(codec="utf-8", exclude_characters='",;\t\r\n\0'), max_size=6)


def damage(data, edits, *, in_place=False):
    for place, length, piece in edits:
        start = place % (len(data) + 1)
        data = data[:start] + piece + data[start + (len(piece) if in_place else length) :]
    return data


def attempt(reader, data):
    try:
        return reader(data, "一覧")
    except Refusal as refusal:
        message = refusal.message
    assert message.startswith("一覧 ")
    assert "ください" in message
    return None


@pytest.mark.parametrize(("reader", "items", "text"), LISTS, ids=[each[1] for each in LISTS])
@given(edits=EDITS, encoding=st.sampled_from(["utf-8", "cp932", "utf-16"]))
def test_damaged_text_is_read_or_refused(reader, items, text, edits, encoding):
    found = attempt(reader, damage(text.encode(encoding), edits))
    assert found is None or getattr(found, items)


@pytest.mark.parametrize(("reader", "items", "text"), LISTS, ids=[each[1] for each in LISTS])
@given(rows=st.lists(st.lists(CELLS, max_size=3), max_size=3))
def test_every_row_that_holds_anything_is_read_or_listed(reader, items, text, rows):
    data = (text + "\n".join(map(",".join, rows))).encode()
    if found := attempt(reader, data):
        (table,) = read_tables(data, "一覧")
        assert len(getattr(found, items)) + len(found.skipped) == len(table.rows) - 1


@pytest.mark.parametrize("make", [files.steps_xlsx, files.steps_xls, files.steps_ods])
@settings(max_examples=20)
@given(edits=EDITS)
def test_a_damaged_workbook_is_read_or_refused(make, edits):
    tables = attempt(read_tables, damage(make(), edits, in_place=True))
    assert tables is None or all(table.filled().rows for table in tables)


@pytest.mark.parametrize(
    ("make", "member"),
    [(files.steps_xlsx, "xl/worksheets/sheet1.xml"), (files.steps_ods, "content.xml")],
)
@settings(max_examples=20)
@given(edits=EDITS)
def test_a_sound_archive_with_a_damaged_sheet_is_read_or_refused(make, member, edits):
    members = files.unpack(make())
    members[member] = damage(members[member], edits)
    tables = attempt(read_tables, files.archive(members))
    assert tables is None or all(table.filled().rows for table in tables)
