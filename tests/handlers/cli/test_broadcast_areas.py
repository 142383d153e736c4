import pytest

ORDER = (
    *("broadcast", "--municipality", "三原村", "--hazard", "flood", "--level", "4"),
    *("--medium", "mail", "--district", "宮ノ川", "--district", "柚ノ木"),
)


def test_districts_are_grouped_by_the_imported_areas(kunren, tmp_path):
    listed = tmp_path / "地区.csv"
    listed.write_text("市区町村名,地域,地区名\n三原村,東部,宮ノ川\n三原村,西部,柚ノ木\n", "utf-8")
    assert kunren("districts", "import", listed).status == 0

    result = kunren(*ORDER)

    assert "東部：宮ノ川\n西部：柚ノ木" in result.out
    assert result.err == ""


def test_no_database_is_left_behind_where_there_was_none(kunren, tmp_path):
    result = kunren(*ORDER)

    assert (result.status, result.err) == (0, "")
    assert list(tmp_path.iterdir()) == []


@pytest.mark.parametrize("url", ["sqlite:///{damaged}", "not a url"])
def test_a_database_that_cannot_be_read_does_not_stop_the_text(kunren, tmp_path, monkeypatch, url):
    damaged = tmp_path / "damaged.db"
    damaged.write_text("これはデータベースではありません。" * 100, "utf-8")
    monkeypatch.setenv("DATABASE_URL", url.format(damaged=damaged))

    result = kunren(*ORDER, "--live")

    assert (result.status, "宮ノ川、柚ノ木" in result.out) == (0, True)
    assert "地域分けを使わずに" in result.err
    assert "DATABASE_URL" in result.err
