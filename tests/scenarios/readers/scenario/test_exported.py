"""A plan leaves as a workbook or as YAML, and comes back the same but for what was edited."""

import io
from datetime import time
from pathlib import Path

import pytest
from openpyxl import load_workbook

from messages.scenario.workbook import plan_workbook
from scenarios.plan.from_yaml import built_in_names, load_plan
from scenarios.plan.model import Plan, Step, Track
from scenarios.plan.to_yaml import dump_plan
from scenarios.readers.scenario import read_scenario
from tests.scenarios.readers.scenario.scripts import SCRIPT, found, read
from tests.support.plans import ADDRESSED, TABLETOP, built_in_plan

pytestmark = pytest.mark.slow

HEADER_ROW = 5
TESTS = Path(__file__).parents[3]
COMPOUND = str(TESTS / "support/compound.yaml")


class Edit:
    """A coordinator's changes to one sheet of an exported scenario."""

    def __init__(self, scenario="kochi-2026", track="グループ1"):
        self.plan = built_in_plan(scenario)
        self.index = [each.name for each in self.plan.tracks].index(track)
        self.book = load_workbook(io.BytesIO(plan_workbook(self.plan)))
        self.sheet = self.book[track]

    def cell(self, number, heading):
        headings = [cell.value for cell in self.sheet[HEADER_ROW]]
        return self.sheet.cell(HEADER_ROW + number, headings.index(heading) + 1)

    def replace(self, number, heading, old, new):
        cell = self.cell(number, heading)
        assert old in cell.value
        cell.value = cell.value.replace(old, new)

    def read(self):
        self.book.save(saved := io.BytesIO())
        self.reading = read_scenario(saved.getvalue(), "編集.xlsx")
        return self.reading.plan.tracks[self.index]

    def changes(self):
        """Each field of a step or of its task that now differs."""
        pairs = zip(self.plan.tracks[self.index].steps, self.read().steps, strict=True)
        return {
            (new.number, key): value
            for old, new in pairs
            for before, after in ((old, new), (old.task, new.task))
            for key, value in after
            if key != "task" and value != getattr(before, key, None)
        }


@pytest.mark.parametrize("name", [*built_in_names(), COMPOUND, str(ADDRESSED), str(TABLETOP)])
def test_export_then_import_is_the_identity(name):
    plan = built_in_plan(name)
    from_workbook = read_scenario(plan_workbook(plan), "x.xlsx")
    from_yaml = read_scenario(dump_plan(plan).encode(), "x.yaml")
    assert from_workbook.plan == from_yaml.plan == plan
    assert [each.code for each in from_workbook.findings] == [e.code for e in from_yaml.findings]


@pytest.mark.parametrize(
    "text",
    ["=1+1", "<r>a</r>", "{=A1}", "null", "13:35", "# a: b", "一\n 二", "※注", "グループ2", "―"],
)
def test_text_stays_text_in_both_files(text):
    fields = ("sender", "means", "story_time", "event", "title", "instruction", "notes")
    step = Step(number=1, start=time(9), **dict.fromkeys(fields, text))
    track = Track(name="東/西", members=("高松市",), steps=(step,))
    plan = Plan(title=text, prefecture="香川県", notes=(text,), tracks=(track,))
    assert read_scenario(plan_workbook(plan), "x.xlsx").plan == plan
    assert read_scenario(dump_plan(plan).encode(), "x.yaml").plan == plan


def test_yaml_says_once_what_the_groups_share():
    assert dump_plan(built_in_plan("kochi-2026")).count("title: 避難情報 訂正") == 1


def test_each_sheet_prints_one_page_wide_marked_as_a_drill_and_without_the_hidden_column():
    edit = Edit()
    for sheet in edit.book:
        assert sheet.sheet_properties.pageSetUpPr.fitToPage
        assert sheet.oddHeader.left.text == "【訓練】"
    assert edit.sheet.print_title_rows == f"${HEADER_ROW}:${HEADER_ROW}"
    assert edit.sheet.column_dimensions[edit.cell(1, "kunren用").column_letter].hidden


def test_edited_times_are_read():
    edit = Edit()
    edit.cell(1, "開始時間").value = time(13, 20)
    edit.cell(4, "入力期限").value = "13時45分"
    assert edit.changes() == {(1, "start"): time(13, 20), (4, "deadline"): time(13, 45)}


