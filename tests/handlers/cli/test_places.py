import asyncio

import pytest

from bot.store.places import store_districts
from handlers.cli.support.store import opened
from scenarios.japan.municipalities import find_municipality
from scenarios.readers.lists.districts import District
from tests.support.harness import needed


def listing(tmp_path, *rows, header="ID,市区町村名,名称,住所"):
    path = tmp_path / "一覧.csv"
    path.write_text("\r\n".join([header, *rows]), "cp932")
    return path


def shown(kunren, name):
    return [each["name"] for each in kunren("shelters", "show", name, "--json").json["shelters"]]


def test_importing_again_updates_and_does_not_double(kunren, tmp_path):
    kunren(
        "shelters", "import", listing(tmp_path, "1,大月町,公民館,弘見1", "2,大月町,公民館,姫ノ井2")
    )
    kunren("shelters", "import", listing(tmp_path, "2,大月町,集会所,姫ノ井2", "3,大月町,小学校,"))

    assert shown(kunren, "大月町") == ["公民館", "集会所", "小学校"]


def test_the_option_fills_in_a_municipality_and_never_filters(kunren, tmp_path):
    file = listing(tmp_path, "1,,公民館,", "2,三原村,小学校,", "3,大月町,,弘見")

    result = kunren("shelters", "import", file, "--municipality", "大月町", "--json")

    found = [(each["name"], each["municipality"]) for each in result.json["shelters"]]
    assert found == [("公民館", "大月町"), ("小学校", "三原村")]
    assert [each["row"] for each in result.json["skipped"]] == [4]
    assert "4行目" in result.err


def test_a_failed_import_leaves_the_earlier_list(kunren, tmp_path):
    kunren("shelters", "import", listing(tmp_path, "1,大月町,公民館,"))
    (tmp_path / "x.pdf").write_bytes(b"%PDF-1.7\n")

    assert kunren("shelters", "import", tmp_path / "x.pdf").status == 1
    assert shown(kunren, "大月町") == ["公民館"]


def test_the_prefectures_open_data_is_stored_by_municipality(kunren, shared):
    (file,) = (shared / "data" / "shelters").glob("*kochi*")

    imported = kunren("shelters", "import", file, "--json").json["shelters"]

    assert len(imported) == 1856
    assert shown(kunren, "高知市") == [s["name"] for s in imported if s["municipality"] == "高知市"]


@pytest.mark.slow
async def test_forms_offer_a_long_list_by_search_and_the_text_names_what_was_opened(
    harness, kunren, tmp_path
):
    await harness.start()
    rows = (f"{n},大月町,第{n}集会所," for n in range(1, 301))
    await asyncio.to_thread(kunren, "shelters", "import", listing(tmp_path, *rows))
    await harness.play_to("13:39")
    await harness.go_to("13:40")

    form = await harness.form("大月町", 6)
    (found,) = await form.suggest("shelters", "２９９")
    await form.submit({"shelters": [*form.inputs["shelters"].initial, found]})
    order = await harness.form("大月町", 7)

    text = (await order.submit(needed(order))).modal.shown
    assert "第299集会所" in text
    assert "（仮）" not in text


async def test_a_municipalitys_own_districts_take_the_place_of_postal_ones(
    harness, kunren, tmp_path
):
    rows = [
        f"{name},海岸"
        for name in ("一番組", "二番組", "三番組", "四番組", "五番組", "六番組", "七番組")
    ]
    file = listing(tmp_path, *rows, header="自治会名,地域")
    await asyncio.to_thread(kunren, "districts", "import", file, "--municipality", "大月町")
    await harness.start()
    await harness.go_to("13:35")

    districts = (await harness.form("大月町", 3)).inputs["districts-0"]

    assert districts.initial == ["一番組", "二番組", "三番組", "四番組", "五番組"]
    assert "七番組" in [option.value for option in districts.options]
    assert "七番組\t海岸" in (await asyncio.to_thread(kunren, "districts", "show", "大月町")).out


def import_districts(kunren, tmp_path, *names):
    file = listing(tmp_path, *(f"大月町,{name}" for name in names), header="市区町村名,地区名")
    return kunren("districts", "import", file)


@pytest.mark.parametrize(
    ("name", "cause"),
    [
        *((name, "全体") for name in ("全域", "全\u3000域", "町全域", "町内全域", "大月町全域")),
        *((name, "全体") for name in ("全域（弘見を除く）", "全地区", "その他の地域")),
        ("B", "「B地区」"),
        ("？", "文字がなく"),
        ("長" * 61, "60文字以内"),
    ],
)
def test_a_district_that_no_form_can_offer_refuses_the_file_and_leaves_the_earlier_list(
    kunren, tmp_path, name, cause
):
    import_districts(kunren, tmp_path, "一番組")
    before = kunren("districts", "show", "大月町").out

    result = import_districts(kunren, tmp_path, "二番組", name)

    assert result.status == 1
    assert "一覧.csv の3行目" in result.err
    assert cause in result.err
    assert kunren("districts", "show", "大月町").out == before


