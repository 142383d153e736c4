"""What a release kept around a drill: papers, materials, practice and the start page's link."""

import json
import shutil
from pathlib import Path

import aiohttp
import docx
import pytest

from bot.drills.access import OPERATOR
from bot.drills.materials.base import HandedIn, remit_for
from bot.drills.materials.keepers import KEEPERS
from bot.store.drills import DrillStore
from bot.store.own_files import files_of
from messages.drill.materials import Material
from tests.handlers.web.test_preparing import to_do
from tests.support.links import Page, words

HERE = Path(__file__).parent


@pytest.fixture(params=sorted(HERE.glob("prepared-*.sqlite")), ids=lambda path: path.stem)
def old(request, tmp_path):
    shutil.copy(request.param, tmp_path / "kunren.db")
    return request.param


def test_the_start_link_stays_the_same(old, kunren, monkeypatch):
    monkeypatch.setenv("KUNREN_URL", "https://kunren.example")
    path = json.loads(old.with_suffix(".json").read_text("utf-8"))["start"]

    assert kunren("start-link", "--json").json["url"] == f"https://kunren.example{path}"


def test_what_was_entered_and_the_kept_form_reach_the_results(old, kunren, tmp_path):
    assert kunren("report", 1, "--out", tmp_path / "out").status == 0

    report = docx.Document(tmp_path / "out" / "訓練1_結果報告書.docx").element.xml
    assert all(each in report for each in ("危機管理課", "議会のため", "訂正の手順が定着した。"))
    assert len(list(tmp_path.glob("out/訓練1_様式_*.xlsx"))) == 1
    assert kunren("drill", "status", 2, "--json").json["participants"] == ["高知県", "土佐町"]


@pytest.mark.parametrize(
    ("material", "owner"), [(Material.WORDING, "高知県"), (Material.CRITERIA, "202037")]
)
async def test_kept_files_are_still_read(old, harness, material, owner):
    await harness.open()
    drills = DrillStore(harness.store.drills.database)
    ((name, data),) = files_of(drills.database, material, [owner])[owner].items()

    keeper = KEEPERS[material](drills, remit_for("高知県", OPERATOR))

    assert keeper.check(HandedIn(name, data)).summary


async def test_a_practice_goes_on_where_it_stopped(old, harness):
    await harness.open_links()
    harness.id = 2
    async with aiohttp.ClientSession() as session:
        page = await Page(session, (await harness.links())["土佐町"], "山本").open()

        assert "21項目のうち1項目が済み" in words(await page.form(to_do(page), "ひとりで練習する"))
