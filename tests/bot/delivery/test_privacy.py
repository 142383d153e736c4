"""Who can read names and addresses in Slack."""

import io
import json
import zipfile

import pytest

from bot.drills import controls
from bot.manifest import PRIVATE_SCOPES
from handlers.practice.room import Room
from scenarios.drill.events import Person
from tests.support.harness import needed

pytestmark = pytest.mark.slow
ADDRESS, NAME, SUCCESSOR = "Yamada@mihara.example", "山田花子", "鈴木一郎"


async def played(harness, *, scopes_lacking=(), before_the_close=lambda: None):
    """Each channel's words, those in its files included."""
    room = Room(patience=30)
    room.scopes -= set(scopes_lacking)
    await harness.open(room)
    operator = room.add_person("三原村の人", ADDRESS)
    rows = [
        Person(participant="三原村", name=NAME, email=ADDRESS),
        Person(participant="土佐町", name="外部太郎", email="outside@tosa.example"),
    ]
    await harness.start(roster=lambda roster: [*roster, *rows])
    await harness.go_to("13:35")
    for step, typed in ((2, {"place": f"庁舎 {ADDRESS.lower()}"}), (3, {})):
        form = await harness.form("三原村", step, by=operator)
        await form.submit(needed(form) | typed)
    await harness.control(controls.inject, "交代", kind="shift-change")
    await harness.report("三原村", 101, {"operator": SUCCESSOR})
    before_the_close()
    await harness.control(controls.close)
    await harness.quiet()
    return {track: words(harness.channel(track)) for track in harness.drill.channels}


def words(channel):
    files = (file.content for message in channel.messages for file in message.files)
    messages = (json.dumps([m.text, m.blocks], ensure_ascii=False) for m in channel.messages)
    return "".join([*messages, *map(unpacked, files)])


def unpacked(content):
    if not content.startswith(b"PK"):
        return content.decode()
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        return "".join(archive.read(name).decode() for name in archive.namelist())


def holders(channels, *texts):
    return [track for track, held in channels.items() if any(text in held for text in texts)]


async def test_names_go_only_to_the_prefectures_private_channel_and_addresses_nowhere(harness):
    channels = await played(harness)

    assert [each.name for each in harness.room.channels if each.private] == [
        harness.channel("高知県").name
    ]
    assert holders(channels, NAME) == holders(channels, SUCCESSOR) == ["高知県"]
    assert holders(channels, "mihara.example", "tosa.example") == []
    assert holders(channels, "person1@example.invalid") == ["高知県", "グループ1"]
    assert [call.logged for call in harness.room.calls if "?" in call.logged] == []
    assert all(call.logged.startswith("POST") for call in harness.room.calls)


async def test_an_app_without_the_private_scopes_works_with_a_public_channel_and_no_names(harness):
    channels = await played(harness, scopes_lacking=PRIVATE_SCOPES)

    (upload,) = (each for each in harness.channel("高知県").messages if each.files)
    assert not harness.channel("高知県").private
    assert (len(upload.files), "氏名は伏せて" in upload.text) == (7, True)
    assert holders(channels, NAME, SUCCESSOR, "外部太郎", "mihara.example", "tosa.example") == []


async def test_the_files_have_no_names_once_the_channel_has_been_made_public(harness):
    await played(
        harness, before_the_close=lambda: setattr(harness.channel("高知県"), "private", False)
    )

    files = (file for message in harness.channel("高知県").messages for file in message.files)
    assert [NAME in unpacked(each.content) for each in files] == [False] * 7


async def test_the_command_still_writes_names_and_addresses(harness, kunren, tmp_path, monkeypatch):
    await played(harness)
    monkeypatch.setenv("DATABASE_URL", harness.database_url)
    kunren("report", "--out", tmp_path / "out")

    journal = (tmp_path / "out" / "訓練1_記録.jsonl").read_text("utf-8")
    assert NAME in journal
    assert ADDRESS in journal
