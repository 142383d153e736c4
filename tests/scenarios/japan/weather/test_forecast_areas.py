import csv
from decimal import Decimal

import pytest

from scenarios.japan.municipalities import find_municipality
from scenarios.japan.weather.areas import forecast_for, reached


def scales(name):
    area = forecast_for(find_municipality(name)).area
    return {(each.measure, each.where): each.thresholds for each in area.scales}


def test_every_municipality_is_in_the_area_that_the_agency_lists(shared):
    text = (shared / "data" / "places" / "kochi_ueda_area_codes.csv").read_text("utf-8-sig")
    rows = list(csv.DictReader(text.splitlines()))
    assert len(rows) == 35
    for row in rows:
        area = forecast_for(find_municipality(row["code"])).area
        assert (area.region, area.name) == (row["class10"], row["class15"]), row


@pytest.mark.parametrize(
    ("scale", "limit", "below", "at"),
    [
        (("wind", "陸上"), 12, None, "強風注意報"),
        (("wind", "陸上"), 20, "強風注意報", "暴風警報"),
        (("wind", "海上"), 15, None, "強風注意報"),
        (("wind", "海上"), 25, "強風注意報", "暴風警報"),
        (("wind", "室戸岬の観測値の目安"), 18, None, "強風注意報"),
        (("wind", "室戸岬の観測値の目安"), 27, "強風注意報", "暴風警報"),
        (("wave", "海上"), 3, None, "波浪注意報"),
        (("wave", "海上"), 6, "波浪注意報", "波浪警報"),
    ],
)
def test_a_warning_begins_at_its_threshold(scale, limit, below, at):
    thresholds = scales("室戸市")[scale]
    assert reached(thresholds, limit - Decimal("0.1")) == below
    assert reached(thresholds, Decimal(limit)) == at


@pytest.mark.parametrize("name", ["大川村", "佐川町"])
def test_an_inland_area_has_no_thresholds_for_the_sea(name):
    assert list(scales(name)) == [("wind", "陸上")]


@pytest.mark.parametrize("name", ["松本市", "札幌市"])
def test_no_area_is_guessed(name):
    assert forecast_for(find_municipality(name)) is None
