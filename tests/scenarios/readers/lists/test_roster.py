import pytest

from scenarios.base.refusal import Refusal
from scenarios.readers.lists.roster import RosterEntry, read_roster
from scenarios.readers.tables.columns import UnknownLayout
from tests.scenarios.readers.tables.files import xlsx


def read(text):
    return read_roster(text.encode(), "名簿.csv")


def test_a_roster_gives_each_row_with_or_without_a_contact():
    roster = read("SlackID,所　属,氏名,E-mail\nU1,高知県,当番,\n,三原村,,a@b.example\n-,大川村,,\n")
    assert roster.entries == (
        RosterEntry(2, "高知県", "当番", None, "U1"),
        RosterEntry(3, "三原村", None, "a@b.example", None),
        RosterEntry(4, "大川村", None, None, None),
    )
    assert roster.skipped == ()


@pytest.mark.parametrize(
    "written",
    ["ａ＠ｂ．ｅｘａｍｐｌｅ", "mailto:a@b.example", "総務課 <a@b.example>", "a@b.example\u200b"],
)
def test_an_address_is_read_as_people_paste_it(written):
    assert read(f"所属,メール\n三原村,{written}").entries[0].email == "a@b.example"


@pytest.mark.parametrize("written", ["W0A1", "Ｗ０Ａ１", "<@W0A1>"])
def test_a_slack_id_is_read_as_people_paste_it(written):
    assert read(f"所属,Slack ID\n三原村,{written}").entries[0].slack_id == "W0A1"


@pytest.mark.parametrize(
    "contact",
    ["soumu,", "a@b,", "a@b..example,", "a@b.example c@d.example,", ",C123", ",@ueda", ",U"],
)
def test_a_malformed_contact_is_refused_with_its_row(contact):
    with pytest.raises(Refusal, match=f"名簿.csv の3行目: 「{contact.strip(',')}」"):
        read(f"所属,メールアドレス,SlackID\n高知県,,U1\n三原村,{contact}\n")


def test_every_faulty_row_is_named_at_once():
    with pytest.raises(Refusal, match=r"2行目.*\n.*3行目"):
        read("所属,SlackID\n高知県,x\n三原村,y\n")


def test_a_blank_affiliation_does_not_make_a_coordinator():
    with pytest.raises(Refusal, match="3行目: 所属が空"):
        read("所属,SlackID\n高知県,U1\n,U2\n")


def test_a_merged_or_dittoed_affiliation_covers_the_rows_below():
    rows = [("所属", "SlackID"), ("三原村", "U1"), (None, "U2"), ("〃", "U3")]
    roster = read_roster(xlsx({"名簿": rows}, merged=["A2:A3"]), "名簿.xlsx")
    assert [each.affiliation for each in roster.entries] == ["三原村"] * 3


def test_titles_notes_and_rows_about_nobody_are_listed():
    roster = read("参加者名簿\n\nNo,所属,SlackID\n1,三原村,U1\n2,,\n※ 5月1日現在\n")
    assert [each.row for each in roster.entries] == [4]
    assert [each.row for each in roster.skipped] == [1, 5, 6]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("総務課,a@b.example", "「所属,氏名,メールアドレス」のような見出し"),
        ("所属,電話\n三原村,0", "「メールアドレス」か「SlackID」の列"),
        ("所属,SlackID\n", "誰も載っていません"),
    ],
)
def test_a_file_that_is_no_roster_says_what_it_lacks(text, cause):
    with pytest.raises(Refusal, match=cause):
        read(text)


def test_beside_a_municipality_the_affiliation_is_a_section_of_its_office():
    roster = read("所属,市町名,連絡先（メール）\n静岡県,,a@b.example\n防災課,三島市,c@d.example\n")
    assert [(each.affiliation, each.email) for each in roster.entries] == [
        ("静岡県", "a@b.example"),
        ("三島市", "c@d.example"),
    ]


def test_the_user_says_what_the_columns_of_an_unknown_layout_are():
    data = "どこ,だれ,電話,宛先\n第一電力,当番,0880,a@b.example\n".encode()
    with pytest.raises(UnknownLayout) as refused:
        read_roster(data, "名簿.csv")
    assert [each.name for each in refused.value.columns] == ["どこ", "だれ", "電話", "宛先"]

    roster = read_roster(
        data, "名簿.csv", {"どこ": "所属", "B列": "氏名", "宛先": "メールアドレス"}
    )

    assert roster.entries == (RosterEntry(2, "第一電力", "当番", "a@b.example", None),)
    assert [each.use for each in roster.columns] == ["所属", "氏名", "読まない", "メールアドレス"]


