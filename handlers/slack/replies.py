"""What follows an acknowledgement: a modal, or a word that only one person sees."""

import asyncio
import logging
import secrets
from collections.abc import Awaitable, Callable, Coroutine
from contextlib import suppress
from typing import Any

from slack_sdk.web.async_client import AsyncWebClient
from slack_sdk.webhook.async_client import AsyncWebhookClient

from bot.slack import Failure, RateLimited, SlackRejected, slack_errors
from handlers.router import Submission
from messages.drill import refusals
from messages.slack.kit import blocks as b
from messages.slack.kit.blocks import Message, View
from messages.text import clip

log = logging.getLogger(__name__)

Body = dict[str, Any]

_WAITS = (0.05, 0.1, 0.2, 0.4, 0.8, 1.6)
_LONGEST_REPLY = 1200  # characters; it is sent twice over, in a message of under 10,000 bytes


def user_of(body: Body) -> str:
    return str(body.get("user_id") or body["user"]["id"])


def modal_of(body: Body) -> View | None:
    """The modal that a button was pressed in."""
    view: View = body.get("view") or {}
    return view if view.get("type") == "modal" else None


class Replies:
    def __init__(self, slack: AsyncWebClient) -> None:
        self.slack = slack
        self._pending: set[asyncio.Task[None]] = set()

    def later(self, work: Coroutine[Any, Any, object]) -> None:
        """Run `work` without keeping the acknowledgement waiting."""
        task = asyncio.create_task(_logged(work))
        self._pending.add(task)
        task.add_done_callback(self._pending.discard)

    async def finish(self, seconds: float) -> None:
        if self._pending:
            await asyncio.wait(self._pending, timeout=seconds)
        for task in list(self._pending):
            task.cancel()

    def follow(
        self,
        submission: Submission,
        page: View,
        outcome: View | Awaitable[View],
        instead: Callable[[View], Message] | None = None,
    ) -> View:
        """The page to acknowledge with, which `outcome` then replaces.

        If that cannot be done, the person gets a direct message: `instead`, where one is given.
        """
        form = submission.view
        name = f"{form['id']}-{form.get('hash') or secrets.token_hex(4)}"

        async def finish() -> None:
            view = outcome if isinstance(outcome, dict) else await outcome
            failure = await self._replace(form["id"], view | {"external_id": name})
            await self._make_up_for(failure, submission.actor.id, view, instead)

        self.later(finish())
        return page | {"external_id": name}

    async def follow_press(
        self,
        body: Body,
        page: View,
        outcome: Callable[[], Awaitable[View]],
        instead: Callable[[View], Message] | None = None,
    ) -> None:
        """For a slow button: `page` is shown, and the outcome then takes its place."""
        if modal := modal_of(body):
            view_id = modal["id"]
            await self._open(body, page)
        else:
            try:
                with slack_errors():
                    opened = await self.slack.views_open(trigger_id=body["trigger_id"], view=page)
            except Failure as failure:
                # Nothing is begun: the person presses again, or this press was delivered twice.
                if _code(failure) != "exchanged_trigger_id":
                    await self._say(body, _did_not_open(failure))
                return
            view_id = opened["view"]["id"]
        view = await outcome()
        failed = await self._update(view, view_id=view_id)
        await self._make_up_for(failed, user_of(body), view, instead)

    async def show(self, body: Body, view: View) -> None:
        failure = await self._open(body, view)
        if failure and not _was_closed(failure):
            await self._say(body, _did_not_open(failure))

    async def tell(self, body: Body, text: str) -> None:
        if not body.get("view") or await self._open(body, b.text_modal(text)):
            await self._say(body, text)

    async def _open(self, body: Body, view: View) -> Failure | None:
        """A press inside a modal replaces it, so that Slack's stack of three never fills."""
        if modal := modal_of(body):
            return await _tried(self.slack.views_update(view_id=modal["id"], view=view))
        failure = await _tried(self.slack.views_open(trigger_id=body["trigger_id"], view=view))
        # The press was delivered twice, and its form is open already.
        return None if _code(failure) == "exchanged_trigger_id" else failure

    async def _replace(self, view_id: str, view: View) -> Failure | None:
        """Slack learns the `external_id` from the acknowledgement, so this cannot overtake it."""
        if await self._update(view, external_id=view["external_id"]) is None:
            return None
        # If the acknowledgement was lost, the form is still open.
        return await _tried(self.slack.views_update(view_id=view_id, view=view))

    async def _update(self, view: View, **which: str) -> Failure | None:
        for wait in _WAITS:
            if (failure := await _tried(self.slack.views_update(view=view, **which))) is None:
                break
            await asyncio.sleep(failure.seconds if isinstance(failure, RateLimited) else wait)
        return failure

    async def _make_up_for(
        self,
        failure: Failure | None,
        user: str,
        view: View,
        instead: Callable[[View], Message] | None,
    ) -> None:
        if failure and instead:
            message = instead(view)
            await self._direct(user, text=message.text, blocks=message.blocks)
        elif failure and not _was_closed(failure):
            await self._direct(user, **_content(_did_not_open(failure)))

    async def _say(self, body: Body, text: str) -> None:
        """The response_url has no rate limit, so it comes first. Home and modals have none."""
        user, content = user_of(body), _content(text)
        if url := body.get("response_url"):
            hook = AsyncWebhookClient(url, session=self.slack.session, retry_handlers=[])
            with suppress(Failure), slack_errors():
                answer = await hook.send(
                    response_type="ephemeral", replace_original=False, **content
                )
                if answer.status_code == 200:
                    return
        if channel := body.get("channel_id") or (body.get("channel") or {}).get("id"):
            with suppress(Failure), slack_errors():
                await self.slack.chat_postEphemeral(channel=channel, user=user, **content)
                return
        await self._direct(user, **content)

    async def _direct(self, user: str, **content: Any) -> None:
        await self.slack.chat_postMessage(channel=user, **content)


def _content(text: str) -> dict[str, Any]:
    text = clip(text, _LONGEST_REPLY)
    return {"text": b.escape(text), "blocks": [b.paragraph(text)]}


async def _tried(call: Awaitable[object]) -> Failure | None:
    try:
        with slack_errors():
            await call
    except Failure as failure:
        return failure
    return None


def _code(failure: Failure | None) -> str | None:
    return failure.code if isinstance(failure, SlackRejected) else None


def _was_closed(failure: Failure) -> bool:
    return _code(failure) == "not_found"


def _did_not_open(failure: Failure) -> str:
    log.warning("画面を開けませんでした: %s", failure)
    code = _code(failure)
    return refusals.form_did_not_open(None if code == "expired_trigger_id" else code).message


async def _logged(work: Coroutine[Any, Any, object]) -> None:
    try:
        with slack_errors():
            await work
    except Failure as failure:
        log.warning("Slack に返事を届けられませんでした: %s", failure)
    except Exception:
        log.exception("返事の途中で想定外の失敗がありました")
