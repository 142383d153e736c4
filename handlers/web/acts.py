"""What a page can ask for: a press, a submission or a search, each taken to the router.

Slack keeps a modal and vouches for it. A page gets a signed ticket with the modal, and returns it.
"""

import hmac
import unicodedata
from dataclasses import dataclass
from typing import Annotated, Any, Literal

from pydantic import BaseModel, Field, TypeAdapter

from bot.drills.access import Actor
from bot.links import Link, signature
from handlers.router import FieldError, Press, Router, Submission
from messages.drill import refusals
from messages.slack.forms.staffing import NEXT_OPERATOR
from messages.slack.kit.blocks import View
from messages.web.pages import LONGEST_NAME
from scenarios.drill.links import Visitor

Answer = dict[str, Any]
_Value = str | list[str] | None

_SIGNED = {"callback_id", "private_metadata", "inputs"}
_UNPRINTABLE = ("Cc", "Cf", "Cs")  # Unicode's categories; one of these can turn a line around


@dataclass(frozen=True)
class Visit:
    """Who asks."""

    link: Link
    holder: str
    key: str  # of the drill


class Ticket(BaseModel):
    callback_id: str
    private_metadata: str
    inputs: dict[str, str]  # each one's type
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
        return self.model_dump(exclude={"inputs", "signature"}) | {"state": {"values": state}}


class _Act(BaseModel):
    name: str = ""  # that the person has given

    def actor(self, visit: Visit) -> Actor:
        printable = "".join(
            each
            for each in " ".join(self.name.split())
            if unicodedata.category(each) not in _UNPRINTABLE
        )
        return Actor(Visitor(visit.holder, printable[:LONGEST_NAME].strip()).id, link=visit.link)


class Pressing(_Act):
    act: Literal["press"]
    action_id: str
    value: str = ""
    id: str | None = Field(None, max_length=64)  # the same when one press is sent again
    ticket: Ticket | None = None  # of the modal that the button is in

    async def run(self, router: Router, visit: Visit) -> Answer:
        actor = self.actor(visit)
        modal = self.ticket.view(visit, {}) if self.ticket else None
        origin = self.id and f"{actor.account}:{self.id.encode().hex()}"
        view = await router.press(Press(actor, self.action_id, self.value, modal, origin))
        return _shown(view, visit) if view else {}


class Submitting(_Act):
    act: Literal["submit"]
    ticket: Ticket
    values: dict[str, _Value]

    async def run(self, router: Router, visit: Visit) -> Answer:
        view = self.ticket.view(visit, self.values)
        result = await router.submit(Submission(self.actor(visit), view))
        if isinstance(result, FieldError):
            return {"errors": {result.field: result.message}}
        answer = _shown(result, visit) if result else {}
        successor = self.values.get(NEXT_OPERATOR)
        return answer | {"name": successor[:LONGEST_NAME]} if successor else answer


class Searching(_Act):
    act: Literal["search"]
    ticket: Ticket
    field: str
    query: str = Field(max_length=200)

    async def run(self, router: Router, visit: Visit) -> Answer:
        form = Submission(self.actor(visit), self.ticket.view(visit, {}))
        found = await router.search(form, self.field, self.query)
        return {"options": [{"value": o["value"], "label": o["text"]["text"]} for o in found]}


AnyAct = Pressing | Submitting | Searching
ACT: TypeAdapter[AnyAct] = TypeAdapter(Annotated[AnyAct, Field(discriminator="act")])


def _shown(view: View, visit: Visit) -> Answer:
    inputs = (block for block in view["blocks"] if block["type"] == "input")
    ticket = Ticket(
        callback_id=view.get("callback_id", ""),
        private_metadata=view.get("private_metadata", ""),
        inputs={block["block_id"]: block["element"]["type"] for block in inputs},
    )
    ticket.signature = ticket.true_signature(visit)
    return {"view": view | {"ticket": ticket.model_dump()}}


def _state(kind: str, value: _Value) -> dict[str, Any]:
    values = [each for each in ([value] if isinstance(value, str) else value or []) if each]
    options, one = [{"value": each} for each in values], next(iter(values), None)
    if kind == "checkboxes" or kind.startswith("multi_"):
        return {"selected_options": options}
    if kind == "radio_buttons" or kind.endswith("_select"):
        return {"selected_option": next(iter(options), None)}
    return {{"timepicker": "selected_time", "datepicker": "selected_date"}.get(kind, "value"): one}