def test_a_district_edited_in_the_instruction_changes_that_and_keeps_the_rest():
    edit = Edit()
    edit.replace(7, "備考", "B 地区", "C 地区")
    changes = edit.changes()
    assert changes.keys() == {(7, "instruction"), (7, "districts")}
    assert changes[7, "districts"] == ("A", "C")
    assert not found(edit.reading, "edit-incomplete")


def test_a_level_edited_in_the_title_is_read():
    edit = Edit()
    edit.replace(11, "入力する内容", "4", "5")
    assert edit.changes()[11, "level"] == 5


def test_a_district_edited_only_in_the_form_is_read_and_the_stale_words_are_pointed_out():
    edit = Edit()
    edit.replace(7, "フォームの設定", "A・B", "A・C")
    assert edit.changes() == {(7, "districts"): ("A", "C")}
    assert [each.step for each in found(edit.reading, "edit-incomplete")] == [7]


def test_a_real_district_is_edited_in_the_form():
    edit = Edit("ueda-decisions", "上田市")
    number = next(s.number for s in edit.plan.tracks[1].steps if s.task.kind == "shelter-open")
    edit.replace(number, "備考", "大屋", "岩下")
    assert (number, "districts") not in edit.changes()
    assert [each.step for each in found(edit.reading, "edit-incomplete")] == [number]
    edit.replace(number, "フォームの設定", "大屋", "岩下")
    assert edit.changes()[number, "districts"] == ("浦野", "上室賀", "岩下")
    assert not found(edit.reading, "edit-incomplete")


@pytest.mark.parametrize(
    ("number", "old", "new", "changes"),
    [
        (1, "土砂災害", "高潮", {"hazard": "surge"}),
        (2, "洪水", "津波", {"hazard": "tsunami"}),
        (2, "（洪水）", "（火災） 理由「延焼のため」", {"hazard": "other", "reason": "延焼のため"}),
        (2, "A・C", "A・D", {"districts": ("A", "D")}),
        (3, "洪水", "土砂災害", {"hazard": "landslide"}),
        (7, "A・B", "A", {"districts": ("A",)}),
        (7, " （洪水）", "", {"hazard": None}),
        (8, "地区", "地区 （土砂災害）", {"hazard": "landslide"}),
    ],
)
def test_a_hazard_is_edited_in_the_form_and_kept_through_other_edits(number, old, new, changes):
    edit = Edit(COMPOUND)
    edit.replace(number, "フォームの設定", old, new)
    assert edit.changes() == {(number, key): value for key, value in changes.items()}
    assert not found(edit.reading, "hazard-assumed")


def test_an_order_whose_hazard_is_deleted_from_the_form_is_pointed_out():
    edit = Edit(COMPOUND)
    edit.replace(2, "フォームの設定", "（洪水）", "")
    assert edit.changes() == {(2, "hazard"): "landslide"}
    assert [each.step for each in found(edit.reading, "hazard-assumed")] == [2]


def test_words_that_no_longer_name_the_hazard_leave_it():
    edit = Edit("nankai-tsunami", "沿岸東部")
    edit.cell(14, "想定事象").value = "海が静まる"
    edit.replace(14, "入力する内容", "（津波）", "")
    edit.cell(14, "備考").value = "A 地区で解除します。"
    assert edit.changes().keys() == {(14, "event"), (14, "title"), (14, "instruction")}


def test_a_report_of_two_hazards_comes_back_and_each_can_be_edited(tmp_path):
    mixed = "districts: [A, B], also: [{level: 4, hazard: tsunami, districts: [A]}]}}"
    text = Path(COMPOUND).read_text("utf-8").replace("districts: [A, B]}}", mixed, 1)
    (path := tmp_path / "mixed.yaml").write_text(text, "utf-8")
    edit = Edit(str(path))
    assert edit.changes() == {}
    edit.replace(1, "フォームの設定", "A地区 避難指示 （津波）", "C地区 避難指示 （高潮）")
    assert edit.changes().keys() == {(1, "also")}
    (target,) = edit.read().steps[0].task.also
    assert (target.districts, target.level, target.hazard) == (("C",), 4, "surge")


def test_a_workbook_whose_forms_name_no_landslide_reads_as_it_was_written():
    reading = read_scenario((TESTS / "upgrades/scenario-4c743f4.xlsx").read_bytes(), "x.xlsx")
    assert reading.plan == load_plan(str(TESTS / "upgrades/scenario-1.yaml"))
    assert not found(reading, "hazard-assumed")


