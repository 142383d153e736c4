"""What the checks on a 伝達文 know of the names in it."""

import pytest

FLOOD = ("--hazard", "flood", "--level", "4", "--at", "13:05", "--medium", "line")
UEDA = ("broadcast", "--municipality", "上田市", *FLOOD)
KUROSHIO = ("broadcast", "--municipality", "黒潮町", *FLOOD)
SITES = """市町村名,名称,洪水,土砂災害,津波
黒潮町,浜の避難タワー,×,×,○
黒潮町,谷口集会所,○,○,×
黒潮町,第１体育館,○,×,×
黒潮町,東、西会館,×,○,×
"""


@pytest.fixture
def listed(kunren, tmp_path):
    (tmp_path / "sites.csv").write_text(SITES, "utf-8")
    assert kunren("shelters", "import", tmp_path / "sites.csv").status == 0


@pytest.mark.parametrize(
    ("lifted", "continuing"),
    [
        ("西内", "内村"),
        ("内村", "西内"),
        ("萩窪", "荻窪"),
        ("萩窪", "内村"),
        ("内村", "丸子地域"),
        ("辰ノ口", "辰ﾉ口"),
        ("朝日ケ丘", "朝日ヶ丘"),
        ("踏入、西内", "内村"),
        ("西内", "市全域（平井を除く）"),
    ],
)
def test_names_that_are_known_to_overlap_keep_people_away_or_clash(kunren, lifted, continuing):
    lifting = (*UEDA, "--lift", "--district", lifted, "--continuing")

    other, same = kunren(*lifting, f"landslide:4={continuing}"), kunren(*lifting, f"4={continuing}")

    assert (other.status, "帰宅" in other.out) == (0, False)
    assert (same.status, "重なっています" in same.err) == (1, True)


@pytest.mark.parametrize(("lifted", "continuing"), [("西内", "内村地区"), ("西内自治会", "内村")])
def test_a_likely_overlap_keeps_people_away_but_is_not_refused(kunren, lifted, continuing):
    result = kunren(*UEDA, "--lift", "--district", lifted, "--continuing", f"4={continuing}")

    assert (result.status, "帰宅" in result.out) == (0, False)


@pytest.mark.parametrize("apart", ["別所", "平井", "市全域（内村を除く）", "市全域（萩窪を除く）"])
def test_people_go_home_where_the_names_are_apart(kunren, apart):
    assert "帰宅" in kunren(*UEDA, "--lift", "--district", "荻窪", "--continuing", f"4={apart}").out


@pytest.mark.parametrize(
    ("arguments", "status"),
    [
        ("--district 内村", 0),
        ("--district 西内", 1),
        ("--district 西内 --river 依田川", 0),
        ("--district 西内 --river 依田川 --lift", 1),
    ],
)
def test_a_graver_order_may_lie_within_a_group_or_come_from_another_river(
    kunren, arguments, status
):
    assert kunren(*UEDA, *arguments.split(), "--continuing", "5=西内").status == status


def test_a_list_of_districts_is_checked_by_its_names_and_written_as_typed(kunren):
    lifting = (*KUROSHIO, "--lift", "--district", "入野,浮鞭", "--continuing")

    assert "「入野」" in kunren(*lifting, "4=入野").err
    assert "\n入野,浮鞭\n" in kunren(*lifting, "4=佐賀").out


def test_a_listed_district_that_holds_a_comma_is_one_name(kunren, tmp_path):
    (tmp_path / "d.csv").write_text("市町村名,地区名\n黒潮町,一、二区\n黒潮町,一、三区\n", "utf-8")
    assert kunren("districts", "import", tmp_path / "d.csv").status == 0
    lifting = (*KUROSHIO, "--lift", "--district", "一、二区", "--continuing")

    assert "「一、二区」" in kunren(*lifting, "4=佐賀、一、二区").err
    assert "帰宅" in kunren(*lifting, "4=一、三区").out


@pytest.mark.usefixtures("listed")
@pytest.mark.parametrize("unfit", ["浜の避難タワー", "東、西会館"])
def test_an_unfit_shelter_is_taken_out_of_a_typed_list(kunren, unfit):
    result = kunren(*KUROSHIO, "--district", "入野", "--shelter", f"{unfit}、谷口集会所")

    assert "【避難場所】\n谷口集会所\n" in result.out
    assert f"{unfit}は、避難所の一覧で洪水の" in result.err


@pytest.mark.usefixtures("listed")
def test_the_note_names_only_the_designations_that_each_site_lacks(kunren):
    result = kunren(
        *(*KUROSHIO, "--district", "入野", "--continuing", "landslide:4=入野"),
        *("--shelter", "第１体育館", "--shelter", "浜の避難タワー"),
    )

    assert "第１体育館は、避難所の一覧で土砂災害の" in result.err
    assert "浜の避難タワーは、避難所の一覧で洪水と土砂災害の" in result.err


def test_a_shelter_must_fit_an_order_for_the_group_that_holds_the_district(kunren, tmp_path):
    (tmp_path / "ueda.csv").write_text(SITES.replace("黒潮町", "上田市"), "utf-8")
    assert kunren("shelters", "import", tmp_path / "ueda.csv").status == 0

    result = kunren(
        *UEDA, "--district", "西内", "--continuing", "landslide:4=内村", "--shelter", "第１体育館"
    )

    assert ("体育館" in result.out, "体育館" in result.err) == (False, True)
