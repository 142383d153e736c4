"""The 実施要領, the 訓練シナリオ and the 結果報告書 in Word."""

from datetime import time, timedelta

import pytest

from messages.results.earlier import Earlier
from messages.results.texts import ResultFile
from scenarios.drill import events as e
from scenarios.plan.model import Step
from tests.messages.results.reading import Page, contents
from tests.messages.results.word_files import W, WordFile, text_of
from tests.support.journals import START, Journal, plan_for
from tests.support.plans import built_in_plan

PUBLISHED = (ResultFile.OUTLINE, ResultFile.SCENARIO)
OPEN = ("kochi-2026", "lalert-standard", "lalert-proxy", "nankai-tsunami")
SURPRISING = ("town-injects", "ueda-decisions")


def word(journal, kind=ResultFile.OUTLINE, **options):
    (content,) = contents(journal.drill, now=journal.now, kinds=[kind], **options).values()
    return WordFile(content)


def blind(journal):
    journal.drill.created = journal.drill.created.model_copy(update={"blind": True})
    return journal


def steps(journal):
    return [step for track in journal.drill.plan.tracks for step in track.steps]


def test_the_outline_is_drawn_from_the_plan():
    outline = word(Journal())

    assert "2026年5月21日（木）13:15〜15:10" in outline.paragraphs
    assert outline.row("避難情報の対象") == ["土砂災害"]
    assert outline.row("経過")[0].startswith("暴風波浪警報発表 → ")
    assert outline.row("グループ4") == ["6", "本山町、大豊町、香美市、香南市、芸西村、安芸市"]
    assert outline.row("三原村、大川村、東洋町") == ["3"]
    assert outline.row("1") == ["配備体制入力", *["13:25"] * 5]
    assert outline.row("6")[1::4] == ["13:40〜14:00", "14:00〜14:20"]


@pytest.mark.parametrize("name", OPEN + SURPRISING)
def test_every_built_in_scenario_has_the_guideline_s_rules_and_none_of_its_notes(name):
    journal = Journal(name)
    plan, outline = journal.drill.plan, word(journal)

    for term in ("「訓練」モード", "実名", "取消", "訂正", "職員交代", "遅れるとき"):
        assert outline.row(term)
    headings = [each.partition("　")[2] for each in outline.styled("Heading1")]
    assert {"想定する災害", "代行入力", "中止条件", "事前の操作練習", "連絡先"} <= set(headings)
    assert "前日の17時" in outline.text
    assert {*plan.abort_conditions, *plan.ground_rules} <= set(outline.styled("ListBullet"))
    both = outline.text + word(journal, ResultFile.SCENARIO).text
    notes = (*plan.notes, *(line for step in steps(journal) for line in step.notes.splitlines()))
    assert [each for each in notes if each in both] == []


@pytest.mark.parametrize("name", OPEN)
def test_the_scenario_has_every_step_of_an_open_script(name):
    journal = Journal(name)
    cells = {cell for row in word(journal, ResultFile.SCENARIO).rows for cell in row}

    assert {text for step in steps(journal) for text in (step.event, step.instruction)} <= cells


@pytest.mark.parametrize("name", [*SURPRISING, "lalert-proxy"])
@pytest.mark.parametrize("kind", PUBLISHED)
def test_surprises_and_a_blind_drill_s_script_are_kept_back_also_after_the_close(name, kind):
    journal = Journal(name) if name in SURPRISING else blind(Journal(name))
    text = word(journal.close(), kind).text

    told = {each for step in steps(journal) for each in (step.event, step.instruction) if each}
    assert [each for each in told if each in text] == []
    assert "警戒レベル" not in text.replace("観測値から警戒レベル", "")
    assert "13:15〜" in text


def test_what_the_coordinator_changes_on_the_day_is_no_part_of_the_plan():
    journal = Journal()
    before = word(journal).rows
    journal.post_until("13:40")
    journal.add(e.Paused)
    journal.wait(minutes=20)
    journal.add(e.Resumed)
    step = Step(number=99, start=time(13, 41), title="停電")
    journal.add(e.StepInjected, tracks=("グループ1",), step=step)

    assert word(journal).rows == before


def test_the_times_follow_the_drill_s_start_past_midnight():
    outline = word(Journal(start=START + timedelta(days=1, hours=10)))

    assert "2026年5月22日（金）23:15〜2026年5月23日（土）01:10" in outline.paragraphs
    assert outline.row("1")[1] == "23:25"


