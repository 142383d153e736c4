"""Checking files, creating a drill and adding a roster, on a page."""

import asyncio
import io
import json
from http import HTTPStatus

import aiohttp
import pytest

from bot.drills import controls
from handlers.slack import new_drill
from handlers.web import door
from handlers.web.transfer import LARGEST_BODY
from messages.slack.kit.files import MOST_BYTES
from messages.slack.new_drill_buttons import (
    create_button,
    pick_workbook_button,
    roster_button,
    workbook_button,
)
from messages.slack.start_link import renew_button
from scenarios.drill.events import RosterAdded
from scenarios.plan.standard import even_groups, standard_plan
from scenarios.readers.scenario import read_scenario
from tests.handlers.slack.test_new_drill_columns import INJECTS
from tests.handlers.web.uploading import downloads, holders_page, offering, page_at, start_page
from tests.support.links import button, fetch, words

KAGAWA = {"prefecture": "香川県", "groups": "2"}


@pytest.fixture
async def start(harness):
    await harness.open_links()
    return await start_page(harness, "山本")


@pytest.fixture
async def coordinator(harness):
    await harness.open_links()
    await harness.start()
    return await holders_page(harness, "高知県")


async def checked(page, values):
    return await page.sent(await page.form(offering(create_button())), values)


def roster(page, *rows):
    return page.file("名簿.csv", "\r\n".join(["所属,メールアドレス", *rows]).encode("cp932"))


def select(view, letter):
    inputs = (each for each in view["blocks"] if each["type"] == "input")
    return next(b["block_id"] for b in inputs if b["label"]["text"].startswith(f"{letter}列"))


async def test_the_standard_drill_is_created_once_and_leads_to_its_coordinator_s_page(
    harness, start
):
    findings = await checked(start, KAGAWA | {"roster": roster(start, "高松市,a@city.example")})
    assert harness.store.drills.ids() == []

    done, again = [await start.sent(findings, {"day": "2027-06-01"}) for _ in range(2)]

    (drill,) = map(harness.store.drills.read, harness.store.drills.ids())
    assert drill.plan.tracks[1:3] == standard_plan("香川県", even_groups("香川県", 2)).tracks[1:3]
    assert (drill.created.by, drill.addresses_of("高松市")) == (
        "link:進行役:山本",
        ["a@city.example"],
    )
    assert "チャンネル" not in words(done)
    assert button(done) == button(again)
    page = await (await page_at(harness, button(done)["url"])).open()
    assert (page.me["holder"], page.me["coordinates"]) == ("香川県", True)
    assert await start.press(done) == {}


@pytest.mark.parametrize(
    ("values", "field", "reason"),
    [
        ({"groups": "18"}, "groups", "1から17まで"),
        ({"groups": "0"}, "groups", "1から17まで"),
        ({"groups": ""}, "groups", "分けないなら 1"),
        ({"built_in": "kochi-2026"}, "built_in", "どちらか一方"),
        ({"scenario": {"id": "1", "name": "台本.csv"}}, "prefecture", "どちらか一方"),
    ],
)
async def test_a_standard_drill_that_cannot_be_is_refused_at_its_field(
    start, values, field, reason
):
    answer = await start.submit(await start.form(offering(create_button())), KAGAWA | values)

    assert reason in answer["errors"][field]


async def test_a_column_is_chosen_by_reading_the_file_again(harness, start):
    findings = await checked(start, {"scenario": start.file("台本.csv", INJECTS.encode())})
    chosen = {select(findings, "F"): "進行役メモ", "speed": "5"}

    mistyped = await start.press_in(findings, "この読み方で読み直す", chosen | {"start": "25時"})
    assert list(mistyped["errors"]) == ["start"]
    reread = (await start.press_in(findings, "この読み方で読み直す", chosen))["view"]
    await start.sent(reread)

    drill = harness.store.drills.read(1)
    assert (drill.plan.tracks[0].steps[0].notes, drill.created.speed) == ("備考: 深さは30cm", 5)


async def test_the_workbook_of_the_standard_drill_reads_back_as_that_drill(start):
    picked = await start.submit(await start.form(offering(pick_workbook_button())), KAGAWA)
    findings = await checked(start, KAGAWA)
    from_findings = await start.press_in(findings, "Excel で出す", {"speed": "5"})

    for answer in (picked, from_findings):
        ((name, data),) = downloads(answer).items()
        assert name in words(answer["view"])
        assert read_scenario(data, name).plan == standard_plan("香川県", even_groups("香川県", 2))
    assert '"initial_value": "5"' in json.dumps(from_findings["view"])


async def test_a_coordinator_adds_a_roster_and_gets_the_drill_s_workbook(harness, coordinator):
    form = await coordinator.form(offering(roster_button(harness.drill)))
    findings = await coordinator.sent(
        form, {"roster": roster(coordinator, "大月町,a@town.example")}
    )
    for _ in range(2):
        assert "1人を加えました" in words(await coordinator.sent(findings))
    answer = await coordinator.press(offering(workbook_button(harness.drill)))

    assert "a@town.example" in harness.drill.addresses_of("大月町")
    assert sum(isinstance(each, RosterAdded) for each in harness.drill.journal) == 2
    ((name, data),) = downloads(answer).items()
    assert read_scenario(data, name).plan.step_count == harness.drill.plan.step_count


