"""Every number that comes from a file or an option has a maximum."""

import pytest

from tests.scenarios.plan.test_yaml import SMALL
from tests.scenarios.readers.scenario.scripts import SCRIPT

HUGE = ["9" * 10, "9" * 309, "9" * 5000]
huge = pytest.mark.parametrize("number", HUGE, ids=map(len, HUGE))


@huge
@pytest.mark.parametrize(
    ("sound", "line"),
    [("number: 2", 6), ("level: 3", 6), ("minutes: 5", 12), ("from_step: 2", 12), ("{2", 13)],
)
def test_a_scenarios_number_is_refused_with_its_line(kunren, tmp_path, number, sound, line):
    # YAML takes a long key only after a question mark.
    written = f"{{? {number} " if sound == "{2" else sound[:-1] + number
    (path := tmp_path / "a.yaml").write_text(SMALL.replace(sound, written), "utf-8")

    result = kunren("scenario", "show", path)

    assert result.status == 1
    assert f"a.yaml の{line}行目" in result.err
    assert "9" * 50 not in result.err


@huge
def test_a_format_of_any_size_is_a_newer_one(kunren, tmp_path, number):
    (path := tmp_path / "a.yaml").write_text(f"format: {number}\n{SMALL}", "utf-8")
    assert "更新してください" in kunren("scenario", "show", path).err


@pytest.mark.parametrize("number", [*HUGE[:2], "1E+20"], ids=len)
def test_a_tables_step_number_is_refused_with_its_row(kunren, tmp_path, number):
    (path := tmp_path / "a.csv").write_text(SCRIPT.replace("\n4,", f"\n{number},"), "utf-8")

    result = kunren("scenario", "show", path)

    assert result.status == 1
    assert "7行目: 項番が大きすぎます" in result.err


@pytest.mark.parametrize("number", [*HUGE, "10,000,000", "1E+308"], ids=len)
def test_a_capacity_past_the_maximum_is_unknown_and_says_so(kunren, tmp_path, number):
    (path := tmp_path / "a.csv").write_text(f'名称,収容人数\n公民館,"{number}"', "utf-8")

    result = kunren("shelters", "import", path, "--municipality", "大月町", "--json")

    assert result.json["shelters"][0]["capacity"] is None
    assert "9,999,999 以下" in result.err


@pytest.mark.parametrize("number", HUGE[1:], ids=len)
@pytest.mark.parametrize(
    "command",
    [
        "rehearse lalert-proxy --seed {}",
        "rehearse lalert-proxy --mistakes {}",
        "demo --no-browser --port {}",
        "scenario new --prefecture 高知県 --out a.yaml --groups {}",
        "broadcast --municipality 大月町 --hazard flood --district 弘見 --level {}",
        "advise 上田市 --gauge 生田={}",
        "advise 上田市 --index 産川={}",
    ],
)
def test_an_options_number_is_refused(kunren, monkeypatch, tmp_path, command, number):
    monkeypatch.chdir(tmp_path)
    result = kunren(*command.format(number).split())
    assert result.status in (1, 2)
    assert not result.out
    assert "ください" in result.err
