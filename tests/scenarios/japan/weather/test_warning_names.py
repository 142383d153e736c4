import pytest

from scenarios.japan.weather.warnings import find_warnings


@pytest.mark.parametrize(
    ("written", "current"),
    [
        ("土砂災害警戒情報", ["レベル4土砂災害危険警報"]),
        ("レベル４ 土砂災害危険警報", ["レベル4土砂災害危険警報"]),
        ("土砂災害危険警報", ["レベル4土砂災害危険警報"]),
        ("大雨警報(土砂災害)", ["レベル3土砂災害警報"]),
        ("大雨特別警報", ["レベル5大雨特別警報", "レベル5土砂災害特別警報"]),
        ("高潮警報", ["レベル4高潮危険警報"]),
        ("高潮注意報", ["レベル2高潮注意報"]),
        ("暴風警報", ["暴風警報"]),
    ],
)
def test_a_written_name_finds_the_current_one(written, current):
    assert [each.warning.name for each in find_warnings(written)] == current
