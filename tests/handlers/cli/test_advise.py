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
