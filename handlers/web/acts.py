"""What a page can ask for: a press, a submission or a search, each taken to the router.

Slack keeps a modal and vouches for it. A page gets a signed ticket with the modal, and returns it.
The answer to slow work comes back still to be awaited.
"""

import hmac
import unicodedata
from collections.abc import Awaitable
from dataclasses import dataclass
from typing import Annotated, Any, Literal

from pydantic import BaseModel, Field, TypeAdapter, field_validator
from pydantic_core import from_json

from bot.drills.access import Actor
from bot.links import START, Link, signature
from handlers.router import FieldError, Press, Router, Slow, Submission, as_refusal
from handlers.web.transfer import PageTransfer
from messages.drill import refusals
from messages.slack.forms.staffing import NEXT_OPERATOR
from messages.slack.kit.blocks import View
from messages.slack.kit.refs import Dialog, Route
from messages.slack.tools.pages import NO_DRILL
from messages.web.pages import LONGEST_NAME
from scenarios.drill.links import Visitor

Answer = dict[str, Any]

_SIGNED = {"callback_id", "private_metadata", "inputs", "is_form"}
_UNPRINTABLE = ("Cc", "Cf", "Cs")  # Unicode's categories; one of these can turn a line around


@dataclass(frozen=True)
class Visit:
    """Who asks."""

    link: Link
    holder: str
    key: str  # that signs the link
    coordinates: bool


class _ChosenFile(BaseModel):
    id: str = Field(max_length=64)  # under which the page sends its content
    name: str


_Value = str | list[str] | _ChosenFile | None


class Ticket(BaseModel):
    callback_id: str
    private_metadata: str
    inputs: dict[str, str]  # each one's type
    is_form: bool  # whether it has a button to send it
    signature: str = ""

    def true_signature(self, visit: Visit) -> str:
        signed = self.model_dump_json(include=_SIGNED)
        return signature(visit.key, "ticket", visit.link.place, signed)

    def view(self, visit: Visit, values: dict[str, _Value]) -> View:
        """As Slack would send it."""
        if not hmac.compare_digest(self.true_signature(visit).encode(), self.signature.encode()):
            raise refusals.stale()
        state = {
            name: {"value": _state(kind, values.get(name))} for name, kind in self.inputs.items()
        }
        drawn = self.model_dump(include={"callback_id", "private_metadata"})
        return drawn | {"state": {"values": state}}


class _Act(BaseModel):
    name: str = ""  # that the person has given

    def actor(self, visit: Visit) -> Actor:
        visitor = Visitor(visit.holder, _tidied(self.name))
        if visit.link.drill == START:
            return Actor(visitor.id, coordinates_all=True)
        return Actor(visitor.id, link=visit.link)


class Pressing(_Act):
    act: Literal["press"]
    action_id: str
    value: str = Field("", max_length=2000)  # as Slack allows a button
    id: str | None = Field(None, max_length=64)  # the same when one press is sent again
    ticket: Ticket | None = None  # of the modal that the button is in
    values: dict[str, _Value] = {}  # of that modal's inputs

    @field_validator("value")
    @classmethod
    def _could_be_a_button_s(cls, value: str) -> str:
        """Slack vouches for a button and a page cannot. This parser also limits the depth."""
        if value not in ("", NO_DRILL):
            from_json(value)
        return value

    async def run(
        self, router: Router, visit: Visit, transfer: PageTransfer
    ) -> Answer | Awaitable[Answer]:
        actor = self.actor(visit)
        modal = self.ticket.view(visit, self.values) if self.ticket else None
        origin = self.id and f"{actor.account}:{self.id.encode().hex()}"
        view = await router.press(Press(actor, self.action_id, self.value, modal, origin))
        if isinstance(view, Slow):
            return _outcome(view, visit, transfer, self.ticket.inputs if self.ticket else {})
        return _shown(view, visit) if view else {}


class Submitting(_Act):
    act: Literal["submit"]
    ticket: Ticket
    values: dict[str, _Value]

    async def run(
        self, router: Router, visit: Visit, transfer: PageTransfer
    ) -> Answer | Awaitable[Answer]:
        if not self.ticket.is_form:
            raise refusals.stale()
        form = Submission(self.actor(visit), self.ticket.view(visit, self.values))
        result = await router.submit(form)
        if isinstance(result, FieldError):
            return {"errors": {result.field: result.message}}
        if isinstance(result, Slow):
            return _outcome(result, visit, transfer, self.ticket.inputs)
        answer = _shown(result, visit) if result else {}
        successor = _successor(form)
        return answer | {"name": successor} if successor else answer


class Searching(_Act):
    act: Literal["search"]
    ticket: Ticket
    field: str
    query: str = Field(max_length=200)

    async def run(
        self, router: Router, visit: Visit, transfer: PageTransfer
    ) -> Answer | Awaitable[Answer]:
        form = Submission(self.actor(visit), self.ticket.view(visit, {}))
        found = await router.search(form, self.field, self.query)
        return {"options": [{"value": o["value"], "label": o["text"]["text"]} for o in found]}


AnyAct = Pressing | Submitting | Searching
ACT: TypeAdapter[AnyAct] = TypeAdapter(Annotated[AnyAct, Field(discriminator="act")])


async def _outcome(
    slow: Slow, visit: Visit, transfer: PageTransfer, inputs: dict[str, str]
) -> Answer:
    """Unlike Slack's, a form is still open when its work is refused, and keeps what it holds."""
    try:
        view = await slow.work(transfer)
    except Exception as error:
        refusal = as_refusal(error)
        if refusal.field in inputs:
            return {"errors": {refusal.field: refusal.message}}
        if slow.retry is None:
            return {"refused": refusal.message}
        view = slow.refused(refusal)
    return _shown(view, visit) | {"files": transfer.sent, "records": slow.records}


def _tidied(name: str) -> str:
    return _printable(" ".join(name.split()))[:LONGEST_NAME].strip()


def _printable(text: str) -> str:
    return "".join(each for each in text if unicodedata.category(each) not in _UNPRINTABLE)


def _successor(form: Submission) -> str:
    """The name that a page goes by after a 職員交代. Amending or practising one changes no seat."""
    typed = form.view["state"]["values"].get(NEXT_OPERATOR)
    if typed is None or form.dialog != Dialog.REPORT or form.ref.route is not Route.OWN:
        return ""
    return _tidied(typed["value"]["value"] or "")


def _shown(view: View, visit: Visit) -> Answer:
    inputs = (block for block in view["blocks"] if block["type"] == "input")
    ticket = Ticket(
        callback_id=view.get("callback_id", ""),
        private_metadata=view.get("private_metadata", ""),
        inputs={block["block_id"]: block["element"]["type"] for block in inputs},
        is_form="submit" in view,
    )
    ticket.signature = ticket.true_signature(visit)
    return {"view": view | {"ticket": ticket.model_dump()}}


def _state(kind: str, value: _Value) -> dict[str, Any]:
    if isinstance(value, _ChosenFile):
        return {"files": [{"name": _printable(value.name), "url_private": value.id}]}
    values = [each for each in ([value] if isinstance(value, str) else value or []) if each]
    options, one = [{"value": each} for each in values], next(iter(values), None)
    if kind == "checkboxes" or kind.startswith("multi_"):
        return {"selected_options": options}
    if kind == "radio_buttons" or kind.endswith("_select"):
        return {"selected_option": next(iter(options), None)}
    return {{"timepicker": "selected_time", "datepicker": "selected_date"}.get(kind, "value"): one}
