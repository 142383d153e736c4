"""The Slack door: from Bolt's payloads to the router, and from its answers back to Slack.

Bolt runs a listener to its end before it acknowledges, so whatever was acknowledged is stored.
"""

import asyncio
import re
from collections.abc import Collection
from dataclasses import dataclass
from functools import partial

from slack_bolt import BoltResponse
from slack_bolt.async_app import AsyncAck, AsyncApp
from slack_bolt.authorization import AuthorizeResult
from slack_sdk.web.async_client import AsyncWebClient

from bot.drills.access import Actor
from bot.manifest import COMMAND
from bot.settings import Settings
from handlers.router import FieldError, Press, Router, Slow, Submission
from handlers.server.tokens import Identity
from handlers.slack import command
from handlers.slack.downloads import SlackTransfer
from handlers.slack.home import HomeTab
from handlers.slack.replies import Body, Replies, modal_of, user_of
from messages.drill.refusals import NotRecorded
from messages.slack.kit import acks, files
from messages.slack.kit.blocks import View, text_modal
from messages.slack.kit.refs import Action, Dialog
from messages.text import clip
from scenarios.base.refusal import Refusal

_LONGEST_ERROR = 500
_TOOL_SECONDS = 2.0


def bolt_app(
    settings: Settings, identity: Identity, router: Router, replies: Replies, home: HomeTab
) -> AsyncApp:
    authorised = AuthorizeResult(
        enterprise_id=None,
        team_id=identity.team_id,
        bot_user_id=identity.user_id,
        bot_id=identity.bot_id,
        bot_token=settings.slack_bot_token,
    )

    async def authorize() -> AuthorizeResult:
        """Left to itself, Bolt would call auth.test for every request of the first burst."""
        return authorised

    app = AsyncApp(
        name="kunren",
        client=AsyncWebClient(base_url=replies.slack.base_url, retry_handlers=[]),
        authorize=authorize,
        signing_secret=settings.slack_signing_secret or None,
        request_verification_enabled=not settings.slack_app_token,
        process_before_response=True,
    )
    listeners, anything = _Listeners(router, replies, home, settings.coordinators), re.compile("")
    app.action(anything)(listeners.pressed)
    app.view(anything)(listeners.submitted)
    app.options(anything)(listeners.searched)
    app.command(COMMAND)(listeners.commanded)
    app.event("app_home_opened")(listeners.home_opened)
    return app


@dataclass(frozen=True)
class _Listeners:
    router: Router
    replies: Replies
    home: HomeTab
    coordinators: Collection[str]  # of every drill

    async def pressed(self, body: Body, ack: AsyncAck) -> BoltResponse:
        body.pop("message", None)  # the whole card, which in a burst would be kept by the thousand
        button = body["actions"][0]
        press = Press(
            actor=self._actor(user_of(body)),
            action_id=str(button.get("action_id")),
            value=button.get("value") or "",
            modal=modal_of(body),
            id=_press_id(body),
        )
        try:
            answer = await self.router.press(press)
            if isinstance(answer, Slow):
                outcome = partial(self._outcome, answer, press.actor)
                instead = files.as_message if answer.records else None
                self.replies.later(
                    self.replies.follow_press(body, files.waiting(), outcome, instead)
                )
            elif answer:
                self.replies.later(self.replies.show(body, answer))
        except Refusal as refusal:
            self.replies.later(self.replies.tell(body, refusal.message))
            if isinstance(refusal, NotRecorded):
                return BoltResponse(status=503)  # a press that was not stored is not acknowledged
        finally:
            # Also after a refusal, which often means that the tab was out of date.
            if press.action == Action.CONTROL and body.get("view"):
                self.replies.later(self.home.publish(press.actor))
        return await ack()

    async def submitted(self, body: Body, ack: AsyncAck) -> BoltResponse:
        submission = Submission(self._actor(user_of(body)), body["view"])
        answer = await self._answer_in_time(submission)
        if submission.dialog in (Dialog.CONTROL, Dialog.ASSESS):  # which may lie over the Home tab
            self.replies.later(self.home.publish(submission.actor))
        if isinstance(answer, FieldError):
            errors = {answer.field: clip(answer.message, _LONGEST_ERROR)}
            return await ack(response_action="errors", errors=errors)
        if isinstance(answer, Slow):
            outcome = self._outcome(answer, submission.actor)
            instead = files.as_message if answer.records else None
            answer = self.replies.follow(submission, files.waiting(), outcome, instead)
        elif answer and not acks.fits(answer):
            answer = self.replies.follow(submission, acks.preview(answer), answer)
        return await (ack(response_action="update", view=answer) if answer else ack())

    async def searched(self, body: Body, ack: AsyncAck) -> BoltResponse:
        form = Submission(self._actor(user_of(body)), body.get("view") or {})
        options = await self.router.search(form, body.get("block_id", ""), body.get("value", ""))
        return await ack({"options": acks.trimmed(options)})

    async def commanded(self, body: Body, ack: AsyncAck) -> BoltResponse:
        typed = command.SlashCommand(
            actor=self._actor(user_of(body)),
            text=body.get("text") or "",
            channel_id=body.get("channel_id"),
            channel_name=body.get("channel_name") or "",
            trigger=body.get("trigger_id"),
        )
        answer = await command.answer(self.router, typed)
        if isinstance(answer, str):
            self.replies.later(self.replies.tell(body, answer))
        elif answer:
            self.replies.later(self.replies.show(body, answer))
        return await ack()

    async def home_opened(self, event: Body) -> None:
        if event.get("tab") == "home":
            self.replies.later(self.home.publish(self._actor(event["user"])))

    async def _outcome(self, slow: Slow, actor: Actor) -> View:
        view = await slow.outcome(SlackTransfer(self.replies.slack, actor.id))
        if slow.records:
            self.replies.later(self.home.publish(actor))
        return view

    async def _answer_in_time(self, submission: Submission) -> View | Slow | FieldError | None:
        """Advice on a hundred observations takes longer than Slack waits.

        Only a tool may be acknowledged before it has finished, since it records nothing.
        """
        if submission.dialog != Dialog.TOOL:
            return await self.router.submit(submission)
        answering = asyncio.create_task(self.router.submit(submission))
        await asyncio.wait([answering], timeout=_TOOL_SECONDS)
        if answering.done():
            return answering.result()

        async def later() -> View:
            answer = await answering
            if isinstance(answer, Slow):
                return await self._outcome(answer, submission.actor)
            return text_modal(answer.message) if isinstance(answer, FieldError) else answer or {}

        return self.replies.follow(
            submission, acks.preview(submission.view | {"blocks": []}), later()
        )

    def _actor(self, user: str) -> Actor:
        return Actor(user, coordinates_all=user in self.coordinators)


def _press_id(body: Body) -> str | None:
    """Slack's stand-ins may reuse a trigger, so the time of the press counts too."""
    button = body["actions"][0]
    marks = [mark for mark in (body.get("trigger_id"), button.get("action_ts")) if mark]
    return ":".join(map(str, [button.get("action_id"), *marks])) if marks else None
