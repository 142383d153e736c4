"""The largest cases. `python -m tests.handlers.slack.sweep` takes the whole country."""

import json
from types import SimpleNamespace

import pytest

from bot.store.places import store_districts
from messages.text import MARK
from scenarios.japan.municipalities import find_municipality
from scenarios.readers.lists.districts import District
from tests.handlers.slack.sweep import drills
from tests.handlers.slack.sweep.places import import_shelters
from tests.handlers.slack.sweep.tools import skim_tools, walk_tools
from tests.handlers.slack.sweep.witness import witnessing

pytestmark = pytest.mark.slow

PAGES = ("伝達文の内容", "伝達文", "発令の判断", "発令の目安", "警戒レベル", "警報の基準")


@pytest.fixture
async def officer(harness, shared):
    import_shelters(await harness.open(), shared)
    return harness.room.add_person("当直")


async def skim(harness, officer, name):
    async with witnessing(harness.room) as witness:
        await skim_tools(witness, officer, find_municipality(name))
    return witness.figures


async def test_the_forms_nearest_to_the_limit_arrive_from_either_side_of_it(harness, officer):
    """善通寺市's form for readings is the largest that is acknowledged. 多久市's must follow."""
    under, over = [await skim(harness, officer, name) for name in ("善通寺市", "多久市")]

    assert under.largest_ack > 20_000
    assert over.followed


async def test_every_page_of_the_tools_arrives_in_each_medium_and_language(harness, officer):
    """上田市 has shelters and criteria of its own, which give the longest advice."""
    async with witnessing(harness.room) as witness:
        titles = await walk_tools(witness, officer, find_municipality("上田市"), crossed=True)

    assert titles == {MARK + each for each in PAGES}
    assert witness.figures.followed


@pytest.mark.parametrize(
    ("scenario", "name", "way"),
    [
        ("kochi-2026", "高知市", drills.PILING_UP),  # the most shelters among its members
        ("lalert-standard", "金沢市", drills.BY_TELEPHONE),  # the longest list of shelters
        ("lalert-proxy", "富山市", drills.BY_REQUEST),  # the most districts in its prefecture
        ("ueda-decisions", "上田市", drills.PILING_UP),
    ],
    ids=["kochi", "standard", "proxy", "ueda"],
)
async def test_the_fullest_answer_to_each_step_is_acknowledged(
    harness, officer, scenario, name, way
):
    await drills.start(harness, scenario, find_municipality(name), way)

    async with witnessing(harness.room) as witness:
        await drills.DrillSweep(witness, harness, way).every_step()

    member = harness.drill.participants[name]
    assert member.reports.keys() == {s.number for s in harness.drill.tracks[member.track].steps}
    assert witness.figures.followed


@pytest.mark.parametrize(
    ("target", "undone", "districts"),
    [
        (
            "handlers.server.socket_mode.acks",
            SimpleNamespace(encoded=lambda ack: json.dumps(ack).encode()),
            0,
        ),
        ("messages.slack.kit.acks.trimmed", lambda options: options, 101),
        ("messages.slack.kit.acks.fits", lambda view: True, 99),
    ],
    ids=["utf-8", "trimming", "following"],
)
async def test_the_sweep_fails_without_any_one_of_the_three_remedies(
    harness, officer, monkeypatch, target, undone, districts
):
    town = find_municipality("高知市")
    long_names = [District(town, f"{'字' * 36}第{n}区", None) for n in range(districts)]
    store_districts(harness.store.drills.database, long_names)
    monkeypatch.setattr(target, undone)

    with pytest.raises(AssertionError, match="must stay under"):
        await skim(harness, officer, town.name)

    harness.room.violations.clear()
