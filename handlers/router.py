"""Takes a press or a submission to its handler, whichever door it came in by.

A door turns its own requests into a `Press` or a `Submission`, and shows what comes back. When a
call returns, whatever it recorded is on disk. Work on files comes back undone, as `Slow`.
"""

import asyncio
import logging
import secrets
from collections.abc import Awaitable, Callable, Sequence
from dataclasses import dataclass
from typing import NoReturn, Protocol, TypeVar

from pydantic import ValidationError

from bot.drills.access import Actor, is_coordinator, require_admitted
from bot.store.async_store import AsyncStore
from bot.store.transaction import Transaction
from messages.drill import refusals
from messages.drill.setup import StoreUnavailable
from messages.slack.kit.blocks import Block, View, text_modal
from messages.slack.kit.fields import Answers, Attachment, FormItem, Selection, input_ids, read
from messages.slack.kit.files import with_refusal
from messages.slack.kit.refs import Action, Dialog, Ref
from messages.slack.receipts import receipt
from messages.slack.tools.pages import NO_DRILL
from scenarios.base.refusal import Refusal
from scenarios.drill.events import Amended, AnyEvent, Sent
from scenarios.drill.state import Drill

log = logging.getLogger(__name__)

T = TypeVar("T")


@dataclass(frozen=True)
class Press:
    actor: Actor
    action_id: str
    value: str
    modal: View | None = None  # that the button was in
    id: str | None = None  # the same when one press is delivered again

    @property
    def action(self) -> str:
        return self.action_id.partition(":")[0]

    @property
    def ref(self) -> Ref:
        return _ref(self.value)


@dataclass(frozen=True)
class Submission:
    actor: Actor
    view: View  # the modal as it was drawn, with what was typed under "state"

    @property
    def dialog(self) -> str:
        return str(self.view.get("callback_id"))

    @property
    def metadata(self) -> str:
        return str(self.view.get("private_metadata") or "")

    @property
    def ref(self) -> Ref:
        return _ref(self.metadata)


@dataclass(frozen=True)
class FieldError:
    """The form stays open with what was typed, and shows this beside one of its inputs."""

    field: str
    message: str


class Transfer(Protocol):
    """How files pass through a door. Both raise a `Refusal` that says what to do."""

    async def receive(self, file: Attachment) -> bytes:
        """A later form may ask again, if the attachment is kept in its metadata."""

    async def send(self, name: str, data: bytes) -> str:
        """To the person who asked, and nobody else. Returns a sentence on where to find it."""


@dataclass(frozen=True)
class Slow:
    """An answer that needs files, or more time than Slack allows. The person waits for `work`."""

    work: Callable[[Transfer], Awaitable[View]]
    retry: View | None = None  # the form to come back to, with the reason, after a refusal
    records: bool = False  # then the outcome must reach even someone who has stopped waiting

    async def outcome(self, transfer: Transfer) -> View:
        try:
            return await self.work(transfer)
        except Exception as error:
            return self.refused(as_refusal(error))

    def refused(self, refusal: Refusal) -> View:
        return with_refusal(self.retry, refusal) if self.retry else text_modal(refusal.message)


@dataclass(frozen=True)
class OpenForm:
    """A form as it stands now. `submit` gives the view to show next, or None to close.

    It returns a refusal, in place of raising it, to keep what it has recorded about that.
    """

    items: Sequence[FormItem]
    submit: Callable[[Answers], View | Refusal | None]


PressHandler = Callable[[Press], Awaitable[View | Slow | None]]
SubmitHandler = Callable[[Submission], Awaitable[View | Slow | None]]
ItemsHandler = Callable[[Submission], Awaitable[Sequence[FormItem]]]
PressInDrill = Callable[[Transaction, Press], View | Slow | None]
FormInDrill = Callable[[Transaction, Actor, Ref], OpenForm]


