"""From a step's words to its task. The phrasings are model-written."""

import pytest

from scenarios.plan.to_yaml import task_fields
from tests.scenarios.readers.scenario.scripts import HEADER, found, read, steps_of


def task(title, instruction="", event=""):
    return task_fields(steps_of(f'1,13:00,,{event},"{title}","{instruction}"')[0])


@pytest.mark.parametrize(
    ("title", "kind"),
    [
        ("警戒体制をとる", "deployment"),
        ("配備体制の解除", "stand-down"),
        ("災害警戒本部の設置を報告", "headquarters-open"),
        ("本部廃止", "headquarters-close"),
        ("避難者数の報告", "evacuees"),
        ("避難所の混雑状況を更新", "evacuees"),
        ("全避難所を閉鎖", "shelter-close"),
        ("避難所情報の訂正", "shelter-correction"),
        ("被害状況報告（第1報）", "damage"),
        ("給水のお知らせ", "notice"),
        ("災害名の変更", "disaster-name"),
        ("入力者の交代", "shift-change"),
        ("遅延連絡", "delay"),
        ("代行入力を依頼", "handover"),
        ("代行入力の終了", "handback"),
        ("県からのメールを受信", "receipt"),
        ("土砂災害警戒情報（警戒レベル4相当）発表", "receipt"),
        ("避難所開設準備", "confirm"),
        ("被害状況の確認", "confirm"),
        ("避難所開設状況の取りまとめ", "confirm"),
        ("避難所開設（避難者0名）", "shelter-open"),
        ("本部を設置し、県へ連絡", "headquarters-open"),
        ("警戒本部を廃止し災害対策本部を設置", "headquarters-open"),
        ("通常体制へ移行", "stand-down"),
        ("警報解除に伴い避難指示を解除", "lift"),
        ("大雨警報解除 避難指示解除", "lift"),
        ("避難指示の解除に伴う避難所閉鎖", "shelter-close"),
    ],
)
def test_a_title_gives_the_kind(title, kind):
    reading = read(HEADER, f"1,13:00,,,{title}")
    assert reading.plan.tracks[0].steps[0].task.kind == kind
    assert not found(reading, "unclassified")


@pytest.mark.parametrize(
    ("title", "level"),
    [
        ("警戒レベル３ 発令", 3),
        ("高齢者等避難の発令", 3),
        ("避難勧告 発令", 4),
        ("避難指示を緊急安全確保に引き上げ", 5),
        ("緊急安全確保を避難指示に引き下げ", 4),
    ],
)
def test_an_order_has_the_level_that_it_ends_on(title, level):
    assert task(title, "A地区") == {"kind": "order", "level": level, "districts": ["A"]}


@pytest.mark.parametrize(
    ("instruction", "districts"),
    [
        ("Ａ 地区及びＢ 地区", "A B"),
        ("A〜C地区", "A B C"),
        ("A・B両地区", "A B"),
        ("地区A、地区B", "A B"),
        ("対象地区：A、B に発令", "A B"),
        ("対象地区：内町、新町", "内町 新町"),
        ("A地区（B地区は高齢者等避難を継続）", "A"),
        ("A地区 ※B地区には出さない", "A"),
        ("川沿いの首里地区および真和志地区", "首里地区 真和志地区"),
        ("市内首里地区", "首里地区"),
        ("みどり台地区、第2地区", "みどり台地区 第2地区"),
        ("市内全域", "全域"),
        ("○○地区", ""),
        ("その地区", ""),
        ("対象地区：任意", ""),
        ("A地区の全域に発令", "A"),
        ("沿岸部全域", ""),
        ("沼津市全域", "全域"),
        ("A地区に発令。B地区には発令しない", "A"),
        ("A地区（削除しないこと）", "A"),
        ("A地区（避難所は開設済み）", "A"),
        ("A地区 避難先：B地区公民館", "A"),
        ("A地域、B区域", "A B"),
        ("地区A～C", "A B C"),
        ("本町・元町の2地区", "本町地区 元町地区"),
        ("レベル4 対象地区：本町、元町（120世帯） 理由：大雨", "本町 元町"),
        ("対象地区：中央地区、本町", "中央地区 本町"),
        ("対象地区：中央地区 のみ", "中央地区"),
    ],
)
def test_districts_are_those_that_the_words_name(instruction, districts):
    assert task("避難指示 発令", instruction).get("districts", []) == districts.split()