def test_the_outline_follows_a_postponement_and_tells_of_an_abort():
    journal = Journal()
    journal.add(e.Postponed, start=START + timedelta(days=7, hours=-4), was=START)

    outline = word(journal)
    assert "2026年5月28日（木）09:15〜11:10" in outline.paragraphs
    assert outline.row("1")[1] == "09:25"
    assert "この訓練は中止しました。" not in outline.paragraphs

    journal.add(e.Aborted, reason="台風")
    assert "この訓練は中止しました。" in word(journal).paragraphs


def test_a_fast_drill_keeps_the_script_s_times_and_says_so():
    outline = word(Journal(start=START - timedelta(hours=4), speed=5))

    assert "2026年5月21日（木）09:15〜09:38" in outline.paragraphs
    assert outline.row("1")[1] == "13:25"
    assert "5倍の速さ" in outline.text


def test_many_groups_are_timed_in_tables_that_fit_the_page():
    outline = word(Journal(plan_for(24, group_size=2)))

    headers = [row[2:] for row in outline.rows if row[0] == "項番" and row[2] != "時刻"]
    assert [name for each in headers for name in each] == [f"第{n}班" for n in range(1, 13)]
    assert max(map(len, headers)) == 4


def test_what_is_not_entered_shows_as_a_place_to_fill_in():
    journal = Journal()
    assert word(journal).blanks == ["中止条件", "練習の日程", "担当部署", "電話"]

    facts = {"office": "防災課", "telephone": "088-000-0000", "practice_days": "5月10日"}
    journal.add(e.OutlineFilled, **facts, abort_conditions=("警報が出たとき。",))

    outline = word(journal)
    assert outline.blanks == []
    assert [outline.row(label) for label in ("担当部署", "練習の日程")] == [["防災課"], ["5月10日"]]
    assert "警報が出たとき。" in outline.styled("ListBullet")


def test_an_announced_absentee_is_in_no_group_and_no_proxy_step():
    journal = Journal()
    journal.add(e.AbsencePlanned, municipality="三原村", reason="選挙")

    outline = word(journal)
    assert "高知県、33市町村が参加します。" in outline.paragraphs
    assert "参加しない市町村は、三原村です。" in outline.text
    assert not any("三原村" in cell for row in outline.rows for cell in row)


@pytest.mark.parametrize("kind", PUBLISHED)
def test_a_group_that_is_wholly_absent_has_no_row_and_no_times(kind):
    journal = Journal()
    for name in journal.drill.tracks["グループ1"].members:
        journal.add(e.AbsencePlanned, municipality=name, reason="選挙")

    cells = {cell for row in word(journal, kind).rows for cell in row}
    assert cells & {"グループ1", "グループ2"} == {"グループ2"}


def test_a_step_for_some_members_names_only_those_who_come():
    journal = Journal()
    prefecture, group = journal.drill.plan.tracks[:2]
    (away, coming), (first, second, *rest) = group.members[:2], group.steps
    own = [first.model_copy(update={"members": (away,)})]
    own.append(second.model_copy(update={"members": (away, coming)}))
    tracks = prefecture, group.model_copy(update={"steps": (*own, *rest)})
    journal = Journal(journal.drill.plan.model_copy(update={"tracks": tracks}))
    journal.add(e.AbsencePlanned, municipality=away, reason="選挙")

    for kind in PUBLISHED:
        cells = "".join(cell for row in word(journal, kind).rows for cell in row)
        assert (away in cells, f"（{coming} のみ）" in cells) == (False, True)


def test_the_outline_of_a_make_up_for_absentees_promises_no_report_of_its_own():
    journal = Journal()
    assert "結果報告書" in word(journal).text

    make_up = e.MakeUp(original=1, for_absentees=True)
    journal.drill.created = journal.drill.created.model_copy(update={"make_up": make_up})
    assert "結果報告書" not in word(journal).text


