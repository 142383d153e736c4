import io

import openpyxl
import pytest

from scenarios.drill import events as e
from scenarios.drill.anonymise import anonymise
from scenarios.recipients import built_in_recipients, read_lines
from scenarios.situation.kinds.confirmations import Unable
from tests.messages.results.reading import Files, form
from tests.support.journals import Journal, plan_for, replay

LINES = ["Lアラート", "<b>有線放送", "河川事務所【洪水】", "見本さん 090-1234-5678"]


def ticked():
    """札幌市 leaves two out, 函館市 nobody, 小樽市 ticks nothing, and 旭川市 gives no order."""
    journal = Journal(plan_for(4))
    journal.add(e.RosterAdded, people=(e.Person(participant="札幌市", name="見本 例子"),))
    journal.post_until("14:00")
    for name, told in (("札幌市", (3,)), ("函館市", (0, 1, 3)), ("小樽市", ())):
        listed = len(journal.drill.journal)
        journal.add(e.RecipientsListed, participant=name, recipients=read_lines(LINES))
        number = journal.drill.number_of(journal.report(name, 3))
        journal.add(e.RecipientsTicked, number=number, listed=listed, told=told)
    journal.report("札幌市", 7)
    return journal


@pytest.fixture(scope="module")
def told():
    return Files(ticked().close())


def test_the_workbook_tells_what_was_left_out_from_what_was_not_recorded(told):
    assert [(r["市町村"], r["項番"], r["結果"], r["伝達漏れ"]) for r in told.rows("伝達先")] == [
        ("札幌市", 3, "漏れあり", "Lアラート、<b>有線放送"),
        ("札幌市", 7, "記録なし", ""),
        ("函館市", 3, "漏れなし", ""),
        ("小樽市", "", "記録なし", ""),
    ]
    assert told.summary["誤りのある報告数"] == 0


def test_the_report_counts_omissions_among_the_recorded_reports_only(told):
    assert told.report.row("Lアラート") == told.report.row("<b>有線放送") == ["1 / 2件", "札幌市"]
    assert (
        "2市町村が、2件の報告で伝えた先を記録しました。伝達漏れがあったのは1件" in told.report.text
    )
    assert "記録のない1市町村と、記録した市町村のほかの1件" in told.report.text


def test_each_feedback_sheet_has_its_own_omissions(told):
    _, sapporo, hakodate, otaru, asahikawa = told.feedback.text.split("市 振り返りシート")

    assert "伝達漏れ（項番3）　Lアラート、<b>有線放送" in sapporo
    assert "伝えた先の記録なし（項番7）" in sapporo
    assert ("伝達漏れなし（項番3）" in hakodate, "記録なし" in hakodate) == (True, False)
    assert ("伝達漏れ" in otaru, "伝えた先の記録なし" in otaru) == (False, True)
    assert "伝えた先" not in asahikawa


def test_a_drill_without_ticks_says_nothing_of_them_and_still_fills_a_form(played):
    files = Files(played, template=form({"A1": "{{伝達先.伝達漏れ}}", "A2": "終わり"}))

    assert "伝達先" not in files.book.sheet_names
    assert "伝えた先" not in files.report.text + files.feedback.text
    filled = openpyxl.load_workbook(io.BytesIO(files.named("県様式.xlsx"))).active
    assert [cell.value for cell in filled["A"]] == [None, "終わり"]


def test_an_order_amended_to_unable_loses_its_ticks_and_one_to_a_flood_gains_the_river_office():
    journal = ticked()
    unable, flood = (journal.drill.participants[name].reports[3] for name in ("札幌市", "函館市"))
    for report, entry in (
        (unable, Unable(at=journal.now, reason="停電")),
        (flood, flood.entry.model_validate(dict(flood.entry) | {"hazard": "flood"})),
    ):
        journal.add(e.Amended, number=journal.drill.number_of(report), entry=entry)

    files = Files(journal)

    assert files.row("伝達先", 市町村="札幌市")["結果"] == "記録なし"
    assert files.row("伝達先", 市町村="函館市")["伝達漏れ"] == "河川事務所"


def test_anonymising_erases_people_from_a_list_and_keeps_its_ticks():
    journal = ticked().close()
    journal.drill = replay(anonymise(journal.drill.journal))

    row = Files(journal).row("伝達先", 市町村="札幌市", 項番=3)

    assert (row["伝えた先"], row["伝達漏れ"]) == ("担当者1さん ***", "Lアラート、<b>有線放送")


def test_anonymising_keeps_a_built_in_list_whose_office_shares_an_officers_name():
    journal, listed = Journal("ueda-decisions"), built_in_recipients("202037")
    journal.add(e.RosterAdded, people=(e.Person(coordinator=True, name="上田"),))
    journal.add(e.RecipientsListed, recipients=listed)

    assert anonymise(journal.drill.journal)[-1].recipients == listed
