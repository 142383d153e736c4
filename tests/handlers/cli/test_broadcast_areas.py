import sqlite3
from contextlib import closing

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


@pytest.mark.parametrize(
    "script",
    ["", "CREATE TABLE alembic_version (version_num); INSERT INTO alembic_version VALUES ('0')"],
    ids=["empty", "another program's"],
)
def test_a_database_that_is_not_kunrens_is_left_as_it_was(kunren, tmp_path, script):
    file = tmp_path / "kunren.db"
    with closing(sqlite3.connect(file)) as other:
        other.executescript(script)
    before = file.read_bytes()

    result = kunren(*ORDER)

    assert (result.status, result.err, "宮ノ川、柚ノ木" in result.out) == (0, "", True)
    assert (list(tmp_path.iterdir()), file.read_bytes()) == ([file], before)


def test_a_locked_database_does_not_stop_the_text(kunren, tmp_path):
    with closing(sqlite3.connect(tmp_path / "kunren.db")) as other:
        other.execute("BEGIN EXCLUSIVE")

        result = kunren(*ORDER)

    assert (result.status, "宮ノ川、柚ノ木" in result.out) == (0, True)
    assert "locked" in result.err


def test_a_file_name_that_is_too_long_does_not_stop_the_text(kunren, monkeypatch):
    monkeypatch.setenv("DATABASE_URL", f"sqlite:///{'a' * 5000}.db")

    assert "宮ノ川、柚ノ木" in kunren(*ORDER).out