@pytest.mark.parametrize("kind", [*PUBLISHED, ResultFile.WORD_REPORT])
def test_each_is_a_japanese_a4_document_with_the_mark_and_a_number_on_every_page(kind):
    file = word(Journal(), kind)

    (size,) = file.find("pgSz")
    assert (size.get(f"{W}w"), size.get(f"{W}h")) == ("11906", "16838")
    assert text_of(file.parts["word/header1.xml"]).startswith("【訓練】")
    assert not file.find("titlePg")
    assert [f.get(f"{W}instr") for f in file.find("fldSimple", "footer1")] == ["PAGE", "NUMPAGES"]
    fonts = {each.get(f"{W}eastAsia") for each in file.find("rFonts", "styles")[1:]}
    assert fonts == {"ＭＳ 明朝", "ＭＳ ゴシック"}
    assert {each.get(f"{W}eastAsia") for each in file.find("lang", "styles")} == {"ja-JP"}
    defined = {each.get(f"{W}styleId") for each in file.find("style", "styles")}
    used = (*file.find("pStyle"), *file.find("tblStyle"), *file.find("basedOn", "styles"))
    assert {each.get(f"{W}val") for each in used} <= defined
    assert file.find("tblHeader") or kind is ResultFile.WORD_REPORT
    about = {each.tag.rpartition("}")[2]: each.text for each in file.parts["docProps/core.xml"]}
    assert about["creator"] == "高知県"
    assert about["title"] == f"【訓練】{built_in_plan('kochi-2026').title} {kind.value[:-5]}"


def test_the_report_in_word_has_the_figures_of_the_page(played):
    earlier = Earlier.of(Journal().play(silent=["馬路村"]).close().drill, played.now)
    kinds = [ResultFile.REPORT, ResultFile.WORD_REPORT]
    html, docx = contents(played.drill, now=played.now, earlier=earlier, kinds=kinds).values()
    page, report = Page(html), WordFile(docx)

    assert report.row("市町村の計")[:2] == ["714", "714"]
    assert report.row("参加市町村数") == ["33", "34", "1 増"]
    assert report.row("避難情報") == [page.row("発信した団体")[0], page.row("発信の件数")[0]]
    on_the_page = {tuple(row) for row in page.rows}
    first = report.rows.index(["グループ", *page.row("グループ")])
    last = report.rows.index(["内容", "担当", "期限"])
    only_in_word = {row[0] for row in report.rows[first:last] if tuple(row) not in on_the_page}
    turned = {"情報（都道府県と事業者を含む）", "避難情報", "避難所情報", "被害情報", "お知らせ"}
    assert only_in_word == turned  # the page has this one table on its side
    (lead,) = (each for each in report.paragraphs if each.startswith("34市町村が参加し"))
    assert lead in page.text


def test_the_report_has_places_for_remarks_and_photographs(played):
    report = word(played, ResultFile.WORD_REPORT)

    assert report.paragraphs[report.paragraphs.index("7　所見") + 1].startswith("【記入：")
    assert report.blanks.count("ここに写真を貼る") == 4


def test_the_report_of_a_drill_that_has_not_begun_has_no_results():
    report = word(Journal(), ResultFile.WORD_REPORT)

    assert "この訓練は始まっていません。予定だけを載せています。" in report.paragraphs
    assert report.styled("Heading1") == ["1　訓練の概要", "2　問い合わせ先"]


def test_a_long_list_is_cut_and_says_so():
    journal = Journal("lalert-proxy").play().close()
    for n in range(150):
        answer = {"ratings": {}, "comment": f"意見{n}"}
        journal.add(e.SurveyAnswered, by=f"U{n}", participant="立山町", **answer)

    report = word(journal, ResultFile.WORD_REPORT)
    assert len(report.styled("ListBullet")) == 100
    assert "150件のうち、はじめの100件です。" in report.text


@pytest.mark.parametrize(
    ("typed", "shown"),
    [
        ("</w:t></w:r><w:br/>&amp; ]]>", None),
        ('{ INCLUDETEXT "c:\\a" } =1+1', None),
        ("1行目\n\n  3行目\tの続き", None),
        ("a\x00\x13PAGE\x15\x0c\r\nb\uffff", "a␀␓PAGE␕␌\nb\ufffd"),
        ("𠮷" * 1000, None),
    ],
    ids=["markup", "field", "lines", "controls", "long"],
)
def test_what_users_type_stays_text(typed, shown):
    journal = Journal(built_in_plan("lalert-proxy").model_copy(update={"title": typed}))
    journal.add(e.OutlineFilled, office=typed, disaster=typed)
    journal.play().close().add(e.RemarksWritten, text=typed)

    for kind, times in ((ResultFile.OUTLINE, 3), (ResultFile.WORD_REPORT, 4)):
        file = word(journal, kind)
        assert file.paragraphs.count(shown or typed) == times
        assert not file.find("fldSimple") + file.find("instrText")
