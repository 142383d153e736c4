import re
from datetime import UTC, datetime

import pytest

FLOOD = ("broadcast", "--municipality", "三原村", "--hazard", "flood", "--level", "4")
ORDER = (*FLOOD, "--district", "宮ノ川")


def body(result):
    [part] = result.json["parts"]
    return part["body"]


@pytest.mark.parametrize("hazard", ["flood", "landslide"])
@pytest.mark.parametrize("stage", ["3", "4", "5-imminent", "5-occurred"])
def test_the_wording_of_ueda_comes_out_word_for_word(kunren, shared, hazard, stage):
    folder = shared / "wording" / "ueda"
    values = {
        "自治体": "上田市",
        "首長": "山田",
        "時刻": "9時05分",
        "河川": "千曲川",
        "場所": "御所",
        "対象地区": "上田地域：踏入、泉町\n丸子地域：腰越",
        "避難場所": "中央公民館",
    }
    source = re.sub(r"{%.*?%}", "", (folder / f"{hazard}-{stage}.txt").read_text("utf-8"))
    result = kunren(
        *("broadcast", "--municipality", "上田市", "--hazard", hazard, "--level", stage[0]),
        *("--district", "踏入", "--district", "腰越", "--district", "泉町"),
        *("--shelter", "中央公民館", "--river", "千曲川", "--place", "御所", "--mayor", "山田"),
        *("--at", "９：０５", "--wording", folder, "--live", "--json"),
        *["--occurred"] * stage.endswith("occurred"),
    )
    assert body(result) == re.sub(r"{{ (\w+) }}", lambda name: values[name[1]], source).strip()
    assert result.err == ""


def test_the_default_is_a_marked_radio_text_issued_now_in_tokyo(kunren, monkeypatch):
    now = datetime(2027, 5, 21, 4, 35, tzinfo=UTC)
    monkeypatch.setattr("handlers.cli.broadcast.utc_now", lambda: now)
    [part] = kunren(*ORDER, "--json").json["parts"]
    assert part["title"] is None
    assert part["body"].startswith("訓練、訓練。")
    assert "13時35分" in part["body"]


def test_each_part_is_shown_with_its_title_and_length(kunren):
    districts = [word for number in range(30) for word in ("--district", f"第{number}地区")]
    shown = kunren(*FLOOD, *districts, "--medium", "area-mail").out
    assert len(re.findall(r"緊急速報メール \d/2  表題 13/15文字、本文 \d+/200文字", shown)) == 2
    assert shown.count("表題: 【訓練】レベル4 避難指示\n") == 2


def test_the_options_reach_the_text(kunren):
    assert "Level 4" in body(kunren(*ORDER, "--lang", "en", "--json"))
    text = body(
        kunren(*ORDER, "--lift", "--reason", "雨がやんだ", "--correction", "誤り", "--json")
    )
    assert re.search("訂正します。\n誤り。.*雨がやんだため、.*解除しました", text, re.DOTALL)


def test_a_municipality_given_by_code_speaks_under_its_name(kunren):
    assert "こちらは、上田市です" in body(kunren(*ORDER, "--municipality", "202037", "--json"))


def test_what_was_not_used_is_said_on_stderr(kunren, tmp_path):
    result = kunren(
        *ORDER, "--medium", "x", "--reason", "雨" * 300, "--wording", tmp_path, "--json"
    )
    assert "宮ノ川" in body(result)
    assert "標準の文面" in result.err
    assert "理由を省きました" in result.err


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (("--municipality", "府中市"), "広島県府中市"),
        (("--at", "25:00"), "25:00"),
        (("--at", ""), "時刻"),
        (("--district", ""), "--district"),
        (("--correction", ""), "--correction"),
        (("--occurred",), "--occurred"),
        (("--wording", "no-such-folder"), "no-such-folder"),
        (("--wording", __file__), "フォルダ"),
    ],
)
def test_bad_input_is_refused_with_its_cause(kunren, arguments, cause):
    result = kunren(*ORDER, *arguments, "--json")
    assert (result.status, result.out) == (1, "")
    assert cause in result.err


def test_a_template_that_needs_more_names_the_option(kunren, tmp_path):
    (tmp_path / "flood-4.txt").write_text("{{ 河川 }}", "cp932")
    result = kunren(*ORDER, "--wording", tmp_path)
    assert result.status == 1
    assert "--river" in result.err


@pytest.mark.parametrize("arguments", [FLOOD, (*ORDER, "--level", "2"), (*ORDER, "--lang", "fr")])
def test_wrong_usage_exits_with_two(kunren, arguments):
    assert kunren(*arguments).status == 2


@pytest.mark.parametrize(
    ("variable", "option"),
    [("場所", "--place"), ("理由", "--reason"), ("首長", "--mayor"), ("避難場所", "--shelter")],
)
def test_a_value_that_own_wording_needs_is_asked_for_by_option(kunren, tmp_path, variable, option):
    (tmp_path / "flood-4.txt").write_text(f"{{{{ {variable} }}}}", "utf-8")
    order = ("--municipality", "上田市", "--hazard", "flood", "--level", 4, "--district", "踏入")

    result = kunren("broadcast", *order, "--wording", tmp_path)

    assert (result.status, option in result.err) == (1, True)