@pytest.mark.parametrize(
    ("title", "instruction", "fields"),
    [
        ("A地区に避難指示、C地区に高齢者等避難", "", {"also": [{"level": 3, "districts": ["C"]}]}),
        ("避難指示", "全域（A地区を除く）", {"districts": ["全域"], "except": ["A"]}),
        ("避難指示", "A地区は継続（変更なし）", {"districts": ["A"], "unchanged": True}),
        (
            "避難指示",
            "A地区\n理由：川の氾濫のおそれ",
            {"reason": "川の氾濫のおそれ", "hazard": "flood"},
        ),
        ("避難情報発令", "対象地区: A\n警戒レベル: 3", {"level": 3, "districts": ["A"]}),
        ("発令地区の訂正", "正：B地区 誤：A地区", {"wrong": ["A"], "right": ["B"]}),
        ("避難情報 訂正", "A地区ではなくB地区", {"wrong": ["A"], "right": ["B"]}),
        ("避難情報の入力", "A地区の避難指示を解除", {"kind": "lift", "districts": ["A"]}),
        ("避難情報の入力", "警報解除後もA地区に避難指示", {"kind": "order", "level": 4}),
        ("避難指示", "A地区\n区分: 解除", {"kind": "lift", "districts": ["A"]}),
        ("避難指示解除", "A地区（B地区は解除しない）", {"districts": ["A"]}),
        ("避難指示解除", "A地区以外", {"districts": ["全域"], "except": ["A"]}),
        ("避難情報の入力", "A地区に警戒レベル4。解除は後ほど", {"kind": "order"}),
        ("避難情報の入力", "A地区に避難指示（誤りは訂正で対応）", {"kind": "order"}),
        ("災害対策本部設置情報", "解散を入力", {"kind": "headquarters-close"}),
        ("災害対策本部設置情報", "設置日時を入力", {"kind": "headquarters-open"}),
        ("避難指示解除", "全て", {"districts": ["全域"]}),
        ("避難所の閉鎖", "A地区を除く全ての避難所", {"districts": []}),
        ("避難所の閉鎖", "本町小学校", {"districts": []}),
        ("解除", "項目: 体制", {"kind": "stand-down"}),
        ("避難情報の全解除", "", {"kind": "lift", "districts": ["全域"]}),
        ("避難所を開設", "A地区に2か所、B地区に1か所", {"districts": ["A", "A", "B"]}),
        ("避難所を開設", "A地区に12か所", {"districts": ["A"] * 12}),
        ("避難所情報（第1報）", "A地区に開きます", {"kind": "shelter-open", "districts": ["A"]}),
        ("避難者数を入力し、C地区の避難所を閉鎖", "", {"kind": "evacuees", "close": ["C"]}),
        ("災害名の登録", "「台風第5号」", {"name": "台風第5号"}),
    ],
)
def test_the_details_of_a_task_come_from_its_words(title, instruction, fields):
    given = task(title, instruction)
    assert {key: given.get(key) for key in fields} == fields


def test_an_order_is_for_the_hazard_that_the_events_last_spoke_of():
    _, order = steps_of("1,13:00,,高潮警報発表,,", "2,13:05,,,避難指示,A地区")
    assert order.task.hazard == "surge"


@pytest.mark.parametrize(
    ("title", "code"),
    [
        ("昼食", "unclassified"),
        ("避難情報の発令", "unclassified"),
        ("避難指示を発令しない", "unclassified"),
        ("避難指示の伝達文を作成", "unclassified"),
        ("避難指示の撤回", "unclassified"),
        ("避難指示の発令を助言", "unclassified"),
        ("避難指示を発令し、避難所を開設", "several-acts"),
        ("高齢者等避難を解除し避難指示を発令", "several-acts"),
    ],
)
def test_words_that_leave_doubt_become_a_confirmation_and_the_user_is_told(title, code):
    reading = read(HEADER, f"1,13:00,,,{title},A地区")
    (step,) = reading.plan.tracks[0].steps
    assert (step.task.kind, step.title, step.instruction) == ("confirm", title, "A地区")
    assert [(each.step, each.place.row) for each in found(reading, code)] == [(1, 2)]


@pytest.mark.parametrize(
    ("note", "proxy", "unnamed"),
    [
        ("（三木町：代理入力）", ("三木町",), False),
        ("※三木町の分は県が代行入力", ("三木町",), False),
        ("※一部は県が代行入力", (), True),
    ],
)
def test_a_note_names_whom_the_prefecture_enters_for(note, proxy, unnamed):
    reading = read("市町村名,高松市、三木町", HEADER, f"1,13:00,,,避難指示,A地区{note}")
    assert reading.plan.tracks[0].steps[0].proxy == proxy
    assert bool(found(reading, "proxy-unnamed")) is unnamed


def test_a_lifeline_operators_table_is_read_in_its_own_terms():
    rows = ["1,13:00,,,停電の発生", "2,13:10,,,復旧見込み", "3,13:20,,,復旧"]
    (track,) = read("区分,ライフライン", "参加者,訓練電力", HEADER, *rows).plan.tracks
    assert [step.task.phase for step in track.steps] == ["新規", "経過", "回復"]


def script(*acts):
    rows = (f"{n},13:{n:02},,,{act}" for n, act in enumerate(acts, start=1))
    reading = read("市町村名,高松市", HEADER, *rows)
    errors = [(each.code, each.step) for each in reading.findings if each.severity == "error"]
    return [step.task for step in reading.plan.tracks[0].steps], errors


def test_shelters_without_a_district_open_where_orders_are_in_force():
    tasks, errors = script(
        "避難所開設", "避難指示,A地区、B地区", "避難情報訂正,B地区→C地区", "避難所開設"
    )
    assert tasks[3].districts == ("A", "C")
    assert errors == [("missing-district", 1)]


def test_an_earlier_headquarters_leaves_the_form_to_the_main_one():
    tasks, errors = script("警戒本部設置", "災害対策本部へ移行", "対策本部廃止", "警戒本部廃止")
    kinds = ["confirm", "headquarters-open", "headquarters-close", "confirm"]
    assert ([task.kind for task in tasks], errors) == (kinds, [])


@pytest.mark.parametrize("words", ["B地区をレベル3からレベル4へ", "B地区 高齢者等避難→避難指示"])
def test_raising_a_district_that_has_no_order_is_an_error(words):
    _, errors = script("高齢者等避難,A地区", f"避難指示,{words}")
    assert errors == [("district-not-under-order", 2)]
    assert script("高齢者等避難,B地区", f"避難指示,{words}")[1] == []
