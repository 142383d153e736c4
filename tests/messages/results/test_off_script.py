import pytest

from scenarios.drill import events as e
from tests.messages.results.reading import Files
from tests.support.journals import COORDINATOR, Journal, plan_for


@pytest.fixture(scope="module")
def files():
    """札幌市 amends a figure and leaves an order in force. 函館市's report is set aside."""
    journal = Journal(plan_for(2))
    journal.post_until("14:00")

    def damage(name, dead):
        entry = journal.expected(name, 10).model_copy(update={"figures": {"dead": dead}})
        return journal.report(name, 10, entry)

    journal.report("札幌市", 3)
    typo, stray = damage("札幌市", 100), damage("函館市", 50)
    journal.add(e.EntryRefused, participant="札幌市", step=7, reason="15:20 は先すぎます。")
    journal.close().wait(hours=1)
    right = typo.entry.model_copy(update={"figures": {"dead": 1}})
    number = journal.drill.number_of
    journal.add(e.Amended, by=typo.by, number=number(typo), entry=right, reason="<b>けた違い")
    journal.add(e.SetAside, by=COORDINATOR, number=number(stray), reason="別の市の報告")
    return Files(journal)


def test_the_totals_have_the_amended_figure_and_nothing_that_was_set_aside(files):
    assert files.totals("被害情報")["合計"]["死者（人）"] == 1
    assert files.row("報告一覧", 市町村="札幌市", 項番=10)["結果"] == "期限内・訂正"
    assert [row["市町村"] for row in files.rows("報告一覧")] == ["札幌市"] * 2


def test_every_first_version_stays_in_the_workbook_the_report_and_the_feedback_sheet(files):
    assert "死者 100人" in files.row("訂正", 団体="札幌市", 区分="訂正")["元の内容"]
    assert "死者 50人" in files.row("訂正", 団体="函館市", 区分="無効")["元の内容"]
    for page in (files.report, files.feedback):
        for words in ("死者 100人 → 死者 1人", "<b>けた違い", "別の市の報告", "死者 50人"):
            assert words in page.text


def test_refused_entries_are_counted(files):
    assert files.summary["受け付けなかった入力数"] == 1
    assert files.row("受け付けなかった入力", 団体="札幌市")["項番"] == 7
    assert "受け付けなかった入力は1件" in files.report.text
    assert files.feedback.text.count("受け付けなかった入力 1件") == 1


def test_what_was_still_in_force_at_the_end_is_shown_everywhere(files):
    assert len(files.rows("未解除・未閉鎖")) == 5
    assert "1市町村は、解除や閉鎖をしないまま" in files.report.text
    assert "警戒レベル3 高齢者等避難: 本町、栄町" in files.report.text
    assert files.feedback.text.count("解除・閉鎖をしないまま、訓練が終わりました。警戒レベル3") == 1
