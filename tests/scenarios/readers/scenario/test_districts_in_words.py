"""Which places a row orders, lifts or leaves alone. Phrasings are model-written."""

import pytest

from tests.scenarios.readers.scenario.one_row import doubts, outline, row, task
from tests.scenarios.readers.scenario.scripts import found, read


@pytest.mark.parametrize(
    ("title", "instruction", "expected"),
    [
        ("斗賀野・尾川・黒岩地区に高齢者等避難を発令", "", "order 3:斗賀野地区,尾川地区,黒岩地区"),
        ("避難指示 発令", "斗賀野・尾川地区", "order 4:斗賀野地区,尾川地区"),
        (
            "川沿いの斗賀野、尾川及び黒岩地区に避難指示を発令する",
            "",
            "order 4:斗賀野地区,尾川地区,黒岩地区",
        ),
        ("避難指示を斗賀野、尾川地区に発令", "", "order 4:斗賀野地区,尾川地区"),
        ("斗賀野と尾川の両地区に避難指示", "", "order 4:斗賀野地区,尾川地区"),
        ("斗賀野や尾川地区に避難指示", "", "order 4:斗賀野地区,尾川地区"),
        ("避難指示", "斗賀野 尾川 黒岩地区", "order 4:斗賀野地区,尾川地区,黒岩地区"),
        ("避難指示", "斗賀野／尾川／黒岩の3地区に発令", "order 4:斗賀野地区,尾川地区,黒岩地区"),
        (
            "つつじが丘・さくら台・みなと地区に避難指示",
            "",
            "order 4:つつじが丘地区,さくら台地区,みなと地区",
        ),
        ("避難指示をさくら台、井の口地区に発令", "", "order 4:さくら台地区,井の口地区"),
        ("本町1丁目・2丁目に避難指示", "", "order 4:本町1丁目,本町2丁目"),
        (
            "本町一〜三丁目、黒岩地区に避難指示",
            "",
            "order 4:本町一丁目,本町二丁目,本町三丁目,黒岩地区",
        ),
        ("本町・栄町自治会に避難指示を発令", "", "order 4:本町自治会,栄町自治会"),
        ("本町、栄町に避難指示を発令", "", "order 4:本町,栄町"),
        ("A地区、本町に避難指示を発令", "", "order 4:A,本町"),
        ("避難指示", "本部を設置、黒岩地区に発令", "order 4:黒岩地区"),
        ("避難指示", "高齢者・障害者、A地区", "order 4:A"),
        ("高齢者等避難（A地区）", "", "order 3:A"),
        ("避難指示（本町、栄町）", "", "order 4:本町,栄町"),
        ("避難指示", "対象：本町", "order 4:本町"),
        ("避難指示（対象：本町）", "", "order 4:本町"),
        ("避難指示 対象：本町、栄町", "", "order 4:本町,栄町"),
        ("避難指示", "対象地区：本町\n栄町", "order 4:本町,栄町"),
        ("避難指示", "対象地区: A地区\n担当: 総務課", "order 4:A"),
        ("避難指示", "対象：斗賀野・尾川・黒岩地区", "order 4:斗賀野地区,尾川地区,黒岩地区"),
        ("避難指示", "全市", "order 4:全域"),
        ("全町に避難指示", "", "order 4:全域"),
        ("避難指示", "対象：全村", "order 4:全域"),
        ("避難指示", "市内全地区", "order 4:全域"),
        ("町内一円に高齢者等避難", "", "order 3:全域"),
        ("高松市全域に避難指示", "", "order 4:全域"),
        ("黒岩全域に避難指示", "", "order 4:黒岩"),
        ("避難情報 全解除", "A地区は継続", "lift 全域-A"),
        ("避難指示 解除", "A地区は解除しない（継続）", "lift 全域-A"),
        ("B地区の避難指示を解除。A地区は解除しない", "", "lift B"),
        ("A地区に高齢者等避難を発令する", "", "order 3:A"),
        ("避難情報を全解除する", "", "lift 全域"),
        (
            "・B地区の消防団に連絡する\n・A地区に避難指示を発令する\n・高齢者等避難との違いを説明する",
            "",
            "order 4:A",
        ),
        ("①水位を確認する②A地区に避難指示を発令する③住民へ周知する", "", "order 4:A"),
        ("避難指示\n解除", "A地区", "lift A"),
        ("避難指示の発令・伝達", "A地区", "order 4:A"),
        ("上町・中町・下町地区へ避難指示を出す", "", "order 4:上町地区,中町地区,下町地区"),
        ("直ちに大和田、小和田地区に緊急安全確保を発令", "", "order 5:大和田地区,小和田地区"),
        (
            "警戒レベル3 発令",
            "対象は東山、西山、北谷の各地区",
            "order 3:東山地区,西山地区,北谷地区",
        ),
        (
            "高齢者等避難の発令（ひかり台・あおば・宮の前地区）",
            "",
            "order 3:ひかり台地区,あおば地区,宮の前地区",
        ),
        ("避難指示発令", "旭町2丁目、3丁目及び緑町1丁目", "order 4:旭町2丁目,旭町3丁目,緑町1丁目"),
        ("桜ヶ丘および若葉町内会に対し避難指示を発令する", "", "order 4:桜ヶ丘町内会,若葉町内会"),
        ("避難指示", "堤防越水、下河原地区に発令", "order 4:下河原地区"),
        ("避難指示", "区長へ電話、黒岩地区に発令", "order 4:黒岩地区"),
        ("避難指示", "要支援者、妊産婦、B地区の住民", "order 4:B"),
        ("長浜・御畳瀬地区の避難指示を解除", "", "lift 長浜地区,御畳瀬地区"),
        ("避難指示【港町、浜町】", "", "order 4:港町,浜町"),
        ("避難指示", "発令対象：新田、古市", "order 4:新田,古市"),
        ("避難指示", "対象区域：大字上野、大字下野", "order 4:大字上野,大字下野"),
        ("避難指示", "第1・第2・第3地区", "order 4:第1地区,第2地区,第3地区"),
        ("避難指示", "一の瀬・二ノ宮地区（計320世帯）", "order 4:一の瀬地区,二ノ宮地区"),
        ("村内全域に避難指示を発令", "", "order 4:全域"),
        ("高齢者等避難（全町）", "", "order 3:全域"),
        ("避難指示", "市内の全ての地区", "order 4:全域"),
        ("全市（A地区を除く）に避難指示", "", "order 4:全域-A"),
        ("避難情報をすべて解除", "ただしC地区は引き続き避難指示", "lift 全域-C"),
        ("A地区は解除せず、B地区の避難指示を解除する", "", "lift B"),
        ("警戒レベル4「避難指示」をC地区に発令すること", "", "order 4:C"),
        ("B地区の高齢者等避難を避難指示へ引き上げる", "", "order 4:B"),
        ("A地区を対象に、緊急安全確保を速やかに発令できるか", "", "order 5:A"),
        ("○現地の状況を消防に確認\n○C地区へ避難指示を発令\n○防災無線で広報", "", "order 4:C"),
        (
            "浸水のおそれがある今井・塚原・中島地区に警戒レベル4を発令",
            "",
            "order 4:今井地区,塚原地区,中島地区",
        ),
        (
            "避難指示の発令",
            "対象は、しらかば台、もみじ野の2地区",
            "order 4:しらかば台地区,もみじ野地区",
        ),
        ("春日、古市並びに国分地区へ高齢者等避難", "", "order 3:春日地区,古市地区,国分地区"),
        ("避難指示（南町3～5丁目）", "", "order 4:南町3丁目,南町4丁目,南町5丁目"),
        ("避難指示", "大手町自治会、城山自治会", "order 4:大手町自治会,城山自治会"),
        ("避難指示", "雨量が基準を超過、山田地区が対象", "order 4:山田地区"),
        ("避難指示", "自主防災会と協力、山田地区に発令", "order 4:山田地区"),
        ("避難指示", "隣の山田地区にも発令", "order 4:山田地区"),
        (
            "山田・川辺両地区に避難指示、田代地区に高齢者等避難を発令",
            "",
            "order 4:山田地区,川辺地区 3:田代地区",
        ),
        ("高齢者等避難", "対象：中央町", "order 3:中央町"),
        ("緊急安全確保　発令（対象　新町）", "", "order 5:新町"),
        ("全村に高齢者等避難を発令する", "", "order 3:全域"),
        ("避難指示", "区域：町内全域", "order 4:全域"),
        ("全地区の避難指示を解除（D地区は継続）", "", "lift 全域-D"),
        ("C地区の住民に避難指示を発令する", "", "order 4:C"),
        ("避難指示（警戒レベル4）をB地区へ発令し、エリアメールで伝える", "", "order 4:B"),
        ("■A地区への避難指示の発令\n■消防団への広報依頼", "", "order 4:A"),
        ("避難指示", "A地区。地元自治会と各町内会に連絡", "order 4:A"),
        ("避難指示", "A地区。旭自治会に連絡", "order 4:A"),
        ("避難指示", "対象は本町1丁目です", "order 4:本町1丁目"),
        ("本町に避難指示、栄町に高齢者等避難", "", "order 4:本町 3:栄町"),
        ("避難指示を解除します。", "A地区", "lift A"),
        ("避難指示を発令する（A地区）", "", "order 4:A"),
        (
            "海沿いの須賀・浜田・小島の各地区に避難指示を発令",
            "",
            "order 4:須賀地区,浜田地区,小島地区",
        ),
        ("高齢者等避難発令", "対象地区：梅が丘、すみれ台１丁目", "order 3:梅が丘,すみれ台1丁目"),
        ("市長の判断で、大野及び小野地区に緊急安全確保を出す", "", "order 5:大野地区,小野地区"),
        ("避難指示（元町・西町・駅前）", "", "order 4:元町,西町,駅前"),
        ("避難指示 発令", "対象：市内全域", "order 4:全域"),
        ("避難指示の解除", "A地区以外。A地区は継続", "lift 全域-A"),
    ],
)
def test_an_order_is_for_every_place_of_its_list_and_no_other(title, instruction, expected):
    reading = row(title, instruction)
    assert (outline(reading), doubts(reading)) == (expected, [])


