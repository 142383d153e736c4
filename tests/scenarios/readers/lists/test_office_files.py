"""Invented files of the same kinds as those in cases/, as other offices would word them."""

import pytest

from bot.drills.roster import match_roster
from scenarios.japan.municipalities import find_municipality
from scenarios.readers.lists.districts import read_districts
from scenarios.readers.lists.merging import merge
from scenarios.readers.lists.roster import read_roster
from scenarios.readers.lists.shelters import read_shelters
from scenarios.readers.scenario import open_scenario
from tests.scenarios.readers.lists.saved import in_each_format

pytestmark = in_each_format
TOWN = find_municipality("佐川町")

ROSTERS = {
    "a second person": (
        """令和9年度 情報伝達訓練 連絡担当者調べ,,,,,,,
整理番号,団体名,防災担当課,連絡責任者,,事務担当者,,課代表アドレス
,,,職・氏名,Ｅメール,職・氏名,Ｅメール,
1,大月町,総務課,課長 甲,kou@o.example,主事 乙,otsu@o.example,soumu@o.example
2,三原村,総務課,係長 丙,,,,soumu@m.example
""",
        [
            ("大月町", "課長 甲", "kou@o.example"),
            ("大月町", "主事 乙", "otsu@o.example"),
            ("三原村", "係長 丙", "soumu@m.example"),
        ],
    ),
    "a department or a county": (
        """機関・部署名,御担当者,電話番号,送付先
高知県 危機管理部 南海トラフ地震対策課,甲,088-000-0000,a@p.example
高岡郡 佐川町役場（総務課）,乙,0889-00-0000,b@s.example
土佐清水市危機管理課 防災推進係,丙,0880-00-0000,c@t.example
""",
        [
            ("高知県", "甲", "a@p.example"),
            ("佐川町", "乙", "b@s.example"),
            ("土佐清水市", "丙", "c@t.example"),
        ],
    ),
    "a name in two columns": (
        """自治体,部課名,名前（姓）,名前（名）,セイ,メイ,Mail①,Mail②（携帯）
宿毛市,危機管理課,山田,花子,ヤマダ,ハナコ,y@s.example,y@phone.example
""",
        [("宿毛市", "山田 花子", "y@s.example")],
    ),
    "an address in a second tier": (
        """No.,市町村,担当,,連絡方法,,
,,所属,氏名,TEL,FAX,電子メール
1,四万十市,地震防災課,甲,0880-00-0000,0880-00-0001,k@s.example
""",
        [("四万十市", "甲", "k@s.example")],
    ),
}

DISTRICTS = {
    "subtotals": (
        """住民基本台帳 行政区別人口,,,,
区　分,世帯,男,女,計
総　　数,60,70,80,150
斗賀野地区,35,40,45,85
　伏尾,20,25,25,50
　野添,15,15,20,35
尾川地区,25,30,35,65
　山田,10,10,15,25
　西山,15,20,20,40
（うち外国人）,2,1,1,2
""",
        "伏尾 野添 山田 西山",
    ),
    "other official headers": (
        """年月日,町丁・字コード,町丁・字等名称,世帯数,人口総数
2027/4/1,0010,甲,500,1100
2027/4/1,0020,乙,400,900
""",
        "甲 乙",
    ),
    "a bare list": (
        "佐川町の自治会\n・上町\n・中町\n・東町\n・あけぼの\n",
        "上町 中町 東町 あけぼの",
    ),
    "a bare list with numbers": ("1,上町,120\n2,中町,80\n3,東町,95\n", "上町 中町 東町"),
    "chome in a column": (
        "町名,丁目等,世帯\n栄町,一丁目,10\n〃,二丁目,20\n緑町,,30\n",
        "栄町一丁目 栄町二丁目 緑町",
    ),
    "a line break": ('自治会の名前,班数\n"桜ヶ丘\n　団地",4\n上町,3\n', "桜ヶ丘団地 上町"),
}

SHELTERS = {
    "an unknown heading": (
        """地区,タイトル,位置,電話,分類,説明
佐川,総合文化センター,佐川町甲356-2,22-0000,指定避難所,ペット可
佐川,佐川小学校（体育館）,佐川町乙2166,22-0001,指定避難所,
斗賀野,あおぞら,佐川町東組2692,22-0002,福祉避難所,要配慮者のみ
尾川,ふれあいの里尾川,佐川町本郷耕1,22-0003,指定避難所,
黒岩,黒岩中学校,佐川町黒原449,22-0004,指定避難所,
""",
        "総合文化センター 佐川小学校（体育館） あおぞら ふれあいの里尾川 黒岩中学校",
    ),
    "a bare list": (
        "町立図書館\n健康福祉センターかわせみ\n永野町民体育館\n加茂の里\n桜座\n斗賀野小学校\n",
        "町立図書館 健康福祉センターかわせみ 永野町民体育館 加茂の里 桜座 斗賀野小学校",
    ),
}


@pytest.mark.parametrize("kind", ROSTERS)
def test_a_roster_gives_its_people(kind, save):
    text, expected = ROSTERS[kind]
    plan = open_scenario("kochi-2026").plan

    people = match_roster(plan, read_roster(save(text), "名簿"), "名簿").people

    assert [(each.participant, each.name, each.email) for each in people] == expected


@pytest.mark.parametrize("kind", DISTRICTS)
def test_a_list_gives_its_districts(kind, save):
    text, expected = DISTRICTS[kind]

    found = read_districts(save(text), "地区", municipality=TOWN).districts

    assert " ".join(each.name for each in found) == expected


@pytest.mark.parametrize("kind", SHELTERS)
def test_a_list_gives_its_shelters(kind, save):
    text, expected = SHELTERS[kind]

    found = read_shelters(save(text), "避難所", municipality=TOWN).shelters

    assert " ".join(each.name for each in found) == expected


def test_two_lists_that_are_each_numbered_by_area_both_stay(save):
    indoors = "管理番号,施設名,所在地\n1-1,東小学校,甲1\n1-2,東公民館,甲2\n2-1,西中学校,乙1\n"
    outdoors = "管理番号,場所名,所在地\n1-1,東小学校校庭,甲1\n1-2,東公園,甲9\n2-1,西広場,乙7\n"
    known = []
    for text in (indoors, outdoors, indoors):
        known = merge(known, read_shelters(save(text), "a", municipality=TOWN).shelters).shelters

    names = "東小学校 東公民館 西中学校 東小学校校庭 東公園 西広場"
    assert " ".join(each.name for each in known) == names
