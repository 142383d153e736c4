"""Shelters that an earlier release stored are known again when their lists are imported."""

import shutil
from pathlib import Path

import pytest

from tests.scenarios.readers.lists.saved import CASES

HERE = Path(__file__).parent


@pytest.fixture(autouse=True)
def old(tmp_path):
    """There, list b was imported over list a, whose ids it shares, and erased it."""
    shutil.copy(HERE / "shelters-4c743f4.sqlite", tmp_path / "kunren.db")


def count(kunren, town):
    return len(kunren("shelters", "show", town, "--json").json["shelters"])


@pytest.mark.parametrize(
    ("file", "town"),
    [
        (CASES / "01-shelter-id-counter-b.csv", "三木町"),
        (HERE / "shelters-without-ids.csv", "大月町"),
    ],
    ids=["counted", "without ids"],
)
def test_importing_a_stored_list_again_doubles_nothing(kunren, file, town):
    assert count(kunren, town) == 5

    assert kunren("shelters", "import", file).status == 0

    assert count(kunren, town) == 5


def test_the_list_that_was_erased_comes_back_beside_the_other(kunren):
    kunren("shelters", "import", CASES / "01-shelter-id-counter-a.csv")

    assert count(kunren, "三木町") == 10
