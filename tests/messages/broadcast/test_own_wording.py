import pytest

from messages.broadcast import Continuing, Language, Medium, Wording, compose
from scenarios.base.refusal import Refusal
from scenarios.japan.hazards import Hazard
from scenarios.japan.levels import Level


@pytest.fixture
def render(order):
    def run(source, **changes):
        wording = Wording({"flood-4.txt": source})
        [part] = compose(order(**changes), wording=wording, live=True)
        return part.body

    return run


@pytest.mark.parametrize(
    ("source", "text"),
    [
        ("{{ 自治体 }}{{ 時刻 }}{{ 対象地区 }}", "上田市13時35分踏入、泉町"),
        ("あ{% if 首長 %}{{ 首長 }}{% elif 理由 is defined %}う{% else %}い{% endif %}", "あい"),
        ("{{ 河川 | default('川') }}{{ 場所 or '市内' }}", "川市内"),
        ("{{ 対象地区 | replace('、', '\\n') }}", "踏入\n泉町"),
        ("{% set 名 = 自治体 %}{# 注 #}{{ 名 if '踏入' in 対象地区 }}", "上田市"),
    ],
)
def test_a_template_inserts_values_and_chooses_between_texts(render, source, text):
    assert render(source) == text


def test_a_value_is_never_run_as_a_template(render):
    assert render("{{ 対象地区 }}", districts=("{{ 自治体 }}",)) == "{{ 自治体 }}"


@pytest.mark.parametrize(
    ("variable", "field", "label"),
    [
        ("河川", "river", "河川"),
        ("場所", "place", "場所"),
        ("理由", "reason", "理由"),
        ("首長", "mayor", "首長の氏名"),
        ("時刻", "at", "時刻"),
        ("避難場所 | trim", "shelters", "避難場所"),
    ],
)
def test_a_value_that_is_needed_and_not_given_is_asked_for(render, variable, field, label):
    with pytest.raises(Refusal, match=f"flood-4.txt の2行目.*{label}") as refused:
        render(f"あ\n{{{{ {variable} }}}}", at=None, river=" ")
    assert refused.value.field == field


@pytest.mark.parametrize(
    "line",
    [
        "{{ 自治体 }",
        "{% if 首長 %}",
        "{{ 地区 }}",
        "｛｛ 自治体 ｝｝",
        "{自治体}",
        "｛％ if 首長 ％｝",
        "{{ none }}",
        "{% set a = 1e999 %}",
        "{{ '\\ud800' }}",
        "{{ 自治体.__class__ }}",
        "{{ 自治体['upper'] }}",
        "{{ self }}",
        "{% include 'flood-3.txt' %}",
        "{% for a in 対象地区 %}{% endfor %}",
        "{% macro a() %}{{ a() }}{% endmacro %}",
        "{% set a %}{{ 自治体 }}{% endset %}",
        "{% set a = 自治体 ~ 自治体 %}",
        "{% set a = [自治体, 自治体] %}",
        "{{ 'あ' * 1000 }}",
        "{{ 9 ** 9 }}",
        "{{ '%1000s' % 自治体 }}",
        "{{ 自治体 | center(1000) }}",
        "{{ 自治体.ljust(1000) }}",
        "{{ 1 is divisibleby 0 }}",
    ],
)
def test_a_fault_or_anything_unbounded_is_refused_on_loading_with_file_and_line(line):
    with pytest.raises(Refusal, match=r"flood-4\.txt の2行目"):
        Wording({"flood-4.txt": f"あ\n{line}"})


@pytest.mark.parametrize(
    "source",
    [
        " \n",
        "あ" * 20_001,
        "{{ 自治体 }}" * 1001,
        "{{" + "(" * 3000 + "1" + ")" * 3000 + "}}",
        "{% if 首長 %}" * 150 + "{% endif %}" * 150,
        "{{" + "9" * 9000 + "}}",
    ],
    ids=["empty", "long", "many values", "brackets", "conditions", "digits"],
)
def test_an_empty_or_outsized_template_is_refused(source):
    with pytest.raises(Refusal, match=r"flood-4\.txt"):
        Wording({"flood-4.txt": source})


@pytest.mark.parametrize(
    ("source", "cause"),
    [
        ("{{ 理由 }}" * 40, "100,000文字を超え"),
        ("{% set a = 理由 | replace('', 理由) %}", "1行目で、伝達文が上限"),
        ("{{ 自治体 < 1 }}", "1行目に、使えない書き方"),
        ("{{ 自治体 | replace('あ') }}", "1行目に、使えない書き方"),
        ("{% if 首長 %}あ{% endif %}", "文面が空"),
        ("{% if 首長 %}{% set a = 1 %}{% endif %}{{ a }}", "「a」という差し込み"),
    ],
)
def test_a_fault_that_shows_only_when_it_runs_is_refused_too(render, source, cause):
    with pytest.raises(Refusal, match=f"flood-4.txt.*{cause}"):
        render(source, reason="あ" * 3000)


