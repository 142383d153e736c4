"""Fetching a file that someone attached to a form, and sending them one."""

from dataclasses import dataclass

import aiohttp
from slack_sdk.web.async_client import AsyncWebClient
from yarl import URL

from bot.slack import Failure, SlackRejected, slack_errors
from messages.slack.kit import files as texts
from messages.slack.kit.fields import Attachment
from messages.slack.kit.files import MOST_BYTES
from messages.text import MARK

_FILE_HOSTS = ("files.slack.com", "files-origin.slack.com", "files.slack-gov.com")
_MOST_REDIRECTS = 3
_TIMEOUT = aiohttp.ClientTimeout(total=60, connect=10, sock_read=10)


@dataclass(frozen=True)
class SlackTransfer:
    slack: AsyncWebClient
    user: str

    async def receive(self, file: Attachment) -> bytes:
        return await download(self.slack, file)

    async def send(self, name: str, data: bytes) -> str:
        try:
            with slack_errors():
                direct = await self.slack.conversations_open(users=self.user)
                await self.slack.files_upload_v2(
                    channel=direct["channel"]["id"],
                    filename=name,
                    content=data,
                    initial_comment=MARK,
                )
        except Failure as failure:
            code = failure.code if isinstance(failure, SlackRejected) else None
            raise texts.not_sent(name, code) from None
        return texts.sent_by_message(name)


def may_get_token(address: str, api_url: str) -> bool:
    """The address is parsed as the client will parse it, so the two cannot disagree."""
    try:
        url, api = URL(address), URL(api_url)
        origin = url.scheme, url.host, url.port
    except ValueError:
        return False
    trusted = {("https", host, 443) for host in _FILE_HOSTS} | {(api.scheme, api.host, api.port)}
    return origin in trusted and url.user is None and url.password is None


async def download(slack: AsyncWebClient, file: Attachment) -> bytes:
    assert slack.session, "the bot's client always has one"
    address, headers = file.url, {"Authorization": f"Bearer {slack.token}"}
    if not may_get_token(address, slack.base_url):
        raise texts.not_in_slack(file.name)
    try:
        for _ in range(_MOST_REDIRECTS + 1):
            async with slack.session.get(
                address, headers=headers, allow_redirects=False, timeout=_TIMEOUT
            ) as answer:
                if not (onward := answer.headers.get("Location")):
                    return await _content(answer, file.name)
                address = str(answer.url.join(URL(onward)))
            if not may_get_token(address, slack.base_url):
                break  # to a sign-in page
    except (aiohttp.ClientError, OSError, ValueError):
        raise texts.not_fetched(file.name) from None
    raise texts.expired(file.name)


async def _content(answer: aiohttp.ClientResponse, name: str) -> bytes:
    if answer.status == 429 or answer.status >= 500:
        raise texts.not_fetched(name)
    # Slack answers an expired link with its sign-in page, and status 200.
    if answer.status != 200 or answer.content_type == "text/html":
        raise texts.expired(name)
    data = bytearray()
    async for chunk in answer.content.iter_any():
        data += chunk
        if len(data) > MOST_BYTES:
            raise texts.too_large(name, MOST_BYTES)
    return bytes(data)
