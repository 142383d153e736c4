"""Small files in the layouts that offices use, through the command line."""

import pytest

from handlers.cli.support.store import opened
from tests.scenarios.readers.lists.saved import CASES, case, in_each_format

pytestmark = in_each_format


@pytest.fixture
def file(tmp_path, save):
    def saved(prefix):
        (path := tmp_path / prefix).write_bytes(save(case(prefix)))
        return path

    return saved


def imported(kunren, what, path):
    return kunren(what, "import", path, "--municipality", "三木町", "--json").json


def people(kunren, tmp_path, roster):
    kunren("scenario", "import", CASES / "roster-base.csv", "--out", tmp_path / "s.yaml")
    made = kunren(
        "drill", "create", tmp_path / "s.yaml", "--start", "now", "--roster", roster, "--json"
    )
    with opened() as drills:
        return drills.read(made.json["id"]).people.roster


def test_a_second_list_whose_ids_count_rows_adds_to_the_first(kunren, file):
    shown = []
    for each in "abab":
        imported(kunren, "shelters", file(f"01-shelter-id-counter-{each}"))
        shown.append(kunren("shelters", "show", "三木町", "--json").json["shelters"])

    assert [len(each) for each in shown] == [5, 10, 10, 10]
    assert shown[1] == shown[2] == shown[3]


def test_a_second_person_in_a_row_is_on_the_roster(kunren, tmp_path, file):
    roster = people(kunren, tmp_path, file("10"))

    assert [each.name for each in roster] == [f"担当{n}" for n in range(1, 10)]
    assert " ".join(each.email[:2] for each in roster) == "a1 a2 b1 b2 c1 c2 d1 e1 e2"
    assert [each.name for each in roster if each.coordinator] == ["担当1", "担当2"]


def test_an_affiliation_may_have_a_department_or_a_county(kunren, tmp_path, file):
    coordinator, *others = people(kunren, tmp_path, file("18"))

    assert coordinator.coordinator
    assert [(each.participant, each.coordinator) for each in others] == [
        (name, False) for name in ("高松市", "丸亀市", "坂出市", "三木町")
    ]


@pytest.mark.parametrize(
    ("prefix", "names", "skipped"),
    [
        ("11", "池戸上 池戸下 宮尾 中原", [4, 7, 8]),
        ("17", "池戸 平木 井上 田中 氷上", []),
        ("19", "池戸 平木 井上 田中 氷上 朝倉", []),
    ],
)
def test_a_list_gives_its_districts_and_nothing_else(kunren, file, prefix, names, skipped):
    found = imported(kunren, "districts", file(prefix))

    assert [each["name"] for each in found["districts"]] == names.split()
    assert [each["row"] for each in found["skipped"]] == skipped


def test_names_under_an_unknown_heading_are_told_by_what_they_are(kunren, file):
    found = imported(kunren, "shelters", file("20"))

    names = "北の集会所 南の公民館 川原の広場 町の体育館 丘の上の公園 東の小学校"
    assert [each["name"] for each in found["shelters"]] == names.split()
    assert " ".join(c["use"] for c in found["columns"]) == "読まない 名称 住所 種別 対象災害"
    assert found["shelters"][0]["designations"] == ["flood", "earthquake"]
