"""Between Bolt and the handlers: when to acknowledge, and where a refusal is shown.

Bolt runs a listener to its end before it acknowledges, so whatever was acknowledged is stored.
"""

import logging
import re
import secrets
from collections.abc import Awaitable, Callable, Sequence
from dataclasses import dataclass
from typing import TypeVar

from pydantic import ValidationError
from slack_bolt import BoltResponse
from slack_bolt.async_app import AsyncAck, AsyncApp

from bot.drills.access import Actor
from bot.store.async_store import AsyncStore
from bot.store.transaction import Transaction
from handlers.slack.replies import Body, Replies, modal_of, user_of
from messages.drill import refusals
from messages.drill.setup import StoreUnavailable
from messages.slack.kit.blocks import View, text_modal
from messages.slack.kit.fields import Answers, FormItem, Selection, input_ids, read
from messages.slack.kit.refs import Action, Dialog, Ref
from messages.slack.steps import recorded_view
from messages.text import clip
from scenarios.base.refusal import Refusal
from scenarios.drill.events import ProxyRequested, Reported

log = logging.getLogger(__name__)

T = TypeVar("T")
Handler = Callable[[Body], Awaitable[T]]


@dataclass(frozen=True)
class Press:
    actor: Actor
    ref: Ref
    in_modal: bool


@dataclass(frozen=True)
class OpenForm:
    """A form as it stands now. `submit` gives the view to show next, or None to close."""

    items: Sequence[FormItem]
    submit: Callable[[Answers], View | None]


class Router:
    """`press` and `form` take functions that run inside the drill's transaction.

    What belongs to no drill goes straight into `presses`, `submissions` and `searches`.
    """

    def __init__(
        self, bolt: AsyncApp, store: AsyncStore, replies: Replies, coordinators: Sequence[str]
    ) -> None:
        self.bolt = bolt
        self.store = store
        self.replies = replies
        self.presses: dict[str, Handler[View | None]] = {}  # by Action
        self.submissions: dict[str, Handler[View | None]] = {}  # by Dialog
        self.searches: dict[str, Handler[Sequence[FormItem]]] = {}  # likewise
        self._coordinators = coordinators
        anything = re.compile("")
        bolt.action(anything)(self._pressed)
        bolt.view(anything)(self._submitted)
        bolt.options(anything)(self._searched)

    def actor(self, user: str) -> Actor:
        return Actor(user, coordinates_all=user in self._coordinators)

    def press(self, action: Action, work: Callable[[Transaction, Press], View | None]) -> None:
        async def handle(body: Body) -> View | None:
            ref = _ref(body["actions"][0].get("value"))
            press = Press(self.actor(user_of(body)), ref, modal_of(body) is not None)
            # Other presses are harmless when repeated, but a second pause could undo a resume.
            origin = _press_id(body) if action is Action.CONTROL else None
            return await self.within(
                ref, lambda tx: None if tx.repeat_of else work(tx, press), origin
            )

        self.presses[action] = handle

    def form(
        self, dialog: Dialog, open_form: Callable[[Transaction, Actor, Ref], OpenForm]
    ) -> None:
        async def submit(body: Body) -> View | None:
            actor, ref = self.actor(user_of(body)), _ref(body["view"].get("private_metadata"))

            def work(tx: Transaction) -> View | None:
                if (earlier := tx.repeat_of) is None:
                    form = open_form(tx, actor, ref)
                    return form.submit(read(form.items, body["view"]))
                if isinstance(earlier, Reported | ProxyRequested):
                    return recorded_view(tx.drill, earlier)
                return None

            return await self.within(ref, work, f"{actor.id}:{ref.nonce}" if ref.nonce else None)

        async def search(body: Body) -> Sequence[FormItem]:
            actor, ref = self.actor(user_of(body)), _ref(body["view"].get("private_metadata"))
            return await self.within(ref, lambda tx: open_form(tx, actor, ref).items)

        self.submissions[dialog], self.searches[dialog] = submit, search

    async def within(
        self, ref: Ref, work: Callable[[Transaction], T], origin: str | None = None
    ) -> T:
        def checked(tx: Transaction) -> T:
            if ref.token != tx.drill.created.token:
                raise refusals.stale()  # from another database, whose drill had the same number
            return work(tx)

        return await self.store.transact(ref.drill, checked, origin=origin)

    async def _pressed(self, body: Body, ack: AsyncAck) -> BoltResponse:
        body.pop("message", None)  # the whole card, which in a burst would be kept by the thousand
        action = str(body["actions"][0].get("action_id")).partition(":")[0]
        try:
            if view := await self.presses.get(action, _unknown)(body):
                self.replies.later(self.replies.show(body, view))
        except Exception as error:
            self.replies.later(self.replies.tell(body, as_refusal(error).message))
            if isinstance(error, StoreUnavailable) or not isinstance(error, Refusal):
                return BoltResponse(status=503)  # a press that was not stored is not acknowledged
        return await ack()

    async def _submitted(self, body: Body, ack: AsyncAck) -> BoltResponse:
        try:
            view = await self.submissions.get(body["view"].get("callback_id"), _unknown)(body)
        except Exception as error:
            refusal, inputs = as_refusal(error), input_ids(body["view"])
            if inputs:
                field = refusal.field if refusal.field in inputs else inputs[0]
                return await ack(
                    response_action="errors", errors={field: clip(refusal.message, 500)}
                )
            view = text_modal(refusal.message)
        return await (ack(response_action="update", view=view) if view else ack())

    async def _searched(self, body: Body, ack: AsyncAck) -> BoltResponse:
        try:
            items = await self.searches[body["view"]["callback_id"]](body)
        except (Refusal, KeyError):
            items = []
        lists = (item for item in items if isinstance(item, Selection))
        wanted = next((each for each in lists if each.name == body.get("block_id")), None)
        return await ack({"options": wanted.matching(body.get("value", "")) if wanted else []})


def as_refusal(error: Exception) -> Refusal:
    """What the person is told. The log gets what they could do nothing about."""
    if isinstance(error, StoreUnavailable):
        return refusals.not_stored()
    if isinstance(error, Refusal):
        return error
    reference = secrets.token_hex(3)
    log.error("想定外の失敗 %s", reference, exc_info=error)
    return refusals.unexpected(reference)


def _press_id(body: Body) -> str | None:
    """The same for a press that is delivered again. Slack's stand-ins may reuse a trigger."""
    pressed = body["actions"][0]
    marks = [mark for mark in (body.get("trigger_id"), pressed.get("action_ts")) if mark]
    return ":".join(map(str, [pressed["action_id"], *marks])) if marks else None


def _ref(text: str | None) -> Ref:
    try:
        return Ref.model_validate_json(text or "")
    except ValidationError:
        raise refusals.stale() from None


async def _unknown(body: Body) -> None:
    raise refusals.stale()
