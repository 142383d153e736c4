"""The start page on real `serve` processes."""

import asyncio
import os
import pty
from pathlib import Path

import pytest
from yarl import URL

from bot.drills.start_page import start_link
from handlers.cli import serve
from tests.faults.serving import LinkServe
from tests.faults.visitors import secret_of
from tests.handlers.web.uploading import UploadingPage
from tests.support.links import button, words
from tests.support.postgres import only_sqlite

pytestmark = pytest.mark.slow


async def test_two_processes_share_the_link_and_the_steps_and_log_no_secret(
    room, drills, database_url, session
):
    async with (
        LinkServe(room, database_url, slack=False) as first,
        LinkServe(room, database_url, slack=False, base_url=first.address) as second,
    ):
        assert all(await asyncio.gather(first.ready(), second.ready()))
        if drills.database.is_sqlite:
            hint = f"{drills.database.name}-start-link.txt"
            url = (await asyncio.to_thread(Path(hint).read_text, "utf-8")).split()[0]
        else:
            hint, url = "kunren start-link", start_link(drills.database, first.address).url
        page = UploadingPage(session, url)
        form = await page.form(await page.listing(), "訓練を作成")
        roster = page.file("名簿.csv", "所属,メールアドレス\n高松市,a@city.example".encode())
        findings = await page.sent(form, {"prefecture": "香川県", "roster": roster})

        page.url = str(URL(url).with_port(second.port))
        done = await page.sent(findings, {"when": "now"})

    assert "作成しました" in words(done)
    assert drills.read(1).addresses_of("高松市") == ["a@city.example"]
    assert hint in first.log
    assert not any(secret_of(each) in first.log + second.log for each in (url, button(done)["url"]))


@only_sqlite
def test_a_terminal_is_shown_the_link(drills, monkeypatch):
    screen, terminal = pty.openpty()
    with os.fdopen(terminal, "w", encoding="utf-8") as stdout, os.fdopen(screen, "rb", 0) as shown:
        monkeypatch.setattr("sys.stdout", stdout)

        serve._hand_over(drills.database, "http://a")

        assert start_link(drills.database, "http://a").url.encode() in shown.read(4096)
