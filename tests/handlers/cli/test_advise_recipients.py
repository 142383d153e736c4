import re
from pathlib import Path

import pytest

from scenarios.library import LIBRARY

DOC = (Path(__file__).parents[3] / "docs" / "recipients.md").read_text("utf-8")
CRITERIA = (LIBRARY / "criteria" / "202037.yaml").read_text("utf-8")


def names(kunren, *arguments):
    return [each["name"] for each in kunren("advise", *arguments, "--json").json["recipients"]]


@pytest.mark.parametrize(
    ("observed", "river"),
    [("--gauge=生田=4.0", True), ("--kikikuru=西内=紫", False), ("--kikikuru=依田川=黒", True)],
)
def test_advice_lists_who_must_be_told_of_its_hazards(kunren, observed, river):
    listed, text = names(kunren, "上田市", observed), kunren("advise", "上田市", observed).out

    assert {"Lアラート", "県知事への報告", "上田警察署"} <= set(listed)
    assert ("千曲川河川事務所" in listed) is river
    assert all(name in text for name in listed)


def test_advice_with_nothing_to_tell_lists_nobody(kunren):
    assert names(kunren, "上田市", "--gauge=生田=1.0") == []
    assert "伝達先" not in kunren("advise", "上田市", "--gauge=生田=1.0").out


def test_a_criteria_file_replaces_the_list_as_the_docs_show(kunren, tmp_path):
    path = tmp_path / "criteria.yaml"
    path.write_text(re.search(r"```yaml\n(.*?)```", DOC, re.DOTALL)[1] + CRITERIA, "utf-8")

    assert kunren("advise", path, "--gauge=生田=4.0", "--json").json["recipients"] == [
        {"name": "Lアラート", "heading": "住民"},
        {"name": "河川事務所", "heading": "関係機関"},
    ]


def test_a_bad_line_is_refused_with_its_place_in_the_file(kunren, tmp_path):
    path = tmp_path / "criteria.yaml"
    path.write_text("recipients:\n  - 警察\n  - 漁協【高波】\n" + CRITERIA, "utf-8")

    result = kunren("advise", path, "--gauge=生田=4.0")

    assert result.status == 1
    assert "criteria.yaml の3行目: 【 】の中に「高波」は使えません。洪水、" in result.err
