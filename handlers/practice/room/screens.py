"""Modals and Home tabs in a person's hands, and what follows when they act."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import TypeVar

from handlers.practice.room import payloads
from handlers.practice.room.blocks import Json, find_control, text_of
from handlers.practice.room.errors import NoAnswer, Violation
from handlers.practice.room.inputs import Input, Option, Upload, Value, name_of
from handlers.practice.room.records import Message, Trigger, View
from handlers.practice.room.schema.limits import check_suggestions
from handlers.practice.room.sockets import Ack
from handlers.practice.room.workspace import Workspace

T = TypeVar("T")
PATIENCE = 5.0


class Interaction:
    """An acknowledged press or command. Await what the app shows next."""

    ack: Ack

    def __init__(self, workspace: Workspace, trigger: Trigger) -> None:
        self._workspace = workspace
        self._trigger = trigger
        self._since = workspace.new_ts()
        self._revision = trigger.view.revision if trigger.view else 0

    async def send(self, kind: str, payload: Json) -> "Interaction":
        self.ack = await self._workspace.sockets.deliver(kind, payload)
        return self

    async def modal(self, within: float = PATIENCE) -> "Modal":
        """The modal that was opened or pushed, or the pressed one once it has been updated."""
        shown = await self._wait(lambda: self._modal() or self._response(), within)
        if isinstance(shown, Message):
            raise NoAnswer(f"a message came instead of a modal: {shown.shown}")
        return shown

    async def ephemeral(self, within: float = PATIENCE) -> Message:
        """The reply through response_url, or else the person's next ephemeral message."""
        return await self._wait(self._message, within)

    async def answer(self, within: float = PATIENCE) -> "Modal | Message":
        """Whichever of the two comes."""
        return await self._wait(lambda: self._modal() or self._message(), within)

    def _modal(self) -> "Modal | None":
        view, source = self._trigger.opened, self._trigger.view
        if not view and source and source.sent["type"] == "modal":
            view = source if source.revision > self._revision else None
        return Modal(self._workspace, view) if view else None

    def _response(self) -> Message | None:
        return next(iter(self._trigger.replies), None)

    def _message(self) -> Message | None:
        later = (message for message in self._trigger.user.ephemerals if message.ts > self._since)
        return self._response() or next(later, None)

    async def _wait(self, shown: Callable[[], T | None], within: float) -> T:
        try:
            return await self._trigger.user.changes.until(shown, within)
        except TimeoutError:
            rejected = self._workspace.violations[-3:]
            raise NoAnswer(f"nothing was shown within {within} s; rejected: {rejected}") from None


@dataclass(frozen=True)
class Screen:
    """A Home tab, or what a modal has in common with one. It follows the app's updates."""

    workspace: Workspace = field(repr=False)
    view: View

    @property
    def blocks(self) -> list[Json]:
        return self.view.blocks

    @property
    def shown(self) -> str:
        return text_of(self.blocks)

    @property
    def inputs(self) -> Mapping[str, Input]:
        return self.view.inputs

    async def press(
        self,
        block_id: str | None = None,
        action_id: str | None = None,
        *,
        label: str | None = None,
        value: Value = None,
        entered: Mapping[str, Value] | None = None,
    ) -> Interaction:
        """Press a button, or pick `value` in a menu, with `entered` typed in the inputs."""
        block, element = find_control(self.blocks, block_id, action_id, label)
        picked = {} if element["type"] == "button" else {name_of(block, element): value}
        self._enter({**(entered or {}), **picked})
        trigger = self.workspace.add_trigger(self.view.user, view=self.view)
        payload = payloads.block_actions(self.workspace, trigger, block, element, value)
        payload |= payloads.from_view(self._with_state())
        return await Interaction(self.workspace, trigger).send("interactive", payload)

    async def suggest(self, block_id: str, query: str) -> list[Option]:
        """Type into an external select. What the app suggests can then be chosen."""
        control = self.inputs[block_id]
        if len(query) < control.element.get("min_query_length", 3):
            return []
        payload = payloads.interactive("block_suggestion", self.view.user)
        payload |= {"block_id": control.block_id, "action_id": control.action_id, "value": query}
        payload |= payloads.from_view(self.view.to_json())
        ack = await self.workspace.sockets.deliver("interactive", payload)
        try:
            check_suggestions(ack.payload)
        except Violation as violation:
            self.workspace.note(violation, "block_suggestion")
            raise NoAnswer(str(violation)) from None
        return control.offer(ack.payload)

    def _enter(self, values: Mapping[str, Value]) -> None:
        if self.view.id not in self.workspace.views:
            raise LookupError("the view has been closed")
        if unknown := values.keys() - self.inputs.keys():
            raise LookupError(f"no input {sorted(unknown)} among {list(self.inputs)}")
        self.view.entered = {
            block_id: control.read(values.get(block_id, control.initial))
            for block_id, control in self.inputs.items()
        }

    def _with_state(self) -> Json:
        values: Json = {}
        for name, value in self.view.entered.items():
            control = self.inputs[name]
            state = control.state(value)
            if uploads := [item for item in state.get("files", ()) if isinstance(item, Upload)]:
                files = [self.workspace.add_file(item.name, item.content) for item in uploads]
                state["files"] = [file.to_json() for file in files]
            values.setdefault(control.block_id, {})[control.action_id] = state
        return self.view.to_json(values)


