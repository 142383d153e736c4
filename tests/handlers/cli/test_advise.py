import re
import shlex
from pathlib import Path

import pytest

from scenarios.criteria.terms import sightings

DOCS = (Path(__file__).parents[3] / "docs" / "advice.md").read_text("utf-8")


def blocks(language):
    return re.findall(rf"```{language}\n(.*?)```", DOCS, re.DOTALL)


def words(command):
    return shlex.split(command)[1:]


@pytest.fixture
def own_file(kunren, tmp_path, monkeypatch):
    """The starter, filled in as the docs say."""
    monkeypatch.chdir(tmp_path)
    starter = kunren(*words(blocks("sh")[1].partition(">")[0])).out
    path = tmp_path / "criteria.yaml"
    path.write_text(blocks("yaml")[0] + starter[starter.index("# ----") :], "utf-8")
    return path


def test_the_examples_for_the_built_in_criteria_work_as_the_docs_show(kunren):
    first, second, third = (kunren(*words(line)) for line in blocks("sh")[0].splitlines())
    assert first.out.startswith(blocks("text")[0])
    assert "警戒レベル3 高齢者等避難（千曲川の洪水）" in second.out
    assert [(each["level"], each["river"]) for each in third.json["orders"]] == [(3, None)]


def test_the_starter_works_as_the_docs_show(kunren, own_file):
    answer = kunren(*words(blocks("sh")[2])).out
    assert answer.startswith(blocks("text")[1])
    assert "対象: 1地区、世帯数は不明" in answer


def test_json_has_the_promised_keys(kunren):
    order = kunren("advise", "上田市", "--gauge", "塩名田＝３．９ｍ", "--json").json["orders"][0]
    promised = {
        "level": 4,
        "hazard": "flood",
        "river": "千曲川",
        "districts": ["郷仕川原"],
        "households": 36,
        "households_unknown": [],
        "criteria": ["塩名田の水位 3.9 m が氾濫危険水位 3.9 m に到達"],
    }
    assert {key: order[key] for key in promised} == promised


def test_json_has_one_entry_for_a_river_and_keeps_its_lower_order(kunren):
    readings = ["--gauge", "生田=4", "--gauge", "下越=2.2", "--seen", "下越=上昇予測"]
    orders = kunren("advise", "上田市", *readings, "--json").json["orders"]
    (main,) = (each for each in orders if each["river"] == "千曲川")
    assert (main["level"], len(main["districts"])) == (4, 41)
    assert [(each["level"], each["districts"]) for each in main["lower"]] == [(3, ["郷仕川原"])]


def test_no_order_is_an_answer_that_says_what_to_watch_and_who_decides(kunren):
    assert kunren("advise", "上田市", "--gauge", "生田=3.1", "--json").json["orders"] == []
    answer = kunren("advise", "上田市", "--gauge", "生田=3.1").out
    assert all(each in answer for each in ("該当しません", "［上昇予測］", "市町村長"))


@pytest.mark.parametrize(
    "reading", ["--gauge 生田=4.0", "--seen 西内=土砂災害", "--seen 手塚のため池=決壊のおそれ"]
)
def test_each_printed_command_writes_the_text_for_its_order(kunren, reading):
    orders = kunren("advise", "上田市", *reading.split(), "--json").json["orders"]
    answer = kunren("advise", "上田市", *reading.split()).out
    commands = re.findall("^kunren .*", answer, re.MULTILINE)
    assert orders
    for order, command in zip(orders, commands, strict=True):
        (part,) = kunren(*words(command), "--json").json["parts"]
        expected = [
            "訓練",
            f"レベル{order['level']}",
            order["river"] or "土砂",
            *order["districts"],
        ]
        assert all(each in part["body"] for each in expected)
        assert ("--occurred" in command) == order["occurred"]


def test_a_name_stays_one_word_in_the_printed_command(kunren, own_file):
    name = "{{ x }} <!channel> $HOME 'a'"
    own_file.write_text(own_file.read_text("utf-8").replace("一区", f'"{name}"'), "utf-8")
    order = kunren("advise", own_file, "--gauge", "中央橋=3.5", "--json").json["orders"][0]
    assert words(order["command"])[-3:] == [name, "--district", "二区"]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("上田市 --gauge 生田", "観測所=4.0"),
        ("上田市 --gauge 生田=1 --gauge 生田=4", "違う値"),
        ("上田市 --gauge 生田=-1", "負の数"),
        ("上田", "上田市"),
        ("missing.yaml", "見つかりません"),
    ],
)
def test_bad_input_is_refused_on_stderr(kunren, arguments, message):
    result = kunren("advise", *arguments.split(), "--json")
    assert (result.status, result.out) == (1, "")
    assert message in result.err


def test_help_lists_everything_that_can_be_seen(kunren):
    shown = kunren("advise", "--help").out
    assert [name for name in sightings() if name not in shown] == []


def test_the_docs_show_the_answer_to_a_sign_that_is_graver_than_the_criteria(kunren):
    (command,) = re.findall("^kunren advise 上田市 --kikikuru 依田川=黒$", DOCS, re.MULTILINE)
    shown = next(each for each in blocks("text") if "▲" in each)
    assert kunren(*words(command)).out.startswith(shown)


def test_json_has_the_equivalent_of_each_observation_whatever_the_criteria_give(kunren):
    readings = "--kikikuru 依田川=黒 --kikikuru 湯川=黄 --gauge 生田=4 --warning 大雨警報 --json"
    answer = kunren("advise", "上田市", *readings.split()).json
    assert answer["equivalents"] == [
        {"level": 5, "hazard": "flood", "place": "依田川"},
        {"level": 4, "hazard": "flood", "place": "生田"},
        {"level": 3, "hazard": "flood", "place": None},
        {"level": 3, "hazard": "landslide", "place": None},
    ]
    assert [each["place"] for each in answer["above_criteria"]] == ["依田川", None, None]
    assert "警戒レベル5相当" in answer["headline"]


def test_a_white_river_is_named_as_left_out(kunren):
    readings = ["上田市", "--warning", "レベル5大雨特別警報", "--kikikuru", "湯川=白"]
    answer = kunren("advise", *readings, "--json").json
    assert answer["left_out"] == [{"hazard": "flood", "place": "湯川", "colour": "白"}]
    assert "湯川（白）は洪水の対象から外しました" in kunren("advise", *readings).out


LONGEST_NAMES = (
    "セレーノ八木沢 上川原柳町 下川原柳町 みすず台南 みすず台北 富士山中組 浦野南団地 小玉上郷沢"
)


@pytest.mark.parametrize("white", ["", "西内", LONGEST_NAMES])
def test_an_order_for_the_whole_city_is_one_area_mail_that_names_its_exceptions(kunren, white):
    colours = [word for name in white.split() for word in ("--kikikuru", f"{name}=白")]
    answer = kunren("advise", "上田市", "--warning", "土砂災害警戒情報", *colours, "--json").json
    (order,) = answer["orders"]
    (part,) = kunren(*words(order["command"]), "--medium", "area-mail", "--json").json["parts"]
    assert len(order["districts"]) == 241 - len(white.split())
    assert all(each in part["body"] for each in ("市全域", *white.split()))
    assert ("を除く" in part["body"]) == bool(white)
