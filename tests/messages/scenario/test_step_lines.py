import pytest

from messages.scenario.step_lines import arrival
from scenarios.plan.model import Step


@pytest.mark.parametrize(
    ("fields", "line"),
    [
        ({}, ""),
        ({"means": "FAX"}, "付与方法：FAX"),
        (
            {"sender": "住民", "means": "電話", "story_time": "5月20日\n6:00"},
            "付与元：住民｜付与方法：電話｜想定時刻：5月20日 6:00",
        ),
    ],
)
def test_the_arrival_is_one_line_that_names_each_part_given(fields, line):
    assert arrival(Step(number=1, start="13:00", **fields)) == line
