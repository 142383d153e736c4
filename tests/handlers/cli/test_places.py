import asyncio

import pytest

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
