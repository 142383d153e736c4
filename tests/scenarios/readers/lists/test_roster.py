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
        ("三原村,a@b.example", "「所属,氏名,メールアドレス」のような見出し"),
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
