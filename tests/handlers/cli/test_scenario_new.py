import pytest

from scenarios.plan.from_yaml import load_plan
from scenarios.plan.standard import even_groups, standard_plan


@pytest.fixture
def out(tmp_path):
    return tmp_path / "訓練.yaml"


@pytest.fixture
def new(kunren, out):
    def run(prefecture, groups, to=out):
        return kunren(
            "scenario", "new", "--prefecture", prefecture, "--groups", groups, "--out", to
        )

    return run


@pytest.mark.slow
@pytest.mark.parametrize("groups", [14, 179])
def test_the_file_loads_as_the_standard_drill_with_its_script_written_once(new, out, groups):
    result = new("北海道", groups)
    assert (result.status, result.err) == (0, "")
    assert f"北海道の179市区町村、{groups}グループ" in result.out
    assert load_plan(str(out)) == standard_plan("北海道", even_groups("北海道", groups))
    assert out.read_text("utf-8").count("kind: shift-change") == 1


def test_one_large_group_is_written_with_a_warning_that_all_send_at_once(new, out):
    result = new("高知", 1)
    assert result.status == 0
    assert "34市町村が一斉に" in result.err
    assert load_plan(str(out)).prefecture == "高知県"


@pytest.mark.parametrize(
    ("prefecture", "groups", "words"),
    [
        ("高知県", 0, "1から34まで"),
        ("高知県", -1, "1から34まで"),
        ("高知県", 35, "1から34まで"),
        ("高地県", 3, "高知県"),
    ],
)
def test_a_refusal_names_the_fix_and_leaves_an_earlier_file_alone(
    new, out, prefecture, groups, words
):
    out.write_text("earlier")
    result = new(prefecture, groups)
    assert (result.status, result.out, out.read_text()) == (1, "", "earlier")
    assert words in result.err


def test_a_folder_is_refused_as_the_output(new, tmp_path):
    result = new("高知県", 5, to=tmp_path)
    assert result.status == 1
    assert str(tmp_path) in result.err
