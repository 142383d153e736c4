"""`python -m tests.upgrades.write_midway VERSION` adds a drill that a release left half done.

It writes the database, and what Slack then held: people, messages, Home tabs and open forms.
"""

import asyncio
import json
import sys
from contextlib import closing
from copy import deepcopy
from pathlib import Path

from bot.drills import controls
from bot.store.database import Database
from handlers.practice.room import Upload
from tests.handlers.slack.officer import found, opens, sent
from tests.support.harness import Harness, at, needed
from tests.support.screens import amending, follow, record

HERE = Path(__file__).parent


class Forms(dict):
    async def keep(self, name, modal):
        """As it stands, with nothing sent."""
        self[name] = {"user": modal.view.user.id, "view": deepcopy(modal.view.sent)}
        return modal


async def play(url):
    """One drill that was closed at once, and one at 13:41 with a request and a roll call open."""
    harness, forms = Harness(url), Forms()
    async with harness.stack:
        await harness.start()
        await harness.control(controls.close)
        await harness.quiet()
        await _after_a_drill(harness, forms)

        await harness.start()
        await harness.play_to("13:30")
        await harness.go_to("13:36")
        await sent(await harness.form("大月町", 2, label="代行依頼"))
        await harness.play_to("13:37", leaving=("大月町", "三原村", "土佐町"))
        for name, step in (("大月町", 3), ("三原村", 2), ("三原村", 3)):
            await harness.report(name, step)
        await harness.control(controls.call_roll)
        await harness.go_to("13:41")
        await _in_a_drill(harness, forms)
        await _tools(harness, forms)
        await _creating(harness, forms)
        await forms.keep("home", await harness.prefecture.open_home())
        await forms.keep("creator's home", await harness.admin.open_home())
        await harness.quiet()
        slack = _held_by(harness.room)
    with closing(Database(url)) as database:
        database.scrub()
    return {"now": at("13:41").isoformat(), **slack, "views": forms}


async def _after_a_drill(harness, forms):
    for name, person, label in (
        ("survey", harness["土佐町"], "アンケートに答える"),
        ("improvement", harness.prefecture, "改善事項を書く"),
        ("absence", harness.prefecture, "不参加の理由を書く"),
    ):
        notice = next(m for c in person.channels for m in c.messages if label in m.shown)
        await forms.keep(name, await (await person.press(notice, label=label)).modal())


async def _in_a_drill(harness, forms):
    prefecture, town, request = (
        harness.prefecture,
        harness["土佐町"],
        harness.message("kunren_request"),
    )
    await forms.keep("order", await harness.form("土佐町", 3))
    await forms.keep("correction", await harness.form("大月町", 4))
    await forms.keep("recorded", await harness.form("大月町", 3))
    await forms.keep("amend", await amending(harness, "大月町", 2))
    await forms.keep("record", await record(harness, "大月町"))
    receipt = await forms.keep("coordinator's receipt", await follow(prefecture.modal, "開く"))
    await forms.keep("set aside", await follow(receipt, "無効にする"))
    await forms.keep("unable", await harness.form("土佐町", 2, label="実施できず"))
    await forms.keep("ask for proxy", await harness.form("土佐町", 2, label="代行依頼"))
    await forms.keep(
        "join", await harness.form("土佐町", 2, by=harness.room.add_person("応援職員"))
    )
    call = await forms.keep("telephone", await harness.form("土佐町", 2, by=prefecture))
    await forms.keep(
        "by telephone", await sent(call, {"participant": "土佐町", "decided_by": "課長"})
    )
    for name, label in (("enter request", "代行入力する"), ("return request", "差し戻す")):
        await forms.keep(name, await (await prefecture.press(request, label=label)).modal())

    await forms.keep("participant's panel", await opens(town, "状況"))
    for name, label in (("districts", "地区名を変える"), ("delay", "遅延連絡")):
        form = await forms.keep(name, await follow(await opens(town, "状況"), label))
    await form.submit(needed(form))
    await forms.keep(
        "handover", await follow(await opens(town, "状況"), "入力を引き継ぐ（庁舎から避難）")
    )

    await forms.keep("coordinator's panel", await opens(prefecture, "状況"))
    for word in ("shift", "post-now", "skip", "inject", "announce", "roll-call", "close", "abort"):
        await forms.keep(word, await opens(prefecture, word))


async def _tools(harness, forms):
    officer = harness.room.add_person("上田市の担当")
    await forms.keep("municipality", await opens(officer, "伝達文"))
    await forms.keep("content", await opens(officer, "伝達文 三原村"))
    await forms.keep("warnings", await opens(officer, "レベル 室戸市 風速22"))
    form = await forms.keep("readings", await opens(officer, "判断 上田市"))
    advice = await sent(form, {"seen": await found(form, "seen", "夜間豪雨")})
    await forms.keep("second page of advice", await follow(advice, "次のページ →"))
    await forms.keep("text", await follow(advice, "伝達文を作る"))


async def _creating(harness, forms):
    roster = Upload("名簿.csv", "所属,SlackID\n土佐町,U0NEWCOMER\n".encode())
    await forms.keep("files", await opens(harness.admin, "作成"))
    for name, values in (
        ("new drill", {"built_in": "ueda-decisions"}),
        ("add roster", {"roster": roster, "drill": str(harness.id)}),
    ):
        modal = await sent(await opens(harness.admin, "作成"), values)
        await harness.room.until(lambda modal=modal: "お待ちください" not in modal.shown, 30)
        await forms.keep(name, modal)


def _held_by(room):
    workspace = room._workspace
    return {
        "url": room.url,
        "people": {person.id: person.name for person in room.people.values()},
        "files": {
            file.id: {"name": file.name, "text": file.content.decode()}
            for file in workspace.files.values()
            if file.name.endswith(".csv")
        },
        "channels": {
            channel.id: {
                "name": channel.name,
                "members": sorted(channel.members),
                "messages": [
                    {key: getattr(message, key) for key in ("ts", "text", "blocks", "metadata")}
                    for message in channel.messages
                    if not message.files
                ],
            }
            for channel in room.channels
        },
    }


def main(version):
    database = HERE / f"midway-{version}.sqlite"
    if not database.exists():
        slack = asyncio.run(play(f"sqlite:///{database}"))
        database.with_suffix(".json").write_text(json.dumps(slack, ensure_ascii=False), "utf-8")


if __name__ == "__main__":
    main(*sys.argv[1:])
