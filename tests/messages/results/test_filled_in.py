"""What the prefecture has filled in, as the results show it."""

import pytest

from scenarios.drill import events as e
from scenarios.drill.anonymise import anonymise
from tests.messages.results.reading import Files, form
from tests.messages.results.word_files import WordFile
from tests.support.journals import Journal

CONTACTS = {"person": "防災 太郎", "telephone": "内線123", "email": "taro@pref.example"}


def yellow(files):
    cells = (cell for row in files.styled()["実施調査票"].iter_rows() for cell in row)
    return [cell.coordinate for cell in cells if cell.fill.fgColor.rgb == "FFFFF8CC"]


@pytest.fixture(scope="module")
def filled():
    journal = Journal("lalert-proxy")
    journal.add(e.OutlineFilled, office="防災課", practice_days="5月10日", **CONTACTS)
    planned = {"training": "4月24日", "publicity": "県の広報", "checking": [e.Checking.VIEWER]}
    journal.add(e.QuestionnaireFilled, column=e.Column.PLANNED, **planned)
    journal.play().close()
    journal.add(e.QuestionnaireFilled, column=e.Column.ACTUAL, media=["北日本FM"])
    journal.add(e.MediaDescribed, name="北日本FM", category="FM", checking="メール", relayed=False)
    journal.add(e.RemarksWritten, text="防災 太郎が電話で受けた。")
    return journal


def test_a_questionnaire_that_is_filled_in_has_no_yellow_cell(filled):
    files = Files(filled)

    assert yellow(files) == []
    assert files.questionnaire["実施する（実施の場合〇）"] == ("〇", "－")
    assert files.questionnaire["具体的な実施方法"] == ("県の広報", "－")
    assert files.questionnaire["Lアラートビューワ"] == ("〇", "－")
    assert files.questionnaire["訓練参加メディア名"] == ("－", "北日本FM")
    rows = files.book.get_sheet_by_name("実施調査票").to_python()
    assert rows[-1] == ["FM", "北日本FM", "メール", "無", "－"]


def test_the_plan_s_answers_are_not_taken_for_what_happened():
    journal = Journal("lalert-proxy")
    journal.add(e.QuestionnaireFilled, column=e.Column.PLANNED, publicity="県の広報")

    files = Files(journal.play().close())

    assert files.questionnaire["具体的な実施方法"] == ("県の広報", "")


def test_contacts_and_remarks_reach_every_file(filled):
    template = form({"A1": "{{所見}}", "A2": "{{担当部署}}", "A3": "{{予定.具体的な実施方法}}"})
    files = Files(filled, template=template)

    own = [cell.value for cell in files.styled("県様式.xlsx")["様式"]["A"]]
    assert own == ["防災 太郎が電話で受けた。", "防災課", "県の広報"]
    assert files.summary["練習の日程"] == "5月10日"
    for text in (files.report.text, WordFile(files.named("結果報告書.docx")).text):
        assert "防災 太郎が電話で受けた。" in text
        assert "taro@pref.example" in text


def test_anonymising_erases_the_contacts_and_their_names_in_the_remarks(filled):
    erased = "".join(each.model_dump_json() for each in anonymise(filled.drill.journal))

    assert [each for each in CONTACTS.values() if each in erased] == []
    assert "が電話で受けた。" in erased


def test_an_announced_absence_is_in_both_columns_and_misses_no_step():
    journal = Journal()
    for name in ("馬路村", "北川村", "芸西村"):
        journal.add(e.AbsencePlanned, municipality=name, reason="選挙")
    journal.add(e.AbsenceWithdrawn, municipality="芸西村")

    files = Files(journal.play(silent=["馬路村"]).close())

    assert files.questionnaire["参加市区町村数"] == (32, 33)
    who = files.questionnaire["不参加市区町村名 不参加理由"]
    assert who == ("馬路村（選挙）、北川村（選挙）", "馬路村（選挙）")
    assert (files.summary["予定報告数"], files.summary["未報告"]) == (33 * 21, 0)
    assert list(files.row("実施状況", 市町村="馬路村").values()).count("不参加") == 21


def test_the_planned_column_has_nothing_that_only_an_absentee_would_have_done():
    journal = Journal("lalert-proxy")
    items = ("代行入力の実施", "避難情報")
    assert [Files(journal).questionnaire[item][0] for item in items] == ["〇", "〇"]

    journal.add(e.AbsencePlanned, municipality="立山町", reason="選挙")

    assert [Files(journal).questionnaire[item][0] for item in items] == ["－", "－"]
