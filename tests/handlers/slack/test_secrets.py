"""Notes, ratings and comments reach no participant before the close, by any way at all."""

import io
import json
import zipfile

import pytest
from pydantic import SecretStr

from bot.drills import controls, review
from handlers.practice.room import Modal
from handlers.practice.room.blocks import elements_of
from handlers.practice.room.records import View
from messages.slack.command import USAGES
from messages.slack.kit import blocks as b
from scenarios.drill.events import Person, StepInjected
from scenarios.plan.model import Step
from scenarios.situation.kinds.union import TASKS
from tests.messages.results.reading import feedback_sheets
from tests.support.harness import small_kochi
from tests.support.mail import SENDER, mail_server
from tests.support.plans import built_in_plan
from tests.support.screens import follow

pytestmark = pytest.mark.slow

NOTES, COMMENT = "SECRET-NOTES", "SECRET-COMMENT"
SECRETS = {NOTES, COMMENT, "一部できた", "partly-met"}
TOWN = "三原村"  # which goes by proxy at step 3
LAST = "15:59"


def every_kind():
    """高知県's script for one town, with a step of each kind that it lacks, and notes on all."""
    plan = small_kochi()
    prefecture, group, _ = plan.tracks
    others = ("lalert-standard", "ueda-decisions")
    tracks = (track for name in others for track in built_in_plan(name).tracks)
    examples = {step.task.kind: step.task for track in tracks for step in track.steps}
    lacking = [kind for kind in TASKS if all(step.task.kind != kind for step in group.steps)]
    added = (
        Step(number=n, start=f"15:{n}", title=kind, task=examples.get(kind, {"kind": kind}))
        for n, kind in enumerate(lacking, 30)
    )
    tracks = (
        prefecture.model_copy(update={"steps": noted(prefecture.steps[:2])}),
        group.model_copy(update={"members": (TOWN,), "steps": noted([*group.steps, *added])}),
    )
    return plan.model_copy(update={"tracks": tracks})


def noted(steps):
    return tuple(step.model_copy(update={"notes": NOTES}) for step in steps)


class Spy:
    """A participant who tries everything, and who has been let into every channel."""

    def __init__(self, harness, inbox, views):
        self.harness, self.inbox, self.views = harness, inbox, views
        self.person = harness[TOWN]

    async def pry(self):
        harness, person = self.harness, self.person
        await harness.control(review.upload_results)
        await harness.quiet()
        await person.open_home()
        for usage in USAGES.values():
            await (await person.command("/kunren", usage.word)).answer()
            await self._close()
        pressed = set()
        while buttons := {k: v for k, v in self._buttons().items() if k not in pressed}:
            pressed |= buttons.keys()
            for button in buttons.values():
                await self._press(button)
        await harness.quiet()

    def found(self):
        """The secrets in all that was ever sent, even if it has been replaced since."""
        room = self.harness.room
        calls = [call.arguments for call in room.calls if not call.method.startswith("views.")]
        files = [unpacked(file.content) for each in room.messages() for file in each.files]
        mails = [f"{mail['Subject']}{mail.get_content()}" for _, mail in self.inbox.mails]
        _, sheet = feedback_sheets(self.harness.drill, [TOWN], self.harness.clock())
        places = {
            "messages": calls,
            "views": self._own_views(),
            "files": files,
            "mail": mails,
            "sheet": [sheet.decode()],
        }
        assert all(places.values())
        texts = {place: json.dumps(sent, ensure_ascii=False) for place, sent in places.items()}
        return {(place, s) for place, text in texts.items() for s in SECRETS if s in text}

    def _own_views(self):
        return [view for user, view in self.views if user == self.person.id]

    def _buttons(self):
        """Even those that only coordinators were shown."""
        messages = [each.blocks for each in self.harness.room.messages()]
        screens = [*messages, *(view["blocks"] for _, view in self.views)]
        return {
            (element["action_id"], element.get("value")): element
            for blocks in screens
            for block in blocks
            for element in elements_of(block)
            if element["type"] == "button"
        }

    async def _press(self, button):
        """From a modal, where every press has an answer to wait for."""
        workspace, user = self.person.home.workspace, self.person.home.view.user
        holder = workspace.stack_view(user, b.modal("", [b.buttons(button)]), push=False)
        await (await Modal(workspace, holder).press()).answer()
        await self._close()

    async def _close(self):
        if self.person.modal:
            await self.person.modal.close(everything=True)


def unpacked(content):
    if not zipfile.is_zipfile(io.BytesIO(content)):
        return content.decode()
    with zipfile.ZipFile(io.BytesIO(content)) as book:
        return "".join(book.read(name).decode() for name in book.namelist())


@pytest.fixture
async def spy(harness, monkeypatch):
    views, show = [], View.show

    def recorded(view, content):
        show(view, content)
        views.append((view.user.id, content))

    monkeypatch.setattr(View, "show", recorded)
    async with mail_server() as inbox:
        await harness.open(kunren_smtp_url=SecretStr(inbox.url()), kunren_mail_from=SENDER)
        outside = Person(participant=TOWN, email="bousai@mihara.example")
        await harness.start(every_kind(), roster=lambda people: [*people, outside])
        yield Spy(harness, inbox, views)


async def rate(harness):
    listed = await (await harness.admin.command("/kunren", "対応")).modal()
    form = await follow(listed, "開く")
    assert NOTES in form.shown
    await form.submit({"reply": "了解", "rating": "一部できた", "comment": COMMENT})


async def test_nothing_gives_them_away_until_the_close_and_then_the_town_has_them(harness, spy):
    extra = Step(number=101, start=LAST, event="追加", notes=NOTES, task={"kind": "response"})
    await harness.go_to(LAST)
    await harness.control(
        lambda tx, actor: tx.record(StepInjected(at=tx.now, tracks=("グループ1",), step=extra))
    )
    await spy.pry()  # every form
    await harness.play_to()
    await rate(harness)
    await spy.pry()  # every receipt

    answered = harness.drill.participants[TOWN].reports
    assert answered.keys() > {step.number for step in harness.drill.tracks["グループ1"].steps}
    assert spy.found() == set()

    await harness.control(controls.close)
    await harness.quiet()
    await harness.form(TOWN, next(n for n in answered if answered[n].entry.kind == "response"))
    told = {(place, secret) for place in ("views", "files", "sheet") for secret in (NOTES, COMMENT)}
    assert spy.found() >= told


async def test_an_abort_gives_nothing_away_since_the_script_may_be_run_again(harness, spy):
    await harness.play_to()
    await rate(harness)

    await harness.control(controls.abort, "地震")
    await spy.pry()

    assert spy.found() == set()
    assert "進行役メモと評価は" in harness.channel("高知県").messages[-1].shown