def test_a_reason_edited_in_the_form_does_not_narrow_a_lifting_to_another_hazard():
    edit = Edit()
    edit.replace(14, "フォームの設定", "地区", "地区 理由「水位が下がったため」")
    assert edit.changes() == {(14, "reason"): "水位が下がったため"}


def test_rewording_an_instruction_leaves_the_task_alone():
    edit = Edit()
    edit.cell(14, "備考").value = "忘れずに入力します。"
    assert edit.changes() == {(14, "instruction"): "忘れずに入力します。"}


def test_an_edit_that_cannot_be_read_changes_nothing_and_says_so():
    edit = Edit("ueda-decisions", "上田市")
    edit.replace(2, "フォームの設定", "4.8", "5.0")
    assert edit.changes() == {}
    assert [each.step for each in found(edit.reading, "edit-not-understood")] == [2]


def test_edited_members_proxies_and_abort_conditions_are_read():
    edit = Edit()
    edit.sheet["B3"] = "大月町、宿毛市"
    edit.cell(3, "代行入力").value = "宿毛市"
    label = next(cell for cell in edit.book["概要"]["A"] if cell.value == "中止条件")
    label.offset(column=1).value = "警報が出たとき"
    assert edit.changes() == {(3, "proxy"): ("宿毛市",)}
    assert edit.read().members == ("大月町", "宿毛市")
    assert edit.reading.plan.abort_conditions == ("警報が出たとき",)


@pytest.mark.parametrize("heading", ["入力する内容", "フォームの設定"])
def test_an_added_row_is_a_step_and_a_deleted_one_is_gone(heading):
    edit = Edit()
    edit.sheet.delete_rows(HEADER_ROW + 12)
    edit.sheet.insert_rows(HEADER_ROW + 10)
    edit.cell(10, heading).value = "職員交代"
    kinds = [step.task.kind for step in edit.plan.tracks[1].steps]
    steps = edit.read().steps
    assert [s.task.kind for s in steps] == [*kinds[:9], "shift-change", *kinds[9:11], *kinds[12:]]
    assert (steps[9].start, steps[9].heading) == (time(14), "職員交代")
    assert [step.number for step in steps] == list(range(1, 22))


def test_a_copied_row_takes_the_kind_of_its_new_title():
    edit = Edit()
    edit.sheet.append([cell.value for cell in edit.sheet[HEADER_ROW + 20]])
    edit.cell(22, "項番").value = 22
    edit.cell(22, "入力する内容").value = "被害情報入力"
    assert edit.read().steps[-1].task.kind == "damage"


def test_a_plan_from_a_single_table_comes_back_the_same():
    plan = read(SCRIPT).plan
    assert plan.tracks[0].name == "市町村"
    assert read_scenario(plan_workbook(plan), "x.xlsx").plan == plan


def test_an_inserted_row_with_only_an_event_is_a_step_of_its_own():
    edit = Edit()
    edit.sheet.insert_rows(HEADER_ROW + 9)
    edit.cell(9, "想定事象").value = "A地区で土砂崩れ"
    steps = edit.read().steps
    assert (len(steps), steps[8].event, steps[8].task.kind) == (22, "A地区で土砂崩れ", "receipt")


def test_a_steps_addressees_arrival_and_notes_are_edited_in_their_cells():
    edit = Edit("town-injects", "三木町")
    edited = {"付与元": "消防団", "付与方法": "無線", "想定時刻": "17:15", "進行役メモ": "誤報"}
    for heading, text in edited.items():
        edit.cell(2, heading).value = text
    fields = ("sender", "means", "story_time", "notes")
    assert edit.changes() == dict(zip(((2, each) for each in fields), edited.values(), strict=True))


def test_an_edited_expected_action_changes_the_form():
    edit = Edit("town-injects", "三木町")
    edit.cell(2, "進行役メモ").value = "狙い：前兆を聞く。\n期待する対応：被害情報を入力する。"
    assert edit.read().steps[1].task.kind == "damage"


def test_a_row_added_to_a_list_is_a_response_and_any_step_can_be_made_one():
    edit = Edit("town-injects", "三木町")
    edit.cell(1, "フォームの設定").value = "対応の記録"
    edit.sheet.insert_rows(HEADER_ROW + 2)
    edit.cell(2, "想定事象").value = "停電しています。"
    assert [step.task.kind for step in edit.read().steps[:2]] == ["response", "response"]
