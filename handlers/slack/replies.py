"""What follows an acknowledgement: a modal, or a word that only one person sees."""

import asyncio
import logging
from collections.abc import Coroutine
from contextlib import suppress
from typing import Any

from slack_sdk.web.async_client import AsyncWebClient
from slack_sdk.webhook.async_client import AsyncWebhookClient

from bot.slack import Failure, SlackRejected, slack_errors
from messages.drill import refusals
from messages.slack.kit import blocks as b
from messages.slack.kit.blocks import View
from messages.text import clip

log = logging.getLogger(__name__)

Body = dict[str, Any]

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

    async def show(self, body: Body, view: View) -> None:
        """A press inside a modal replaces it, so that Slack's stack of three never fills."""
        try:
            with slack_errors():
                if modal := modal_of(body):
                    await self.slack.views_update(view_id=modal["id"], view=view)
                else:
                    await self.slack.views_open(trigger_id=body["trigger_id"], view=view)
        except Failure as failure:
            if isinstance(failure, SlackRejected) and failure.code == "exchanged_trigger_id":
                return  # the press was delivered twice, and its form is open already
            log.warning("画面を開けませんでした: %s", failure)
            await self._ephemeral(body, refusals.form_did_not_open().message)

    async def tell(self, body: Body, text: str) -> None:
        if body.get("view"):
            await self.show(body, b.text_modal(text))
        else:
            await self._ephemeral(body, text)

    async def _ephemeral(self, body: Body, text: str) -> None:
        """The response_url has no rate limit, so it comes first."""
        text = clip(text, _LONGEST_REPLY)
        content: dict[str, Any] = {"text": b.escape(text), "blocks": [b.paragraph(text)]}
        if url := body.get("response_url"):
            hook = AsyncWebhookClient(url, session=self.slack.session, retry_handlers=[])
            with suppress(Failure), slack_errors():
                answer = await hook.send(
                    response_type="ephemeral", replace_original=False, **content
                )
                if answer.status_code == 200:
                    return
        if channel := body.get("channel_id") or (body.get("channel") or {}).get("id"):
            await self.slack.chat_postEphemeral(channel=channel, user=user_of(body), **content)


async def _logged(work: Coroutine[Any, Any, object]) -> None:
    try:
        with slack_errors():
            await work
    except Failure as failure:
        log.warning("Slack に返事を届けられませんでした: %s", failure)
    except Exception:
        log.exception("返事の途中で想定外の失敗がありました")
