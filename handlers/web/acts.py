"""What a page can ask for: a press, a submission or a search, each taken to the router.

Slack keeps a modal and vouches for it. A page gets a signed ticket with the modal, and returns it.
"""

import hmac
import unicodedata
from dataclasses import dataclass
from typing import Annotated, Any, Literal

from pydantic import BaseModel, Field, TypeAdapter, field_validator
from pydantic_core import from_json

from bot.drills.access import Actor
from bot.links import Link, signature
from handlers.router import FieldError, Press, Router, Slow, Submission
from messages.drill import refusals
from messages.slack.forms.staffing import NEXT_OPERATOR
from messages.slack.kit.blocks import View
from messages.slack.kit.refs import Route
from messages.slack.tools.pages import NO_DRILL
from messages.web.pages import LONGEST_NAME
from scenarios.drill.links import Visitor

Answer = dict[str, Any]
_Value = str | list[str] | None

_SIGNED = {"callback_id", "private_metadata", "inputs", "is_form"}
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
        return Actor(Visitor(visit.holder, _tidied(self.name)).id, link=visit.link)


class Pressing(_Act):
    act: Literal["press"]
    action_id: str
    value: str = Field("", max_length=2000)  # as Slack allows a button
    id: str | None = Field(None, max_length=64)  # the same when one press is sent again
    ticket: Ticket | None = None  # of the modal that the button is in

    @field_validator("value")
    @classmethod
    def _could_be_a_button_s(cls, value: str) -> str:
        """Slack vouches for a button and a page cannot. This parser also limits the depth."""
        if value not in ("", NO_DRILL):
            from_json(value)
        return value

    async def run(self, router: Router, visit: Visit) -> Answer:
        actor = self.actor(visit)
        modal = self.ticket.view(visit, {}) if self.ticket else None
        origin = self.id and f"{actor.account}:{self.id.encode().hex()}"
        view = await router.press(Press(actor, self.action_id, self.value, modal, origin))
        if isinstance(view, Slow):
            raise refusals.stale()
        return _shown(view, visit) if view else {}


class Submitting(_Act):
    act: Literal["submit"]
    ticket: Ticket
    values: dict[str, _Value]

    async def run(self, router: Router, visit: Visit) -> Answer:
        if not self.ticket.is_form:
            raise refusals.stale()
        form = Submission(self.actor(visit), self.ticket.view(visit, self.values))
        result = await router.submit(form)
        if isinstance(result, FieldError):
            return {"errors": {result.field: result.message}}
        if isinstance(result, Slow):
            raise refusals.stale()
        answer = _shown(result, visit) if result else {}
        successor = _successor(form)
        return answer | {"name": successor} if successor else answer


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


def _tidied(name: str) -> str:
    spaced = " ".join(name.split())
    printable = "".join(each for each in spaced if unicodedata.category(each) not in _UNPRINTABLE)
    return printable[:LONGEST_NAME].strip()


def _successor(form: Submission) -> str:
    """The name that a page goes by after a 職員交代. Amending one changes nobody's seat."""
    typed = form.view["state"]["values"].get(NEXT_OPERATOR)
    if typed is None or form.ref.route is not Route.OWN:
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
    values = [each for each in ([value] if isinstance(value, str) else value or []) if each]
    options, one = [{"value": each} for each in values], next(iter(values), None)
    if kind == "checkboxes" or kind.startswith("multi_"):
        return {"selected_options": options}
    if kind == "radio_buttons" or kind.endswith("_select"):
        return {"selected_option": next(iter(options), None)}
    return {{"timepicker": "selected_time", "datepicker": "selected_date"}.get(kind, "value"): one}