async def test_the_longest_name_and_the_whole_of_a_part_are_offered_in_full(
    harness, kunren, tmp_path
):
    names = ["長" * 60, "弘見地区全域", "A地区"]
    await asyncio.to_thread(import_districts, kunren, tmp_path, *names)
    await harness.start()
    await harness.go_to("13:35")

    options = (await harness.form("大月町", 3)).inputs["districts-0"].options

    assert [option.label[2:] for option in options[:3]] == names


async def test_a_list_that_an_earlier_version_took_is_shown_whole_and_still_runs_a_drill(
    harness, kunren
):
    town = find_municipality("大月町")
    with opened() as drills:
        names = ("全域", "長" * 200, "一番組")
        store_districts(drills.database, [District(town, name, None) for name in names])
    await harness.start()
    await harness.go_to("13:35")

    districts = (await harness.form("大月町", 3)).inputs["districts-0"]

    assert districts.initial[:2] == ["長" * 60, "一番組"]
    assert "全域" not in districts.initial
    shown = (await asyncio.to_thread(kunren, "districts", "show", "大月町")).out
    assert all(name in shown for name in names)


def test_a_shelters_name_that_forms_will_cut_is_imported_with_a_warning(kunren, tmp_path):
    result = kunren("shelters", "import", listing(tmp_path, f"1,大月町,{'長' * 61},"))

    assert "2行目" in result.err
    assert "60文字以内" in result.err
    assert shown(kunren, "大月町") == ["長" * 61]


def test_a_shelters_designations_and_reading_are_counted_and_shown(kunren, tmp_path):
    rows = ("大月町,公民館,コウミンカン,○,×", "大月町,倉庫,,×,×")
    file = listing(tmp_path, *rows, header="市町村名,名称,名称_カナ,洪水,津波")

    assert "洪水 1、土砂災害 0" in kunren("shelters", "import", file).out
    assert kunren("shelters", "show", "大月町").out.splitlines()[1:] == [
        "公民館\t指定: 洪水\t読み: こうみんかん",
        "倉庫\t不適: 洪水・津波",
    ]
    first, _ = kunren("shelters", "show", "大月町", "--json").json["shelters"]
    assert (first["designations"], first["reading"]) == (["flood"], "こうみんかん")


def test_a_districts_reading_is_shown(kunren, tmp_path):
    file = listing(tmp_path, "大月町,弘見,ヒロミ", "大月町,,", header="市町村名,地区名,フリガナ")

    imported = kunren("districts", "import", file, "--json").json

    district = {"name": "弘見", "municipality": "大月町", "area": None, "reading": "ひろみ"}
    assert (imported["districts"], imported["skipped"][0]["row"]) == ([district], 3)
    assert kunren("districts", "show", "大月町", "--json").json["districts"] == [district]
    assert "弘見\t読み: ひろみ" in kunren("districts", "show", "大月町").out


def test_a_shelter_that_shares_only_its_id_is_named_and_kept(kunren, tmp_path):
    kunren("shelters", "import", listing(tmp_path, "S1,大月町,公民館,弘見1"))

    result = kunren("shelters", "import", listing(tmp_path, "S1,大月町,広場,姫ノ井2"))

    assert "取り込み済みの「公民館」（弘見1）" in result.err
    assert shown(kunren, "大月町") == ["公民館", "広場"]


@pytest.mark.parametrize(("what", "use"), [("shelters", "名称"), ("districts", "地区名")])
def test_an_unknown_layout_stores_nothing_until_the_user_says_what_it_is(
    kunren, tmp_path, what, use
):
    file = listing(tmp_path, "大月町,一番,山田", "大月町,二番,佐藤", header="市町村名,甲,乙")

    refused = kunren(what, "import", file)
    assert (refused.status, kunren(what, "show", "大月町", "--json").json[what]) == (1, [])
    assert "B列「甲」（一番）" in refused.err

    assert "読まない" in kunren(what, "import", file, "--column", f"甲={use}").out
    stored = kunren(what, "show", "大月町", "--json").json[what]
    assert [each["name"] for each in stored] == ["一番", "二番"]


def test_hundreds_of_skipped_rows_are_one_line_and_all_in_the_json(kunren, tmp_path):
    file = listing(tmp_path, *["大月町,弘見"] * 301, header="市町村名,地区名")

    result = kunren("districts", "import", file, "--json")

    assert len(result.json["skipped"]) == 300
    (line,) = result.err.splitlines()
    assert "ほかに299件" in line
