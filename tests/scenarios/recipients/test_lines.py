import re
from pathlib import Path

import pytest

from scenarios.base.refusal import Refusal
from scenarios.japan.hazards import Hazard
from scenarios.japan.municipalities import find_municipality
from scenarios.recipients import as_lines, built_in_recipients, read_lines
from scenarios.recipients.lines import LONGEST_NAME, MOST_LINES

GENERAL = built_in_recipients(None)
UEDA = built_in_recipients(find_municipality("上田市").code)
DOC = Path(__file__).parents[3] / "docs" / "recipients.md"


def due(recipients, *orders):
    return [each.name for each in recipients if each.must_hear_of(orders)]


@pytest.mark.parametrize("listed", [GENERAL, UEDA])
def test_a_built_in_list_has_residents_those_who_need_help_and_the_offices(listed):
    flood, landslide = (" ".join(due(listed, (each, 3))) for each in ("flood", "landslide"))

    for words in ("Lアラート", "緊急速報メール", "要配慮者と", "利用施設", "知事", "警察", "消防"):
        assert words in flood
        assert words in landslide
    assert "河川事務所" in flood
    assert "河川事務所" not in landslide


def test_only_a_municipality_with_a_list_of_its_own_leaves_the_general_one():
    assert "上田警察署" in due(UEDA, ("flood", 3))
    assert built_in_recipients(find_municipality("大月町").code) is GENERAL


def test_a_line_can_be_kept_to_hazards_and_to_a_level_and_above():
    listed = read_lines(["自衛隊【洪水、津波、レベル4以上】"])

    assert due(listed, ("flood", 4)) == due(listed, ("flood", 5), ("surge", 3)) == ["自衛隊"]
    assert due(listed, ("flood", 3), ("landslide", 4)) == []


@pytest.mark.parametrize(
    "typed",
    [
        "・自衛隊 【洪水・津波・レベル４以上】\r",
        "　- 自衛隊[洪水, 津波, 警戒レベル4以上]",
        "自衛隊［ 洪水／津波／洪水、レベル 4 以上、］",
    ],
)
def test_bullets_widths_and_spaces_make_no_difference(typed):
    assert list(as_lines(read_lines(["", typed, " "]))) == ["自衛隊【洪水、津波、レベル4以上】"]


def test_the_longest_list_fits_one_input_and_every_list_reads_back_as_it_is_written():
    limits = "、".join([*(each.label for each in Hazard), "レベル4以上"])
    longest = read_lines([f"{n:あ>{LONGEST_NAME}}【{limits}】" for n in range(MOST_LINES)])

    assert len("\n".join(as_lines(longest))) <= 3000
    for listed in (longest, GENERAL, UEDA):
        assert read_lines(list(as_lines(listed))) == listed


@pytest.mark.parametrize(
    ("lines", "said"),
    [
        (["警察", "", "河川事務所【こう水】"], "3行目.*「こう水」は使えません。洪水、土砂災害"),
        (["自衛隊【レベル4】"], "1行目.*レベル4以上"),
        (["河川事務所【洪水"], "1行目.*行の最後に1組だけ"),
        (["【住民】", "警察"], "1行目.*見出しは「■住民」"),
        (["Lアラート", "Ｌアラート【洪水】"], "2行目.*同じ名前"),
        (["■警察", "■消防", "消防署"], "1行目.*見出しの下に伝達先がありません"),
        (["消防署", "■警察"], "2行目.*見出しの下に伝達先がありません"),
        (["■川【洪水】", "事務所"], "1行目.*見出しには"),
        (["港【津波、レベル5】"], "1行目.*津波には、レベル5がありません"),
        (["あ" * 31], "1行目.*30文字以内"),
        ([str(n) for n in range(41)], "41行目.*40行まで"),
    ],
)
def test_a_bad_line_is_refused_with_its_number_the_cause_and_the_fix(lines, said):
    with pytest.raises(Refusal, match=said):
        read_lines(lines)


def test_the_example_in_the_docs_is_a_list():
    example = re.search(r"```text\n(.*?)```", DOC.read_text("utf-8"), re.DOTALL)[1].splitlines()

    assert list(as_lines(read_lines(example))) == example
