"""Responses, notes and ratings in the result files."""

import pytest

from scenarios.drill import events as e
from scenarios.situation.kinds.responses import Responded
from tests.messages.results.reading import Files
from tests.support.journals import COORDINATOR, Journal
from tests.support.plans import TABLETOP, built_in_plan

TOWN, NEIGHBOUR, SHEET = "御船町", "益城町", "対応と評価"
HOSTILE = '=HYPERLINK("x")<script>alert(1)</script>'


def respond(journal, name, step, text):
    journal.report(name, step, Responded(at=journal.now, text=text))
    return len(journal.drill.journal) - 1


@pytest.fixture
def journal():
    """Step 3 is the neighbour's alone, and step 4 is never posted."""
    plan = built_in_plan(str(TABLETOP))
    first, second, third, fourth = plan.tracks[0].steps
    steps = (first, second, third.model_copy(update={"members": (NEIGHBOUR,)}), fourth)
    changes = {"name": "上益城", "members": (TOWN, NEIGHBOUR), "steps": steps}
    journal = Journal(
        plan.model_copy(update={"tracks": (plan.tracks[0].model_copy(update=changes),)})
    )
    journal.post_until("13:10")
    number = respond(journal, TOWN, 1, "場所を聞いた")
    journal.add(e.Replied, by=COORDINATOR, number=number, text="役場の前です")
    journal.add(e.Supplemented, number=number, text="土のうを届けた")
    for rating in ("met", "partly-met"):
        journal.add(e.Rated, by=COORDINATOR, number=number, rating=rating, comment="深さも聞く")
    respond(journal, NEIGHBOUR, 1, "消防へつないだ")
    return journal


def test_the_workbook_has_a_row_for_each_addressee_with_the_latest_rating(journal):
    files = Files(journal)

    row = files.row(SHEET, 団体=TOWN, 項番=1)
    assert (row["行った対応"], row["評価"], row["講評"]) == (
        "場所を聞いた",
        "一部できた",
        "深さも聞く",
    )
    assert row["返信と追記"] == "13:25 進行役： 役場の前です\n13:25 追記： 土のうを届けた"
    assert "ひざの下" in row["進行役メモ"]
    assert [(each["項番"], each["評価"]) for each in files.rows(SHEET)] == [
        *((1, "一部できた"), (2, ""), (4, "")),
        *((1, "未評価"), (2, ""), (3, ""), (4, "")),
    ]
    assert files.row("進行の記録", 操作="対応への返信")["内容"] == "御船町 項番1: 役場の前です"


def test_a_script_without_responses_or_notes_has_no_such_sheet_or_section(files):
    assert SHEET not in files.book.sheet_names
    assert "対応と評価" not in files.report.text
    assert "対応の振り返り" not in files.feedback.text


def test_the_report_counts_the_ratings_and_gives_a_steps_notes_once(journal):
    text = Files(journal.close()).report.text

    first_page, _ = text.split("予定と実績")
    assert "できた 0件　一部できた 1件　できなかった 0件　未評価 1件" in first_page
    assert text.index("対応と評価") < text.index("改善事項")
    assert (text.count("ひざの下"), text.count("深さも聞く")) == (1, 1)


def test_a_feedback_sheet_has_its_own_ratings_and_only_after_the_close(journal):
    before = Files(journal).feedback.text
    own, neighbours = Files(journal.close()).feedback.text.split(f"{NEIGHBOUR} 振り返りシート")

    for secret in ("ひざの下", "一部できた", "深さも聞く", "課題の残る対応（項番1）"):
        assert (secret in before, secret in own) == (False, True)
    assert "深さも聞く" not in neighbours
    assert "迷わず" not in own


def test_a_rating_says_when_its_response_has_been_amended_since(journal):
    number = next(iter(journal.drill.by_number))
    journal.close().add(e.Amended, number=number, entry=Responded(at=journal.now, text="深さも"))
    files, outdated = Files(journal), "一部できた（評価後に訂正・追記）"

    assert files.row(SHEET, 団体=TOWN, 項番=1)["評価"] == outdated
    assert outdated in files.report.text
    assert outdated in files.feedback.text


def test_what_people_typed_stays_text(journal):
    number = respond(journal, TOWN, 2, HOSTILE)
    journal.add(e.Replied, number=number, text=HOSTILE)
    journal.add(e.Rated, number=number, rating="met", comment=HOSTILE)
    files = Files(journal.close())

    row = files.row(SHEET, 団体=TOWN, 項番=2)
    assert (row["行った対応"], row["講評"]) == (HOSTILE, HOSTILE)
    assert all(cell.data_type != "f" for cells in files.styled()[SHEET] for cell in cells)
    for page in (files.report, files.feedback):
        assert "script" not in page.tags
        assert page.text.count(HOSTILE) >= 3