@pytest.mark.parametrize(
    ("title", "instruction", "event"),
    [
        ("避難指示", "対象：高齢者", ""),
        ("避難指示", "対象：高松市", ""),
        ("避難指示", "全市町村が入力", ""),
        ("三木町に避難指示", "", ""),
        ("避難指示", "各市町村", ""),
        ("避難指示を発令する", "", "町内全域で雨が強まる"),
    ],
)
def test_people_and_whole_municipalities_are_no_districts(title, instruction, event):
    reading = row(title, instruction, event)
    assert task(reading).districts == ()
    assert found(reading, "missing-district")


@pytest.mark.parametrize(
    ("title", "instruction", "word"),
    [
        ("避難指示", "A地区、鹿伏", "鹿伏"),
        ("A地区に避難指示", "B地区にも発令", "B地区"),
        ("避難指示", "押上・上阿久津・きぬの里地区", "上阿久津"),
        ("避難指示（大浜、高台、栄）", "", "高台"),
    ],
)
def test_a_word_that_may_be_a_district_is_never_dropped_in_silence(title, instruction, word):
    (finding,) = found(row(title, instruction), "district-left-out")
    assert word in finding.message.partition("とし、")[2]
    assert (finding.severity, finding.step) == ("warning", 1)


def test_a_name_before_a_comma_takes_the_next_ones_ending_and_the_user_is_told():
    (finding,) = found(row("尾川、黒岩地区に避難指示"), "district-list")
    assert "尾川地区、黒岩地区" in finding.message
    (mistaken,) = found(row("避難指示", "サイレン吹鳴、川端地区に発令"), "district-list")
    assert (mistaken.severity, "サイレン吹鳴地区" in mistaken.message) == ("warning", True)
    assert not found(row("尾川・黒岩地区に避難指示"), "district-list")