@dataclass(frozen=True)
class Closed:
    """Accepted: this modal closed, or the whole stack."""


@dataclass(frozen=True)
class Updated:
    modal: "Modal"


@dataclass(frozen=True)
class Pushed:
    modal: "Modal"


@dataclass(frozen=True)
class Errors:
    """Messages by block_id. `sent` is false when Slack's own checks stopped the form."""

    errors: dict[str, str]
    sent: bool = True


Submitted = Closed | Updated | Pushed | Errors


class Modal(Screen):
    @property
    def title(self) -> str:
        return str(self.view.sent["title"]["text"])

    async def submit(self, values: Mapping[str, Value] | None = None) -> Submitted:
        """Send the form with its initial values, apart from those given by block_id."""
        user = self.view.user
        if "submit" not in self.view.sent or user.modals[-1:] != [self.view]:
            raise LookupError(f"{self.title} has no submit button, or is not the modal on top")
        self._enter(values or {})
        problems = {key: self.inputs[key].problem(v) for key, v in self.view.entered.items()}
        if errors := {key: problem for key, problem in problems.items() if problem}:
            return Errors(errors, sent=False)
        trigger = self.workspace.add_trigger(user, view=self.view)
        payload = payloads.interactive("view_submission", user)
        payload |= {"trigger_id": trigger.id, "view": self._with_state(), "response_urls": []}
        ack = await self.workspace.sockets.deliver("interactive", payload)
        try:
            return self._follow(ack.payload)
        except Violation as violation:
            self.workspace.note(violation, "view_submission")
            raise NoAnswer(str(violation)) from None

    def _follow(self, answer: Json) -> Submitted:
        workspace, user = self.workspace, self.view.user
        match answer:
            case {"response_action": "errors", "errors": dict(errors)} if errors:
                known = {block["block_id"] for block in self.blocks if block["type"] == "input"}
                if errors.keys() - known or not all(v and type(v) is str for v in errors.values()):
                    raise Violation("invalid_arguments", f"{errors} must be texts for {known}")
                return Errors(errors)
            case {"response_action": "update", "view": sent}:
                workspace.update_view(self.view, sent)
                return Updated(self)
            case {"response_action": "push", "view": sent}:
                return Pushed(Modal(workspace, workspace.stack_view(user, sent, push=True)))
            case _ if not answer or answer == {"response_action": "clear"}:
                if user.modals[-1:] == [self.view]:
                    workspace.close_views(user, everything=bool(answer))
                return Closed()
        raise Violation("invalid_arguments", f"{answer} is no answer to a view_submission")

    async def close(self, *, everything: bool = False) -> None:
        """Cancel this modal; with `everything`, the whole stack, as the × does."""
        user = self.view.user
        if user.modals[-1:] != [self.view]:
            raise LookupError(f"{self.title} is not the modal on top")
        everything = everything or self.view.sent.get("clear_on_close", False)
        view = (user.modals[0] if everything else self.view).to_json()
        self.workspace.close_views(user, everything=everything)
        if view.get("notify_on_close"):
            payload = payloads.interactive("view_closed", user)
            payload |= {"view": view, "is_cleared": everything}
            await self.workspace.sockets.deliver("interactive", payload)
