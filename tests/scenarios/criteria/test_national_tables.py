"""The starter against each cell of the national guideline's tables of example criteria."""

import re

import pytest

from scenarios.criteria import Observations, advise, load_criteria, starter
from scenarios.criteria.observations import read_facts
from scenarios.criteria.sites import flood_sites, landslide_sites

pytestmark = pytest.mark.slow

PLACES = """\
municipality: 三原村
gauges:
  橋: {氾濫注意水位: 2, 避難判断水位: 3, 氾濫危険水位: 4, 氾濫開始相当水位: 5}
rivers:
  川: {kind: KIND, gauges: [橋], index: {基準Ⅱ: 2, 基準Ⅲ: 3}, districts: [一区]}
areas:
  東: {一区: 1}
"""
FORECAST, GAUGED, OTHER, SLOPES = COLUMNS = ("洪水予報河川", "水位周知河川", "その他河川", None)
UNGAUGED = "水位設定のない河川"

# The words by which an item is known, and each observation that it stands for.
ALONE = {
    "氾濫開始相当水位である〇〇mに到達した場合": ["橋=5", "氾濫開始水位"],
    "堤防高(又は背後地盤高)である": ["橋=5", "氾濫開始水位"],
    "(黒)」": ["黒"],
    "決壊のおそれが高まった": ["決壊のおそれ"],
    "樋門・水門": ["水門故障"],
    "決壊や越水・溢水が発生": ["決壊", "越水", "氾濫発生"],
    "大雨特別警報(浸水害)が発表": ["大雨特別警報（浸水害）"],
    "大雨特別警報(土砂災害)(警戒": ["大雨特別警報（土砂災害）"],
    "土砂災害の発生が確認": ["土砂災害"],
    "氾濫危険水位(レベル4水位)である〇〇mに到達し、": ["橋=4", "急上昇予測"],
    "氾濫危険水位(洪水特別警戒水位)": ["橋=4"],
    "到達していないものの": ["氾濫開始予測"],
    "超過に相当(紫)": ["紫"],
    "土砂災害の危険度分布で「危険(紫)」": ["紫"],
    "異常な漏水・侵食等が発見": ["異常な漏水"],
    "異常洪水時防災操作": ["ダム放流"],
    "避難指示の発令が必要となるような強い降雨を伴う前線": ["夜間豪雨"],
    "暴風を伴い": ["暴風雨"],
    "土砂災害警戒情報(警戒": ["土砂災害警戒情報"],
    "前兆現象": ["前兆現象", "山鳴り", "濁り"],
    "かつ、水位予測において": ["橋=3 上昇予測"],
    "到達する予測が発表": ["危険水位予測"],
    "超過に相当(赤)": ["赤"],
    "(レベル3水位)である〇〇mに到達した場合": ["橋=3"],
    "軽微な漏水": ["軽微な漏水"],
    "高齢者等避難の発令が必要となるような": ["夜間大雨"],
    "かつ、土砂災害の危険度分布が": ["大雨警報（土砂災害） 赤"],
    "事前通行規制": ["通行規制"],
}
# The items ① to ③, which count together with a height that the municipality chooses.
WITH_A_HEIGHT = {
    "水位が急激に上昇": ["上流急上昇"],
    "水位が上昇している": ["上流上昇"],
    "「危険(紫)」": ["紫", "川=3"],
    "「警戒(赤)」": ["赤", "川=2"],
    "大量又は強い降雨": ["上流大雨"],
}
HEIGHTS = {(GAUGED, 3): "橋=2.1", (GAUGED, 4): "橋=3.1", (OTHER, 3): "橋=3", (OTHER, 4): "橋=4"}


@pytest.fixture(scope="module")
def cells(shared):
    """The paragraphs of each cell, by column and level."""
    text = (shared / "sources" / "evacuation-guideline-tables.txt").read_text("utf-8")
    rows = [line.split("\t")[1:] for line in text.splitlines() if "<p>" in line]
    return {
        (column, level): re.findall("<p>(.*?)</p>", cell)
        for level, row in zip((5, 4, 3), rows, strict=True)
        for column, cell in zip(COLUMNS, row, strict=True)
    }


def meaning(item, known):
    (found,) = (ways for words, ways in known.items() if words in item)
    return found


def cases(cells, kind, level):
    """Every way in which the table says that this kind of place reaches this level."""
    for item in cells[OTHER if kind == UNGAUGED else kind, level]:
        if item[0] in "①②③":
            ways = meaning(item, WITH_A_HEIGHT)
            if kind != UNGAUGED:
                yield from (f"{HEIGHTS[kind, level]} {way}" for way in ways)
            elif item[0] != "①" and level == 3:  # the cell's note on rivers without heights
                yield from (f"洪水警報 {way}" for way in ways)
            elif item[0] != "①":
                yield from (way.replace("大雨", "豪雨") for way in ways)
        elif item[0].isdigit() and "①~③" not in item:
            yield from (way for way in meaning(item, ALONE) if kind != UNGAUGED or "橋" not in way)


def observed(case, kind):
    words, place = case.split(), "川" if kind else "一区"
    readings = dict(each.split("=") for each in words if "=" in each)
    colours = [each for each in words if each in "赤紫黒"]
    warnings = [each for each in words if "警" in each]
    return Observations(
        gauges={name: value for name, value in readings.items() if name == "橋"},
        indexes={name: value for name, value in readings.items() if name == "川"},
        kikikuru=dict(zip([place], colours, strict=False)),
        warnings=warnings,
        seen=[f"{place}={w}" for w in words if "=" not in w and w not in (*colours, *warnings)],
    )


def filled(tmp_path, kind):
    places = PLACES.replace("KIND", kind or GAUGED)
    if kind == UNGAUGED:
        places = re.sub(r"  橋: .*\n|gauges: \[橋\], ", "", places)
    path = tmp_path / "criteria.yaml"
    path.write_text(places + starter()[starter().index("# ----") :], "utf-8")
    return load_criteria(str(path))


def level_given(criteria, kind, case):
    orders = advise(criteria, observed(case, kind)).orders
    return max((each.level for each in orders if bool(each.river) == bool(kind)), default=0)


@pytest.mark.parametrize("kind", [*COLUMNS, UNGAUGED])
@pytest.mark.parametrize("level", [3, 4, 5])
def test_each_item_of_a_cell_gives_the_cell_s_level(cells, tmp_path, kind, level):
    criteria = filled(tmp_path, kind)
    given = {case: level_given(criteria, kind, case) for case in cases(cells, kind, level)}
    assert len(given) >= 3
    assert given == dict.fromkeys(given, level)


@pytest.mark.parametrize("kind", [*COLUMNS, UNGAUGED])
def test_the_starter_has_no_rule_that_the_table_lacks(cells, tmp_path, kind):
    criteria = filled(tmp_path, kind)
    for level in (3, 4, 5):
        table = [read_facts(criteria, observed(case, kind)) for case in cases(cells, kind, level)]
        (site,) = next(flood_sites(criteria, table[0])) if kind else landslide_sites(criteria)
        for rule in (each for each in site.rules.issue if each.level == level):
            assert any(all(c.met for c in site.conditions(rule, facts)) for facts in table), rule


def test_every_answer_by_the_starter_says_that_its_tables_are_the_older_ones(tmp_path):
    assert "2026年3月の改定より前" in filled(tmp_path, GAUGED).source