@pytest.mark.parametrize(
    ("title", "event", "expected"),
    [
        ("避難指示を発令する", "A地区で斜面に亀裂", "order 4:A"),
        ("当該地区に避難指示を発令する", "A地区で斜面に亀裂", "order 4:A"),
        (
            "同地区へ高齢者等避難を発令",
            "本郷・川内地区で水路があふれそうだ",
            "order 3:本郷地区,川内地区",
        ),
        ("対象地区に緊急安全確保を発令する", "D地区で堤防が決壊した", "order 5:D"),
        ("A地区の住民に連絡し、避難指示を発令する", "", "order 4:A"),
        ("避難所を開設する", "B地区の住民が役場に来ている", "shelter-open B"),
    ],
)
def test_an_act_without_a_district_takes_its_rows_and_the_user_is_told(title, event, expected):
    reading = row(title, event=event)
    assert (outline(reading), doubts(reading)) == (expected, ["district-assumed"])


@pytest.mark.parametrize(
    ("title", "instruction"),
    [
        ("避難指示 継続", "A地区は解除しない"),
        ("避難指示（継続）", "A地区は解除しない"),
        ("避難情報", "継続。A地区は解除しない"),
        ("避難指示を継続する", "B地区についても解除はしない"),
        ("避難情報の継続", "C地区は解除しません"),
    ],
)
def test_an_order_that_goes_on_is_neither_lifted_nor_short_of_a_district(title, instruction):
    reading = row(title, instruction)
    assert task(reading).kind == "confirm"
    assert not found(reading, "missing-district")


