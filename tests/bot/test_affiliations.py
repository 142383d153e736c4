import pytest

from bot.drills.roster import match_roster
from scenarios.base.refusal import Refusal
from scenarios.readers.lists.roster import read_roster
from scenarios.readers.scenario import open_scenario


def matched(affiliation):
    roster = read_roster(f"所属,SlackID\n{affiliation},U1".encode(), "名簿.csv")
    return match_roster(open_scenario("kochi-2026").plan, roster, "名簿.csv")


@pytest.mark.parametrize(
    "written",
    [
        *("三原村役場 総務課", "三原村総務課防災係", "幡多郡三原村", "高知県幡多郡三原村役場"),
        *("高知県三原村総務課", "三原村（総務課）", "三原村教育委員会", "394271"),
    ],
)
def test_an_office_acts_for_its_municipality(written):
    (person,) = matched(written).people

    assert (person.participant, person.coordinator) == ("三原村", False)


@pytest.mark.parametrize(
    "written",
    [
        "高知県危機管理部 危機管理・防災課",
        "高知県庁市町村振興課",
        "高知県都市計画課",
        "県危機管理課",
    ],
)
def test_a_department_of_the_prefecture_coordinates_and_is_named(written):
    found = matched(written)

    assert found.people[0].coordinator
    assert ["進行役にします" in each for each in found.warnings] == [True]


@pytest.mark.parametrize(
    "written",
    [
        *("高知県警察本部", "高知県立大学総務課", "高知県社会福祉協議会総務課"),
        *("高知県三腹村総務課", "高知県トラック協会事務局", "愛媛県防災課", "三原村森林組合"),
    ],
)
def test_another_body_with_a_like_name_is_refused(written):
    with pytest.raises(Refusal, match=f"2行目: 所属「{written}」"):
        matched(written)