def people(header, row):
    return [(each.name, each.email) for each in read(f"{header}\n{row}").entries]


A, B, SHARED = "a@b.example", "b@b.example", "soumu@b.example"


@pytest.mark.parametrize(
    ("header", "row"),
    [
        ("所属,担当者1,担当者2,メール1,メール2", f"三原村,甲,乙,{A},{B}"),
        ("所属,氏名,メール,氏名,メール", f"三原村,甲,{A},乙,{B}"),
        ("所属,担当者,メール,副担当者,メール", f"三原村,甲,{A},乙,{B}"),
        ("所属,担当者,E-mail,責任者,メールアドレス", f"三原村,甲,{A},乙,{B}"),
        ("所属,メール,担当者,メール,副担当者", f"三原村,{A},甲,{B},乙"),
        ("所属,メール,氏名,メール,氏名", f"三原村,{A},甲,{B},乙"),
        ("所属,担当者,副担当者,副担当メール,メール", f"三原村,甲,乙,{B},{A}"),
        ("所属,主担当,,副担当,\n,氏名,メールアドレス,氏名,メールアドレス", f"三原村,甲,{A},乙,{B}"),
        (
            "所属,氏名（正）,氏名（副）,代表メール,メール（正）,メール（副）",
            f"三原村,甲,乙,{SHARED},{A},{B}",
        ),
    ],
)
def test_each_person_in_a_row_gets_their_own_address(header, row):
    assert people(header, row) == [("甲", A), ("乙", B)]


@pytest.mark.parametrize(
    "header", ["所属メール,個人メール", "メールアドレス,個人アドレス", "代表メール,E-mail"]
)
def test_a_personal_address_wins_and_a_shared_one_stands_in(header):
    roster = read(f"所属,氏名,{header}\n三原村,甲,{SHARED},{A}\n大川村,乙,{SHARED},")

    assert [(each.name, each.email) for each in roster.entries] == [("甲", A), ("乙", SHARED)]
    (warning,) = roster.warnings
    assert f"2行目: 「{header.split(',')[0]}」" in warning


def test_a_further_address_is_invited_too():
    assert people("所属,氏名,メール1,メール2", f"三原村,甲,{A},{B}") == [("甲", A), (None, B)]


@pytest.mark.parametrize(
    ("header", "row"),
    [
        ("所属,姓,名,メール1", f"三原村,山田,花子,{A}"),
        ("所属,名,姓,メール", f"三原村,花子,山田,{A}"),
        ("所属,氏名（姓）,氏名（名）,メール", f"三原村,山田,花子,{A}"),
        ("所属,担当者姓,担当者名,メール", f"三原村,山田,花子,{A}"),
        ("所属,担当者,,連絡先,\n,姓,名,電話,メールアドレス", f"三原村,山田,花子,0880-1,{A}"),
        ("所属,氏名,連絡先,\n,,電話,メールアドレス", f"三原村,山田 花子,0880-1,{A}"),
        ("所属,氏名,氏名（かな）,メール配信,連絡先", f"三原村,山田 花子,やまだ,○,{A}"),
        ("市町村名,三原村,担当者,佐藤\n所属,氏名,メール", f"三原村,山田 花子,{A}"),
    ],
)
def test_one_person_may_be_spread_over_columns_and_tiers(header, row):
    assert people(header, row) == [("山田 花子", A)]


def test_a_line_break_is_no_part_of_a_name():
    (entry,) = read(f'所属,氏名,メール\n"三原村\n総務課","山田\n花子",{A}').entries

    assert (entry.affiliation, entry.name) == ("三原村総務課", "山田花子")


def test_an_address_that_is_typed_twice_is_invited_once():
    assert people("所属,氏名,メール,メール（確認用）", f"三原村,甲,{A},{A.upper()}") == [("甲", A)]


def test_two_rosters_side_by_side_put_nobody_in_the_wrong_office():
    with pytest.raises(UnknownLayout, match="「所属」の列が複数"):
        read(f"所属,氏名,メール,所属,氏名,メール\n高知県,甲,{A},三原村,乙,{B}")