async def test_a_roster_for_a_drill_that_has_ended_meanwhile_is_refused(harness, coordinator):
    form = await coordinator.form(offering(roster_button(harness.drill)))
    await harness.control(controls.abort, "台風")

    answer = await coordinator.submit(form, {"roster": roster(coordinator, "大月町,a@t.example")})

    assert "開き直してください" in answer["errors"]["drill"]


async def test_a_coordinator_s_link_creates_its_own_prefecture_s_drills_even_after_the_close(
    harness, coordinator
):
    await harness.control(controls.close)

    foreign = await checked(coordinator, KAGAWA)
    await coordinator.sent(await checked(coordinator, {"prefecture": "高知県"}))

    assert "高知県の訓練だけです" in words(foreign)
    assert "submit" not in foreign
    assert harness.store.drills.ids() == [1, 2]


async def test_a_participant_gets_none_of_these_forms_and_a_coordinator_not_the_start_link(
    harness, coordinator
):
    page, drill = await holders_page(harness, "大月町"), harness.drill

    for each in (
        create_button(),
        pick_workbook_button(),
        roster_button(drill),
        workbook_button(drill),
    ):
        assert "進行役" in (await page.press(offering(each)))["refused"]
    assert (await coordinator.press(offering(renew_button()))).keys() == {"refused"}


async def test_only_a_coordinator_s_files_may_exceed_an_ordinary_request(harness, coordinator):
    participant = await holders_page(harness, "大月町")
    pressing = {"act": "press", "action_id": "new-drill", "value": "-"}

    async def status(page, *sizes, **act):
        form = aiohttp.FormData({"act": json.dumps(pressing | act)})
        for number, size in enumerate(sizes):
            form.add_field(str(number), io.BytesIO(bytes(size)), filename="a.xlsx")
        return (await fetch(page, "/act", "POST", data=form)).status

    assert await status(coordinator, MOST_BYTES, MOST_BYTES) == HTTPStatus.OK
    refused = [
        await status(coordinator, MOST_BYTES + 1),
        await status(coordinator, 1, 1, 1, 1),
        await status(coordinator, 1, name="a" * LARGEST_BODY),
        await status(participant, LARGEST_BODY),
    ]
    assert set(refused) == {HTTPStatus.REQUEST_ENTITY_TOO_LARGE}
    assert await status(participant, 1) == HTTPStatus.BAD_REQUEST


@pytest.mark.parametrize(
    ("boundary", "body"),
    [
        ("", b"--b\r\n"),
        ("; boundary=b", b""),
        ("; boundary=b", b'--b\r\nContent-Disposition: form-data; name="act"\r\n\r\n{"act": '),
        ("; boundary=b", b"--b\r\nno header\r\n\r\n{}\r\n--b--\r\n"),
        ("; boundary=b", b"--b\r\n\r\n{}\r\n--b--\r\n"),
    ],
)
async def test_an_upload_that_is_cut_or_garbled_is_refused_with_the_reason(start, boundary, body):
    headers = {"Content-Type": f"multipart/form-data{boundary}"}

    response = await fetch(start, "/act", "POST", data=body, headers=headers)

    assert "記録していません" in (await response.json())["refused"]


async def test_an_empty_or_foreign_file_is_refused_at_its_field_by_its_name(harness, start):
    form = await start.form(offering(create_button()))

    for data in (b"", b"%PDF-1.7\n", b"PK\x03\x04"):
        answer = await start.submit(form, {"scenario": start.file("台本.xlsx", data)})
        assert "台本.xlsx" in answer["errors"]["scenario"]


async def test_slow_work_gives_signs_of_life_and_outlasts_the_connection(
    harness, start, monkeypatch
):
    findings, may_go_on = await checked(start, KAGAWA), asyncio.Event()
    reading = new_drill._Forms._read

    async def held_up(*arguments):
        await may_go_on.wait()
        return await reading(*arguments)

    monkeypatch.setattr(new_drill._Forms, "_read", held_up)
    monkeypatch.setattr(door, "_SIGN_OF_LIFE", 0.01)
    values = {"when": "now", "day": "2027-06-01", "start": "13:00", "speed": "1"}
    act = {"act": "submit", "ticket": findings["ticket"], "values": values}

    async with start.session.post(f"{start.url}/act", json=act) as response:
        assert await response.content.readexactly(3) == b"   "
        response.close()
    await asyncio.sleep(0.05)
    may_go_on.set()

    async with asyncio.timeout(60):
        while not await harness.store.ask(lambda drills: drills.ids()):  # noqa: ASYNC110
            await asyncio.sleep(0.05)