@pytest.mark.parametrize(
    ("title", "instruction", "expected"),
    [
        ("避難指示 一部解除", "A地区以外を解除。A地区は引き続き発令中", "lift 全域-A"),
        ("A地区以外を解除", "", "lift 全域-A"),
        ("避難指示を解除", "A地区については解除しないこと", "lift 全域-A"),
        ("避難指示 解除", "B地区（A地区は未解除）", "lift B"),
        ("避難指示 解除", "B地区（A地区はそのまま）", "lift B"),
        ("避難指示 解除", "B地区。A地区は見送る", "lift B"),
        ("避難指示 解除", "B地区。A地区の解除は見送る", "lift B"),
        ("避難指示 解除", "B地区は解除、A地区は継続", "lift B"),
        ("避難指示 解除", "解除：B地区　継続：A地区", "lift B"),
        ("避難指示 解除", "B地区→解除、A地区→据え置き", "lift B"),
        ("A地区の土砂災害に関する避難指示を解除", "", "lift A"),
        ("避難指示", "A地区（高齢者等避難 発令中）", "order 4:A"),
        ("A地区に発令中の避難指示を解除", "", "lift A"),
        ("避難情報 全解除", "本町は継続", "lift 全域-本町"),
        ("避難指示", "市内全域（D地区は対象外）", "order 4:全域-D"),
        ("避難指示", "A地区（B地区は高齢者等避難）", "order 4:A 3:B"),
        ("避難所開設", "A地区の公民館（B地区は開設済み）", "shelter-open A"),
        ("避難所開設", "A地区は本町小学校、B地区は南公民館", "shelter-open A,B"),
        ("避難指示", "A地区。全市に防災無線で周知", "order 4:A"),
        ("避難指示", "A地区（市内全域に緊急速報メールを配信）", "order 4:A"),
        ("避難指示", "A地区　周知範囲：市内全域", "order 4:A"),
        ("避難指示", "対象：本町（避難先はC地区）", "order 4:本町"),
    ],
)
def test_a_place_that_stays_or_is_another_verbs_is_no_target(title, instruction, expected):
    reading = row(title, instruction)
    assert (outline(reading), doubts(reading)) == (expected, [])