class Router:
    """A door calls `press`, `submit` and `search`. The rest is for the handlers."""

    def __init__(self, store: AsyncStore) -> None:
        self.store = store
        self._presses: dict[str, PressHandler] = {}
        self._submissions: dict[str, SubmitHandler] = {}
        self._items: dict[str, ItemsHandler] = {}

    async def press(self, press: Press) -> View | Slow | None:
        """The view to show, if any. Raises nothing but a `Refusal`."""
        try:
            return await self._presses.get(press.action, _unknown)(press)
        except Exception as error:
            raise as_refusal(error) from None

    async def submit(self, submission: Submission) -> View | Slow | FieldError | None:
        """A view takes the form's place, and None closes it."""
        try:
            return await self._submissions.get(submission.dialog, _unknown)(submission)
        except Exception as error:
            refusal, inputs = as_refusal(error), input_ids(submission.view)
            if not inputs:
                return text_modal(refusal.message)
            field = refusal.field if refusal.field in inputs else None
            return FieldError(field or inputs[0], refusal.message)

    async def search(self, submission: Submission, field: str, query: str) -> list[Block]:
        """The matching options of a list that is too long to draw, in a form not yet sent."""
        try:
            items = await self._items.get(submission.dialog, _unknown)(submission)
        except Refusal:
            return []
        lists = (item for item in items if isinstance(item, Selection) and item.name == field)
        # A city's list of sightings has over 100,000, which would hold up other people's presses.
        return await asyncio.to_thread(next, (each.matching(query) for each in lists), [])

    def on_press(self, action: Action, handler: PressHandler) -> None:
        self._presses[action] = handler

    def on_plain_press(self, action: Action, handler: PressHandler) -> None:
        """For a button that names no drill. `handler` decides who may press it."""
        self.on_press(
            action, lambda press: (handler if press.value == NO_DRILL else _unknown)(press)
        )

    def on_form(
        self, dialog: Dialog, handler: SubmitHandler, items: ItemsHandler | None = None
    ) -> None:
        """`items` is needed where the form has a list to search."""
        self._submissions[dialog] = handler
        if items:
            self._items[dialog] = items

    def on_drill_press(self, action: Action, work: PressInDrill) -> None:
        """`work` runs in the transaction of the drill that the button names."""

        async def handle(press: Press) -> View | Slow | None:
            # Other presses are harmless when repeated, but a second pause could undo a resume.
            origin = press.id if action is Action.CONTROL else None
            return await self.within(
                press.actor, press.ref, lambda tx: None if tx.repeat_of else work(tx, press), origin
            )

        self.on_press(action, handle)

    def on_drill_form(self, dialog: Dialog, open_form: FormInDrill) -> None:
        """`open_form` runs in the drill's transaction."""

        async def items(submission: Submission) -> Sequence[FormItem]:
            actor, ref = submission.actor, submission.ref
            return await self.within(actor, ref, lambda tx: open_form(tx, actor, ref).items)

        self.on_form(dialog, lambda submission: self.submit_in_drill(submission, open_form), items)

    async def submit_in_drill(self, submission: Submission, open_form: FormInDrill) -> View | None:
        """A form sent twice is recorded once."""
        actor, ref = submission.actor, submission.ref

        def work(tx: Transaction) -> View | Refusal | None:
            if (earlier := tx.repeat_of) is None:
                form = open_form(tx, actor, ref)
                return form.submit(read(form.items, submission.view))
            return _receipt_again(tx.drill, actor, earlier)

        origin = f"{actor.account}:{ref.nonce}" if ref.nonce else None
        answer = await self.within(actor, ref, work, origin)
        if isinstance(answer, Refusal):
            raise answer
        return answer

    async def within(
        self, actor: Actor, ref: Ref, work: Callable[[Transaction], T], origin: str | None = None
    ) -> T:
        def checked(tx: Transaction) -> T:
            if ref.token != tx.drill.created.token:
                raise refusals.other_database()  # whose drill had the same number
            require_admitted(tx.drill, actor, tx.now)
            return work(tx)

        if actor.link and actor.link.drill != ref.drill:
            raise refusals.stale()  # without a look at that drill, or a word of whether it exists
        try:
            return await self.store.transact(ref.drill, checked, origin=origin)
        except refusals.NoSuchDrill:
            raise refusals.other_database() from None


def as_refusal(error: Exception) -> Refusal:
    """What the person is told. The log gets what they could do nothing about."""
    if isinstance(error, StoreUnavailable):
        return refusals.not_stored()
    if isinstance(error, Refusal):
        return error
    reference = secrets.token_hex(3)
    log.error("想定外の失敗 %s", reference, exc_info=error)
    return refusals.unexpected(reference)


def _receipt_again(drill: Drill, actor: Actor, recorded: AnyEvent) -> View | None:
    if not isinstance(recorded, Sent | Amended):
        return None
    number = recorded.number if isinstance(recorded, Amended) else drill.number_of(recorded)
    sent = drill.sent(number)
    return receipt(drill, sent, coordinates=is_coordinator(drill, actor)) if sent else None


def _ref(text: str) -> Ref:
    try:
        return Ref.model_validate_json(text)
    except ValidationError:
        raise refusals.stale() from None


async def _unknown(_: object) -> NoReturn:
    raise refusals.stale()
