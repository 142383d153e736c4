import pytest

from scenarios.base.model import Model, Name
from scenarios.base.refusal import Refusal
from scenarios.base.yaml_file import MAX_BYTES, parse_yaml, read_yaml


class Gauge(Model):
    name: Name
    height: float = 0


class River(Model):
    gauges: tuple[Gauge, ...]


def parsed(text):
    return parse_yaml(text.encode(), "a.yaml")


def refusal_of(text):
    with pytest.raises(Refusal) as refused:
        parsed(text).validate(River)
    return refused.value.message


def test_scalars_stay_as_written():
    data = parsed("at: 13:25\ncode: 011002\nanswer: no\nday: 2027-05-21").data
    assert data == {"at": "13:25", "code": "011002", "answer": "no", "day": "2027-05-21"}


def test_a_blank_value_is_the_same_as_none_written():
    assert parsed("a:\nb: ~\nc: ''").data == {"c": ""}
    assert parsed("{𠮷田: 1, 'b' : , 高さ: ~}").data == {"𠮷田": "1"}


def test_a_mapping_overrides_what_it_merges_wherever_the_merge_stands():
    data = parsed("a: &a {x: 1, y: 2}\nb: {y: 3, <<: *a}").data
    assert data["b"] == {"x": "1", "y": "3"}


def test_a_python_tag_builds_nothing():
    assert parsed("a: !!python/object/apply:builtins.len [x]").data == {"a": ["x"]}


@pytest.mark.parametrize("encoding", ["utf-8-sig", "cp932", "utf-16"])
def test_a_file_saved_on_windows_reads_like_a_clean_one(encoding):
    data = "gauges:\r\n  - name: 生田\r\n".encode(encoding)
    assert parse_yaml(data, "a.yaml").data == {"gauges": [{"name": "生田"}]}


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("gauges:\n  - name: a\n  - name: b\n    height: 高い", "4行目: height には数を"),
        ("gauges:\n  - name: a\n  - height: 1", "3行目: name がありません"),
        ("gauges:\n  - name: a\n    hieght: 1", "3行目: hieght という項目はありません"),
        ("gauges:\n  - name: a\n    name: b", "3行目: name が2回"),
        ("gauges:\n\t- name: a", "2行目: YAML として読めません。字下げにタブ"),
        ("a: 1\nb：2\n\nc: 3", "2行目: YAML として読めません。項目名のあとが全角"),
        ("a:\u00a01\nb: 2", "1行目: YAML として読めません。項目名のあとが全角"),
        ("gauges: [a\n", "1行目: YAML として読めません"),
        ("gauges: *nowhere", "1行目: YAML として読めません"),
        ("gauges: []\n---\ngauges: []", "2行目: YAML として読めません"),
        ("gauges:\n  - name: {{名前}}", "2行目: 項目名が文字になっていません"),
        ("gauges:\n  - {name: 生田, height: 1,200}", "2行目: 「200」が「項目名: 値」の形に"),
        ("gauges:\n  - {name: 生田, 依田橋 }", "2行目: 「依田橋」が"),
        ("gauges:\n  - {name: 生田, height:4}", "2行目: 「height:4」が"),
        ("gauges: \x07", "制御文字"),
        ("ただの文", "ファイル全体"),
        ("# 注記だけ\n", "空です"),
        ("[" * 500 + "]" * 500, "入れ子が深すぎます"),
        ("gauges: &self [*self]", "入れ子が深すぎます"),
    ],
    ids=lambda value: value[:20],
)
def test_a_fault_is_refused_with_its_file_place_and_cause(text, words):
    message = refusal_of(text)
    assert message.startswith("a.yaml")
    assert words in message


def test_many_faults_are_cut_to_five_and_a_count():
    lines = refusal_of("gauges:\n" + "  - {}\n" * 8).splitlines()
    assert (len(lines), lines[-1]) == (6, "ほか3件")


def test_aliases_that_multiply_are_refused():
    levels = (f"a{n}: &a{n} [{', '.join([f'*a{n - 1}'] * 10)}]" for n in range(1, 10))
    assert "大きすぎます" in refusal_of("\n".join(["a0: &a0 x", *levels]))


def test_a_long_text_counts_once_for_each_alias_of_it():
    assert "大きすぎます" in refusal_of(f"a: &a {'x' * 100_000}\nb: [{'*a,' * 500}]")


def test_too_many_values_are_refused_before_the_rest_is_parsed(monkeypatch):
    monkeypatch.setattr("scenarios.base.yaml_file.MAX_VALUES", 10)
    assert "大きすぎます" in refusal_of("gauges: [" + "a, " * 20 + "}")


def test_an_oversized_upload_is_refused():
    assert "大きすぎます" in refusal_of("#" * (MAX_BYTES + 1))


def test_a_missing_file_is_refused_by_name(tmp_path):
    with pytest.raises(Refusal, match=r"none\.yaml が見つかりません"):
        read_yaml(tmp_path / "none.yaml")