@pytest.mark.parametrize(
    ("title", "instruction", "expected", "word"),
    [
        ("避難指示 解除", "B地区。A地区は様子を見る", "lift B", "A地区"),
        ("避難指示 解除", "B地区。A地区も近く解除の見込み", "lift B", "A地区"),
        ("避難指示 解除", "B地区（A地区：危険なため不可）", "lift B", "A地区"),
        ("避難指示 解除", "B地区。残るのはA地区", "lift B", "A地区"),
        ("避難指示 解除", "B地区（発令を続ける地区：A地区）", "lift B", "A地区"),
        ("避難指示", "A地区。応援職員の集合場所はC地区", "order 4:A", "C地区"),
        ("避難指示 解除", "B地区。A地区の解除は明日", "lift B", "A地区"),
        ("避難指示 解除", "A地区は水位が下がった", "lift ", "A地区"),
        ("避難指示 解除", "A地区を飛ばして解除", "lift ", "A地区"),
        ("避難指示 解除", "A地区以外は継続", "lift ", "A地区"),
        ("避難指示 解除", "B地区　A地区は継続", "lift 全域-B,A", "B地区"),
        ("避難情報 全解除", "A地区は様子を見る", "lift 全域-A", "A地区"),
        ("避難情報 全解除", "沿岸部を除く", "lift 全域", "沿岸部"),
        ("避難指示", "市内全域。A地区は特に危険", "order 4:全域", "A地区"),
        ("避難指示", "B地区。C地区へ避難させる", "order 4:B", "C地区"),
        ("避難指示", "B地区。全町へエリアメールを送る", "order 4:B", "全域"),
        ("避難指示", "対象：栄町の高齢者施設を含む全世帯", "order 4:栄町", "栄町"),
        ("避難指示", "対象地区：本町の川より東", "order 4:本町の川より東", "本町の川より東"),
    ],
)
def test_what_is_said_of_a_place_and_not_understood_is_pointed_out(
    title, instruction, expected, word
):
    reading = row(title, instruction)
    (finding,) = found(reading, "district-unclear")
    assert (outline(reading), finding.severity) == (expected, "warning")
    assert finding.message.startswith(f"「{word}」")


@pytest.mark.parametrize(
    ("title", "instruction", "expected"),
    [
        ("避難指示", "対象地区: 町内全世帯", "order 4:全域"),
        ("避難指示", "高松市全域", "order 4:全域"),
        ("避難指示", "【対象】本町", "order 4:本町"),
        ("避難指示", "本町を対象に", "order 4:本町"),
        ("避難指示", "発令対象＝大字氷上、大字田中", "order 4:大字氷上,大字田中"),
        ("避難指示", "対象地域：本町、栄町　計300世帯", "order 4:本町,栄町"),
        ("避難指示", "対象：若葉台にお住まいの方", "order 4:若葉台"),
        ("避難指示", "対象地区：本町　防災無線で周知", "order 4:本町"),
        ("避難指示", "立石・三奈木小学校区", "order 4:立石小学校区,三奈木小学校区"),
        ("①本部設置", "", "headquarters-open"),
        ("④解除", "対象地区: A地区", "lift A"),
        ("本部設置", "5分以内に入力すること", "headquarters-open"),
        ("避難指示 発令（10分以内）", "A地区", "order 4:A"),
        ("避難指示", "対象地区：本町　10分以内", "order 4:本町"),
        ("避難指示", "A地区は5分以内に入力すること", "order 4:A"),
    ],
)
def test_labels_counts_and_time_limits_are_no_part_of_the_area(title, instruction, expected):
    reading = row(title, instruction)
    assert (outline(reading), doubts(reading)) == (expected, [])


def test_a_district_is_never_widened_to_the_whole_municipality():
    reading = row("避難指示", "A地区（全域）")
    assert (outline(reading), doubts(reading)) == ("order 4:A", ["district-left-out"])


@pytest.mark.parametrize(
    ("place", "doubts"),
    [
        ("三木町全域", 0),
        ("香川県三木町の全域", 0),
        ("町内全域", 0),
        ("栄町全域", 1),
        ("北区全域", 1),
    ],
)
def test_the_whole_of_another_name_than_the_towns_is_pointed_out(place, doubts):
    reading = read("市町村名,三木町", "時刻,内容,備考", f"9:00,避難指示 発令,{place}")
    assert len(found(reading, "district-unclear")) == doubts
