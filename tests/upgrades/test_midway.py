"""A drill that a released version began goes on, with the buttons and forms that it drew."""

import json
import shutil
from dataclasses import replace
from datetime import datetime
from pathlib import Path

import pytest

from bot.drills import controls
from handlers.practice.players.simulation import Simulation
from handlers.practice.players.team import Team
from handlers.practice.room import Errors, Modal, Screen
from handlers.practice.room.blocks import elements_of
from handlers.practice.room.records import Channel, File, Message, View
from messages.drill import refusals
from scenarios.drill import events as e
from tests.handlers.slack.officer import sent
from tests.support.harness import needed
from tests.support.screens import follow

RELEASES = sorted(Path(__file__).parent.glob("midway-*.sqlite"))
AMENDING = [path for path in RELEASES if path.stem != "midway-4c743f4"]
RUNNING = 2  # the drill before it is closed


class Left:
    """What the release left in Slack, put back into a new room."""

    def __init__(self, harness, text):
        self.harness, self.workspace = harness, harness.room._workspace
        held = json.loads(text.replace(json.loads(text)["url"], harness.room.url))
        self.views = held["views"]
        self.messages = []  # as they were drawn, whatever has been updated since
        for user, name in held["people"].items():
            if user not in harness.room.people:
                harness.room.add_person(name, id=user)
        for key, file in held["files"].items():
            content = file["text"].encode()
            self.workspace.files[key] = File(key, file["name"], file["name"], "", content, True)
        for key, kept in held["channels"].items():
            channel = Channel(key, kept["name"], members=set(kept["members"]))
            channel.by_ts = {each["ts"]: Message(channel, **each) for each in kept["messages"]}
            self.workspace.channels[key] = channel
            self.messages += map(replace, channel.messages)
        while self.workspace.new_id("")[2:] <= max(key[3:] for key in held["files"]):
            pass  # the files came last, and new ids must not repeat old ones

    def open(self, name):
        user, view = self.workspace.users[self.views[name]["user"]], self.views[name]["view"]
        if view["type"] == "modal":
            return Modal(self.workspace, self.workspace.stack_view(user, view, push=False))
        user.home = self.workspace.views[name] = View(name, user, view)
        return Screen(self.workspace, user.home)

    async def send(self, name, values=None):
        """The events that the form recorded."""
        before, form = self.journal(), self.open(name)
        result = await form.submit(filled(form) | (values or {}))
        assert not isinstance(result, Errors), (name, result)
        return [event for event in self.journal() if event not in before]

    def journal(self):
        drills = map(self.harness.store.drills.read, (1, RUNNING))
        return [event for drill in drills for event in drill.journal if event.by]


@pytest.fixture(params=RELEASES, ids=lambda path: path.stem)
async def left(request, harness, tmp_path):
    shutil.copy(request.param, tmp_path / "kunren.db")
    text = request.param.with_suffix(".json").read_text("utf-8")
    harness.clock.jump_to(datetime.fromisoformat(json.loads(text)["now"]))
    await harness.open()
    left = Left(harness, text)
    harness.id = RUNNING
    drill = harness.drill
    harness.team = Team(harness.room, drill.plan)
    for name, player in harness.team.players.items():
        player.person = harness.room.people[drill.people.users_of(name)[0]]
    harness.simulation = Simulation(harness.team, harness.store, RUNNING, harness.clock)
    return left


def filled(form):
    unchosen = (each for each in form.inputs.values() if not (each.optional or each.initial))
    return needed(form) | {
        each.name: each.options[:1] if each.several else each.options[0]
        for each in unchosen
        if each.options
    }


def buttons(blocks):
    return [
        (block["block_id"], element["action_id"])
        for block in blocks
        for element in elements_of(block)
        if element["type"] == "button"
    ]


@pytest.mark.slow
async def test_the_drill_is_finished_from_the_old_cards_and_forms(left, harness):
    (headquarters,) = await left.send("by telephone")
    (order,) = await left.send("order")
    (correction,) = await left.send("correction")
    (proxied,) = await left.send("enter request")
    await harness.play_to()
    await harness.quiet()

    assert (headquarters.participant, headquarters.proxy.decided_by) == ("土佐町", "課長")
    assert [(each.participant, each.step) for each in (order, correction, proxied)] == [
        ("土佐町", 3),
        ("大月町", 4),
        ("三原村", 3),
    ]
    drill = harness.drill
    assert isinstance(drill.ended, e.Closed)
    assert {name: len(each.reports) for name, each in drill.participants.items()} == {
        "高知県": 18,
        "大月町": 21,
        "三原村": 21,
        "土佐町": 21,
    }
    assert not drill.wrong
    assert sorted(card.payload["key"] for card in harness.cards()) == sorted(
        f"{RUNNING}/{key}" for key in drill.schedule.cards
    )
    files = [file.name for each in harness.channel("高知県").messages for file in each.files]
    assert any(name.endswith(".xlsx") for name in files)


