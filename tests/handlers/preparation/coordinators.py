"""A coordinator in 準備と提出, who does the same things in Slack and on a page."""

import io
import zipfile

from handlers.practice.room import Errors, Upload
from tests.handlers.slack.officer import opens
from tests.handlers.web.uploading import downloads, holders_page
from tests.support.links import words
from tests.support.screens import follow, loaded


class _Coordinator:
    async def hand_in(self, label, name, data, **values):
        """As far as the findings."""
        await self.open(label)
        content = data.encode() if isinstance(data, str) else data
        return await self.send(file=self.file(name, content), **values)

    async def register(self, label, name, data, **values):
        assert "まだ登録していません" in await self.hand_in(label, name, data, **values)
        return await self.send()

    async def open(self, *labels):
        shown = await self.overview()
        for label in labels:
            shown = await self.press(label)
        return shown


class InSlack(_Coordinator):
    file = Upload

    def __init__(self, harness, person):
        self.harness, self.person = harness, person

    @classmethod
    async def at_a_drill(cls, harness):
        await harness.start()
        return cls(harness, harness.prefecture)

    async def overview(self):
        self.modal = await opens(self.person, "準備")
        return self.modal.shown

    async def press(self, label):
        self.modal = await follow(self.modal, label)
        return await self._settled()

    async def send(self, **values):
        result = await self.modal.submit(values)
        if isinstance(result, Errors):
            return "".join(result.errors.values())
        self.modal = await loaded(result.modal)
        return await self._settled()

    async def _settled(self):
        await self.harness.room.until(lambda: "お待ちください" not in self.modal.shown, 60)
        return self.modal.shown

    @property
    def inputs(self):
        return list(self.modal.inputs)

    @property
    def received(self):
        (file,) = self.person.direct_messages[-1].files
        return file.name, file.content


class OnPage(_Coordinator):
    def __init__(self, page):
        self.page, self.file = page, page.file

    @classmethod
    async def at_a_drill(cls, harness):
        await harness.open_links(slack=True)  # where the simulated participants are
        await harness.start()
        return cls(await holders_page(harness, "高知県"))

    async def overview(self):
        await self.page.poll()
        return self._shown(await self.page.press(self.page.parts["controls"], "準備と提出"))

    async def press(self, label):
        return self._shown(await self.page.press_in(self.view, label))

    async def send(self, **values):
        return self._shown(await self.page.submit(self.view, values))

    def _shown(self, answer):
        if "view" not in answer:
            return answer.get("refused") or "".join(answer["errors"].values())
        self.view = answer["view"]
        if answer.get("files"):
            (self.received,) = downloads(answer).items()
        return words(self.view)

    @property
    def inputs(self):
        return list(self.view["ticket"]["inputs"])


def zipped(files):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, text in files.items():
            archive.writestr(name, text)
    return content.getvalue()


def places(harness, participant):
    return harness.drill.participants[participant].situation.places
