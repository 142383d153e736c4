"""What the page can ask for. Each is done through the played `Person`."""

from dataclasses import asdict
from typing import Annotated, Literal, TypeVar

from pydantic import Base64Bytes, BaseModel, Field, TypeAdapter

from handlers.practice.room import texts
from handlers.practice.room.blocks import Json
from handlers.practice.room.browser.presenter import Presenter
from handlers.practice.room.browser.snapshot import visible
from handlers.practice.room.inputs import Upload, Value
from handlers.practice.room.person import Person
from handlers.practice.room.records import Channel
from handlers.practice.room.screens import Errors, Screen
from scenarios.base.refusal import Refusal

T = TypeVar("T")


class SentFile(BaseModel):
    name: str
    content: Base64Bytes


Sent = str | list[str | SentFile] | None


class PageRequest(BaseModel):
    """`person` is whom the page believes it is playing: another tab may have switched since."""

    person: str


class Play(PageRequest):
    act: Literal["play"]
    role: str

    async def run(self, presenter: Presenter, person: Person) -> None:
        await presenter.play(
            _only([each for each in presenter.personas if each.person.id == self.role])
        )


class UseTool(PageRequest):
    act: Literal["tool"]
    name: str

    async def run(self, presenter: Presenter, person: Person) -> None:
        await _only(
            [tool for tool in presenter.tools if tool.name == self.name and tool.enabled]
        ).run()


class OpenHome(PageRequest):
    act: Literal["home"]

    async def run(self, presenter: Presenter, person: Person) -> None:
        await person.open_home()


class SendCommand(PageRequest):
    act: Literal["command"]
    channel: str
    line: str

    async def run(self, presenter: Presenter, person: Person) -> None:
        name, *text = self.line.strip().split(maxsplit=1) or [""]
        if not name.startswith("/"):
            raise Refusal(texts.NOT_A_COMMAND)
        await person.command(name, "".join(text), _channel(person, self.channel))


class _Press(PageRequest):
    block_id: str
    action_id: str
    value: Sent = None


class PressInMessage(_Press):
    act: Literal["press"]
    channel: str
    ts: str

    async def run(self, presenter: Presenter, person: Person) -> None:
        messages = visible(person, _channel(person, self.channel))
        message = _only([message for message in messages if message.ts == self.ts])
        await person.press(message, self.block_id, self.action_id, value=_value(self.value))


class PressInView(_Press):
    act: Literal["press-in-view"]
    view: str
    values: dict[str, Sent]

    async def run(self, presenter: Presenter, person: Person) -> None:
        await _screen(person, self.view).press(
            self.block_id, self.action_id, value=_value(self.value), entered=_values(self.values)
        )


class Suggest(PageRequest):
    act: Literal["suggest"]
    view: str
    name: str
    query: str

    async def run(self, presenter: Presenter, person: Person) -> Json:
        options = await _screen(person, self.view).suggest(self.name, self.query)
        return {"options": [asdict(option) for option in options]}


class Submit(PageRequest):
    act: Literal["submit"]
    view: str
    values: dict[str, Sent]

    async def run(self, presenter: Presenter, person: Person) -> Json:
        modal = _only([modal for modal in person.modals if modal.view.id == self.view])
        result = await modal.submit(_values(self.values))
        return {"errors": result.errors if isinstance(result, Errors) else {}}


class Close(PageRequest):
    act: Literal["close"]
    view: str
    everything: bool

    async def run(self, presenter: Presenter, person: Person) -> None:
        modal = _only([modal for modal in person.modals if modal.view.id == self.view])
        await modal.close(everything=self.everything)


AnyPageRequest = (
    Play
    | UseTool
    | OpenHome
    | SendCommand
    | PressInMessage
    | PressInView
    | Suggest
    | Submit
    | Close
)
PAGE_REQUEST: TypeAdapter[AnyPageRequest] = TypeAdapter(
    Annotated[AnyPageRequest, Field(discriminator="act")]
)


def _only(found: list[T]) -> T:
    if not found:
        raise Refusal(texts.OUT_OF_DATE)
    return found[0]


def _channel(person: Person, channel_id: str) -> Channel:
    return _only([channel for channel in person.channels if channel.id == channel_id])


def _screen(person: Person, view_id: str) -> Screen:
    return _only([s for s in (*person.modals, person.home) if s and s.view.id == view_id])


def _value(sent: Sent) -> Value:
    if isinstance(sent, list):
        return [item if isinstance(item, str) else Upload(item.name, item.content) for item in sent]
    return sent


def _values(sent: dict[str, Sent]) -> dict[str, Value]:
    return {name: _value(value) for name, value in sent.items()}