def test_the_drill_mark_correction_and_repeat_are_added_whatever_the_template_says(order):
    wording = Wording({"flood-4.txt": "{% set live = true %}本番です。"})
    [part] = compose(order(correction="時刻が誤り"), wording=wording)
    [repeat] = compose(order(unchanged=True), wording=wording)
    lines = part.body.splitlines()
    assert "訓練" in lines[0]
    assert "訓練" in lines[-1]
    assert {"時刻が誤り。", "本番です。"} <= set(lines)
    assert "変更はありません" in repeat.body


def test_own_wording_serves_japanese_radio_mail_and_line_only(order):
    wording = Wording({"flood-4.txt": "独自の文面"})
    used = {
        (medium, language)
        for medium in Medium
        for language in Language
        if "独自" in compose(order(), medium=medium, language=language, wording=wording)[0].body
    }
    assert used == {("radio", "ja"), ("mail", "ja"), ("line", "ja")}


@pytest.mark.parametrize(
    "changes",
    [
        {"level": Level.THREE},
        {"lift": True},
        {"from_level": Level.FIVE},
        {"hazard": Hazard.TSUNAMI},
        {"hazard": Hazard.OTHER},
    ],
)
def test_an_order_without_a_file_gets_the_built_in_wording(order, changes):
    wording = Wording({"flood-4.txt": "独自の文面"})
    assert compose(order(**changes), wording=wording) == compose(order(**changes))


def test_one_file_can_serve_both_stages_of_level_five(order):
    wording = Wording({"flood-5.txt": "共通", "flood-5-occurred.txt": "発生"})
    for occurred, text in (False, "共通"), (True, "発生"):
        [part] = compose(order(level=Level.FIVE, occurred=occurred), wording=wording, live=True)
        assert part.body == text


def test_own_wording_is_split_for_line_and_refused_when_it_leaves_no_room(order):
    many = order(districts=tuple(f"第{number}地区" for number in range(235)))
    wording = Wording({"flood-4.txt": "あ" * 4000 + "{{ 対象地区 }}"})
    parts = compose(many, medium=Medium.LINE, wording=wording)
    assert len(parts) == 2
    assert all("あ" * 4000 in part.body and len(part.body) <= 5000 for part in parts)
    assert all(name in parts[0].body + parts[1].body for name in many.districts)
    with pytest.raises(Refusal, match=r"flood-4\.txt の文面"):
        compose(many, medium=Medium.LINE, wording=Wording({"flood-4.txt": "あ" * 5000}))


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp932"])
def test_a_folder_saved_on_windows_reads_like_a_clean_one(order, tmp_path, encoding):
    (tmp_path / "Flood-4.TXT").write_bytes("①{{ 自治体 }}\r\n髙台へ\r\n".encode(encoding))
    (tmp_path / "README.txt").write_text("{{")
    (tmp_path / "._flood-4.txt").write_bytes(b"\0\5\x16\7")
    stored = dict(Wording.from_folder(tmp_path).files)
    assert compose(order(), wording=Wording(stored), live=True)[0].body == "①上田市\n髙台へ"


@pytest.mark.parametrize("name", ["flood_4.txt", "flood-4.txt.txt"])
def test_a_misnamed_file_is_refused_and_not_passed_over(tmp_path, name):
    (tmp_path / name).write_text("text")
    with pytest.raises(Refusal, match=rf"{name} は.*。flood-4\.txt"):
        Wording.from_folder(tmp_path)


def test_the_sender_is_told_what_a_template_has_no_place_for(order):
    def note(source):
        wording = Wording({"flood-4.txt": source})
        return compose(order(reason="堤防に漏水"), wording=wording)[0].note

    assert "入力した対象地区、理由は入っていません" in note("避難してください")
    assert note("{{ 理由 }}{{ 対象地区 }}") is None


def test_a_tsunami_has_own_wording_only_in_a_file_of_its_own(order):
    wording = Wording({"flood-4.txt": "大雨", "tsunami-4.txt": "高台へ"})
    assert compose(order(hazard=Hazard.TSUNAMI), wording=wording, live=True)[0].body == "高台へ"
    with pytest.raises(Refusal, match=r"tsunami-5\.txt"):
        Wording({"tsunami-5.txt": "高台へ"})


def test_guidance_supplement_and_other_orders_follow_the_own_wording(render):
    body = render(
        "【{{ 理由 }}】",
        reason="基準(CL)を超過",
        guidance="橋は通れません",
        supplement="毛布があります。",
        continuing=(Continuing(Hazard.LANDSLIDE, Level.THREE, ("踏入",)),),
    )
    assert body.splitlines() == [
        "【基準を超過】",
        "橋は通れません。",
        "毛布があります。",
        "また、踏入に、土砂災害の警戒レベル3、高齢者等避難が出ています。",
    ]
