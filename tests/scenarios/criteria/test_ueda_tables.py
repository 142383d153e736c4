"""The built-in criteria against the tables of the document that they come from."""

import re
from decimal import Decimal

import pytest

from scenarios.criteria import load_criteria

UEDA = load_criteria("上田市")


def spelt(name):
    return UEDA.spellings.get(name, name)


def bare(cell):
    return re.sub(r"\(.*\)|\s", "", cell)


@pytest.fixture(scope="module")
def between(shared):
    text = (shared / "sources" / "ueda-evacuation-criteria.txt").read_text("utf-8")

    def rows(start, end):
        part = text[text.index(start) :]
        return [line.split("\t") for line in part[: part.index(end)].splitlines()]

    return rows


def river_rows(rows, first_district):
    """Each river's first row and its districts, which run on over rows with no river."""
    found = []
    for row in rows:
        if len(row) < 4 or row[0] == "河川名" or "地区名" in row:
            continue
        if row[0]:
            found.append((row, []))
        found[-1][1].extend(spelt(name) for name in " ".join(row[first_district:]).split())
    return found


def test_every_gauge_has_the_four_heights_of_its_row(between):
    rows = [row for row in between("河川種類\t", "※ 洪水予報河川")[1:] if len(row) == 7]
    table = {bare(row[2]): [Decimal(cell.split()[0]) for cell in row[3:]] for row in rows}
    names = ["水防団待機水位", "氾濫注意水位", "避難判断水位", "氾濫危険水位"]
    assert len(table) == 6
    assert UEDA.gauges == {name: dict(zip(names, row, strict=True)) for name, row in table.items()}


def test_the_two_stretches_of_the_main_river_have_the_districts_of_their_rows(between):
    table = river_rows(between("河川名\t水位観測所\t避難対象区域", "イ 水位周知河川"), 3)
    assert [(bare(row[1]), districts) for row, districts in table] == [
        ("".join(each.gauges), list(each.districts)) for each in UEDA.rivers["千曲川"].all_stretches
    ]


def test_every_other_river_has_the_districts_and_thresholds_or_leader_of_its_row(between):
    gauged = river_rows(between("依田川\t30.0", "※ 表中"), 5)
    table = [
        *gauged,
        *river_rows(between("内村川\t13.8", "権兵エ川"), 5),
        *river_rows(between("権兵エ川", "※ 堤入谷川"), 4),
    ]
    assert ["千曲川", *(bare(row[0]) for row, _ in table)] == list(UEDA.rivers)
    assert len(UEDA.rivers) == 32
    for row, districts in table:
        river = UEDA.rivers[bare(row[0])]
        assert list(river.districts) == districts, row
        if "準じて" in row[1]:
            assert row[1] == f"{river.follows}の基準に準じて判断"
            continue
        values = map(Decimal, re.findall(r"[\d.]+", f"{row[2]} {row[1]}"))
        assert river.index == dict(zip(["基準Ⅲ", "基準Ⅱ", "複合基準"], values, strict=False)), row
        assert (river.kind, river.gauges) == (
            ("水位周知河川", (bare(row[3]),))
            if (row, districts) in gauged
            else ("水位設定のない河川", ())
        )


def test_every_district_has_the_households_and_area_of_its_row(between):
    table = {}
    for row in between("令和5年4月1日時点", "【改定経過】"):
        if len(row) == 1 and row[0].endswith("地域"):
            area = table.setdefault(row[0], {})
        elif len(row) == 2 and row[0] not in ("自治会", "計", "武石 合計"):
            area[spelt(row[0])] = int(row[1].replace(",", ""))
    assert table == {
        name: {district: count for district, count in area.items() if count is not None}
        for name, area in UEDA.areas.items()
    }
    counts = [count for area in table.values() for count in area.values()]
    assert (len(counts), sum(counts)) == (235, 68_412)


def test_the_districts_that_the_household_table_omits_are_unknown():
    unknown = {name for name, count in UEDA.households.items() if count is None}
    assert unknown == {"沖", "七ヶ", "藪合", "片羽", "中島", "鳥屋"}


def test_every_group_has_the_districts_under_its_heading(between):
    table = {}
    for row in between("令和5年4月1日時点", "武石地域"):
        if row[0].startswith("【"):
            group = table.setdefault(row[0].strip("【 】"), [])
        elif len(row) == 2 and row[0] not in ("自治会", "計"):
            group.append(spelt(row[0]))
    assert table == {name.removesuffix("地区"): list(each) for name, each in UEDA.groups.items()}
