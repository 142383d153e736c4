import pytest
from hypothesis import given
from hypothesis import strategies as st

from messages.drill.lists import clashes
from scenarios.readers.lists.merging import merge
from scenarios.readers.lists.shelters import read_shelters
from tests.scenarios.readers.lists.test_shelters import read


def after(*lists):
    """The shelters, and the known ones that the last list clashed with."""
    known = []
    for rows in lists:
        merged = merge(known, read("ID,名称,住所,定員\n" + rows.replace(" ", "\n")).shelters)
        known = merged.shelters
    assert len({each.key for each in known}) == len(known)
    return (
        " ".join(each.name + (each.address or "") for each in known),
        [(each.known.name, each.replaces) for each in merged.clashes],
    )


@pytest.mark.parametrize("ids", [(1, 2, 3), (3, 1, 2), (1, 3, 4), ("001", "002", "003"), (7, 8, 9)])
def test_ids_that_count_rows_identify_nothing_even_at_one_address(ids):
    first = "{},校舎,下切1 {},寺,下切2 {},館,下切3".format(*ids)
    second = "{},校庭,下切1 {},森,皆尾2 {},館,皆尾3".format(*ids)

    assert after(first, second, first)[0] == "校舎下切1 寺下切2 館下切3 校庭下切1 森皆尾2 館皆尾3"


def test_the_user_may_say_that_such_ids_are_ids():
    def listed(name):
        data = f"ID,名称,住所\n1,{name},高知県三原村下切1".encode()
        return read_shelters(data, "a.csv", columns={"ID": "ID"}).shelters

    assert [each.name for each in merge(listed("旧校舎"), listed("交流館")).shelters] == ["交流館"]


@pytest.mark.parametrize(
    ("second", "shelters", "replaces"),
    [
        ("70,交流館,下切1", "交流館下切1", True),
        ("70,旧校舎,皆尾2", "旧校舎皆尾2", True),
        ("70,交流館,皆尾2", "旧校舎下切1 交流館皆尾2", False),
        ("70,交流館,", "旧校舎下切1 交流館", False),
        (",旧校舎,下切2", "旧校舎下切2", True),
        (",旧校舎,皆尾2", "旧校舎下切1 旧校舎皆尾2", False),
    ],
)
def test_a_row_is_a_known_shelter_where_two_things_agree_and_is_named(second, shelters, replaces):
    assert after("070,旧校舎,下切1", second) == (shelters, [("旧校舎", replaces)])


def test_reordering_renumbering_and_new_rows_double_nothing():
    before = "1,集会所,宮ノ川 2,集会所,下切 3,体育館,来栖野"
    later = "1,公民館,柚ノ木 2,体育館,来栖野 3,集会所,下切 4,集会所,宮ノ川"

    assert after(before, later) == ("集会所宮ノ川 集会所下切 体育館来栖野 公民館柚ノ木", [])


def test_a_later_edition_may_move_a_shelter_anywhere():
    assert after(",寺,下切1 ,館,下切2", ",寺,下切1 ,館,皆尾9") == (
        "寺下切1 館皆尾9",
        [("館", True)],
    )


def test_rows_that_share_an_id_or_everything_stay_apart():
    rows = "A,校舎 A,体育館 ,集会所 ,集会所 ,集会所2"

    assert after(rows, rows) == ("校舎 体育館 集会所 集会所 集会所2", [])


def test_a_list_of_names_alone_erases_no_address_and_no_capacity():
    known = read("名称,住所,定員\n公民館,下切1,50").shelters

    assert merge(known, read("公民館").shelters).shelters == list(known)


@pytest.mark.parametrize(
    ("first", "second"),
    [
        ("下切1", "〒787-0801下切1"),
        ("本町一丁目2番3号", "本町1-2-3"),
        ("本町十丁目2", "本町10丁目2"),
        ("本町二十一丁目2", "本町２１－２"),
    ],
)
def test_an_address_that_is_written_another_way_doubles_nothing(first, second):
    assert after(f",寺,{first}", f",寺,{second} ,森,皆尾2") == (f"寺{first} 森皆尾2", [])


def test_a_list_of_other_buildings_on_the_same_grounds_replaces_none():
    assert after("H1,東校舎,下切1 H2,西校舎,皆尾2", "H1,東校庭,下切1 H2,西校庭,皆尾2") == (
        "東校舎下切1 西校舎皆尾2 東校庭下切1 西校庭皆尾2",
        [("東校舎", False), ("西校舎", False)],
    )


def test_a_list_that_gives_every_name_in_full_doubles_nothing():
    shelters, _ = after("H1,東小,下切1 H2,西小,皆尾2", "H1,村立東小,下切1 H2,村立西小,皆尾2")

    assert shelters == "村立東小下切1 村立西小皆尾2"


def test_a_namesake_in_another_width_is_reported_as_a_namesake():
    known, new = (read(f"名称,住所\n{row}").shelters for row in ("第1館,下切1", "第１館,皆尾2"))

    (warning,) = clashes(merge(known, new).clashes)

    assert "名称だけが同じ" in warning


ROWS = st.lists(
    st.tuples(
        st.sampled_from(["", "1", "2", "X1", "X2"]),
        st.sampled_from("寺館園"),
        st.sampled_from(["", "下切1", "下切2", "皆尾1"]),
    ).map(",".join),
    min_size=1,
    max_size=5,
).map(lambda rows: read("\n".join(["ID,名称,住所", *rows])).shelters)


@given(first=ROWS, second=ROWS)
def test_no_shelter_is_lost_unnamed_and_no_list_doubles_itself(first, second):
    known = merge([], first).shelters

    merged = merge(known, second)

    named = [each.known for each in merged.clashes if each.replaces]
    for old, now in zip(known, merged.shelters, strict=False):
        assert old in named or (now.name == old.name and old.address in (None, now.address))
    assert len(merged.shelters) >= len(known)
    assert len(merge(merged.shelters, second).shelters) == len(merged.shelters)
