"""Files between a coordinator's page and the router.

The server keeps none. The browser holds what was chosen and sends it with every act that needs it,
so any process can take any step. A file for the person goes back inside the answer.
"""

import base64
from dataclasses import dataclass, field

from aiohttp import BodyPartReader, web
from aiohttp.http import HttpProcessingError

from messages.slack.kit import files as texts
from messages.slack.kit.fields import Attachment
from messages.slack.kit.files import MOST_BYTES
from messages.web.texts import TOO_LARGE, UNREADABLE
from scenarios.base.refusal import Refusal

LARGEST_BODY = 256 * 1024  # without files
_MOST_FILES = 3
_ACT = "act"  # the name of the part that holds the act; a file's is its id
_CHUNK = 1 << 16


class TooLarge(Refusal):
    pass


@dataclass
class PageTransfer:
    received: dict[str, bytes] = field(default_factory=dict)  # by the id that the page gave each
    sent: list[dict[str, str]] = field(default_factory=list)

    async def receive(self, file: Attachment) -> bytes:
        if file.url not in self.received:
            raise texts.not_kept(file.name)
        return self.received[file.url]

    async def send(self, name: str, data: bytes) -> str:
        self.sent.append({"name": name, "content": base64.b64encode(data).decode()})
        return texts.downloaded(name)


async def read_act(request: web.Request, *, may_upload: bool) -> tuple[bytes, PageTransfer]:
    """The act's JSON, and the files that came with it."""
    try:
        if may_upload and request.content_type == "multipart/form-data":
            parts = await _parts(request)
            return parts.pop(_ACT, b""), PageTransfer(parts)
        return await request.clone(client_max_size=LARGEST_BODY).read(), PageTransfer()
    except web.HTTPRequestEntityTooLarge:
        raise TooLarge(TOO_LARGE) from None
    except (ValueError, RuntimeError, web.RequestPayloadError, HttpProcessingError):
        raise Refusal(UNREADABLE) from None


async def _parts(request: web.Request) -> dict[str, bytes]:
    parts: dict[str, bytes] = {}
    async for part in await request.multipart():
        if not isinstance(part, BodyPartReader) or not part.name or part.name in parts:
            raise Refusal(UNREADABLE)
        if len(parts) > _MOST_FILES:
            raise TooLarge(TOO_LARGE)
        parts[part.name] = await _content(part)
    return parts


async def _content(part: BodyPartReader) -> bytes:
    data = bytearray()
    while chunk := await part.read_chunk(_CHUNK):
        data += chunk
        if part.name == _ACT and len(data) > LARGEST_BODY:
            raise TooLarge(TOO_LARGE)
        if len(data) > MOST_BYTES:
            raise TooLarge(texts.too_large(part.filename or "", MOST_BYTES).message)
    return bytes(data)