async def test_each_old_form_records_what_it_was_for(left):
    recorded = [
        ("survey", {}, e.SurveyAnswered),
        ("improvement", {"due": "2027-08-01"}, e.ImprovementAdded),
        ("absence", {}, e.AbsenceExplained),
        ("join", {}, e.PersonJoined),
        ("districts", {"F": "新町"}, e.PlacesSet),
        ("return request", {}, e.ProxyReturned),
        ("ask for proxy", {}, e.ProxyRequested),
        ("delay", {}, None),  # it was sent, and is not recorded again
        ("handover", {}, e.Reported),
        ("shift", {}, e.Shifted),
        ("post-now", {}, e.CardReleased),
        ("skip", {"step": 9, "tracks": ["グループ1"]}, e.StepSkipped),
        ("inject", {}, e.StepInjected),
        ("announce", {}, e.Announced),
        ("roll-call", {}, e.RollCalled),
        ("abort", {}, e.Aborted),
    ]
    for name, values, event in recorded:
        assert list(map(type, await left.send(name, values))) == ([event] if event else []), name


async def test_old_forms_answer_that_a_step_could_not_be_done_and_close_the_drill(left):
    call = await sent(left.open("telephone"), {"participant": "土佐町", "decided_by": "課長"})
    (unable,) = await left.send("unable")
    (closed,) = await left.send("close")

    assert (call.title, unable.entry.kind) == ("【訓練】災害対策本部の設置", "unable")
    assert isinstance(closed, e.Closed)


@pytest.mark.parametrize("left", AMENDING, indirect=True, ids=lambda path: path.stem)
async def test_old_forms_amend_a_report_and_set_one_aside(left):
    (amended,) = await left.send("amend", {"place": "別館"})
    (aside,) = await left.send("set aside")

    assert (amended.entry.place, type(aside)) == ("別館", e.SetAside)


async def test_old_tools_go_on_from_their_page(left):
    async def shown(name, values=None):
        return (await sent(left.open(name), values)).shown

    picker = left.open("municipality")
    (found,) = await picker.suggest("municipality", "高知県 三原")
    assert "高知県三原村" in (await sent(picker, {"municipality": found})).shown
    order = {"level": "4", "hazard": "flood", "typed_districts": "柚ノ木"}
    assert "対象地区は、柚ノ木です" in await shown("content", order)
    assert "平均風速 22 m/s" in await shown("warnings")
    assert "避難指示" in await shown("readings", {"gauge-生田": "4.0"})
    assert "3ページ目" in (await follow(left.open("second page of advice"), "次のページ →")).shown
    assert "1ページ目" in (await follow(left.open("second page of advice"), "← 前のページ")).shown
    assert "This is a drill" in (await follow(left.open("text"), "英語")).shown


async def test_old_forms_check_files_create_a_drill_and_add_a_roster(left, harness):
    for name, values, outcome in (
        ("files", {"built_in": "kochi-2026"}, "訓練に使えます"),
        ("add roster", {}, "名簿に1人を加えました"),
        ("new drill", {}, "訓練 3"),
    ):
        modal = await sent(left.open(name), values)
        await harness.room.until(lambda modal=modal: "お待ちください" not in modal.shown, 30)
        assert outcome in modal.shown


@pytest.mark.slow
async def test_every_old_button_records_or_answers_and_none_is_stale(left, harness):
    """A refusal on other grounds, such as a step that is done, shows that it was understood."""
    unknown = refusals.stale().message, refusals.unexpected("").message[:20]
    pressed = set()

    async def check(action, pressing):
        pressed.add(action.partition(":")[0])
        before, interaction = left.journal(), await pressing
        if left.journal() == before:
            answer = await interaction.answer()
            assert not any(text in answer.shown for text in unknown), action
        elif harness.drill.schedule.clock.paused:
            await harness.control(controls.resume)

    for message in left.messages:
        members = [harness.room.people[user] for user in sorted(message.channel.members)[:-1]]
        for block, action in buttons(message.blocks):
            await check(action, members[-1].press(message, block, action))
    for name in left.views:
        for block, action in buttons(left.open(name).blocks):
            await check(action, left.open(name).press(block, action))

    assert pressed >= {
        *("step", "ask-proxy", "unable", "volunteer", "desk", "districts", "answer-roll"),
        *("enter-request", "return-request", "answer-contact", "panel", "control", "survey"),
        *("improvement", "absence", "results", "new-drill", "broadcast", "advise", "levels"),
        *("turn", "show-report"),
    }
