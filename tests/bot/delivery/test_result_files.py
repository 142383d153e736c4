import asyncio

import pytest

from bot.delivery import result_files
from bot.delivery.drill_copies import DrillCopies
from bot.delivery.result_files import FileRequest, ResultWriter
from bot.drills import controls
from bot.slack import SlackRejected
from messages.results.texts import EVERY_FILE

pytestmark = pytest.mark.slow


@pytest.fixture
def workers(monkeypatch):
    """Every process that is started."""
    started, start = [], asyncio.create_subprocess_exec

    async def noting(*command, **options):
        started.append(await start(*command, **options))
        return started[-1]

    monkeypatch.setattr(asyncio, "create_subprocess_exec", noting)
    return started


@pytest.fixture
def wanted(harness, tmp_path):
    return lambda track: FileRequest(
        database_url=harness.database_url,
        drill=harness.id,
        track=track,
        now=harness.clock(),
        folder=tmp_path,
    )


@pytest.fixture
def write_large(harness):
    writer = ResultWriter()
    return lambda request: writer.write(request, harness.store.drills, result_files.LARGE)


async def test_a_large_drills_files_are_the_same_from_a_process_that_then_ends(
    harness, wanted, workers, monkeypatch
):
    monkeypatch.setattr(result_files, "LARGE", 0)
    await harness.start()
    await harness.play_to("13:34")

    await harness.control(controls.close)

    uploaded = {f.name: f.content for m in harness.room.messages() for f in m.files}
    sheets = wanted("グループ1")
    [name] = sheets.write(DrillCopies(harness.store.drills))
    assert len(uploaded) == len(EVERY_FILE) + 2
    assert uploaded[name] == sheets.path(0).read_bytes()
    assert [each.returncode is not None for each in workers] == [True]


async def test_a_worker_that_fails_is_logged_and_the_next_in_turn_gets_a_new_one(
    harness, wanted, write_large, workers, caplog
):
    await harness.start()

    failed, written = await asyncio.gather(
        write_large(wanted("ない班")), write_large(wanted("グループ1")), return_exceptions=True
    )

    assert isinstance(failed, SlackRejected)
    assert "KeyError" in caplog.text
    assert written == ["訓練1_振り返りシート_グループ1.html"]
    assert [each.returncode is not None for each in workers] == [True, True]


async def test_stopping_the_bot_leaves_no_worker_behind(harness, wanted, write_large, workers):
    await harness.start()
    writing = asyncio.create_task(write_large(wanted("高知県")))
    while not workers:  # noqa: ASYNC110
        await asyncio.sleep(0.01)

    writing.cancel()
    await asyncio.wait([writing])

    assert workers[0].returncode is not None
