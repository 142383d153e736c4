"""One feed's server: capped downloads that never leave it."""

import re
from collections.abc import Mapping
from http import HTTPStatus

import aiohttp
from yarl import URL

from bot.feed import texts
from scenarios.base.refusal import Refusal

_REDIRECTS = {301, 302, 303, 307, 308}
_MOST_REDIRECTS = 5
_VALIDATORS = {"ETag": "If-None-Match", "Last-Modified": "If-Modified-Since"}
_SHORT_FEED = re.compile(r"(regular|extra|eqvol|other)\.xml")


class Unreachable(Refusal):
    """A download failed, and may work next time."""


class Missing(Unreachable):
    """The server has nothing at the address."""


class Forbidden(Refusal):
    """An address that is not on the feed's own server."""


class Source:
    def __init__(self, url: str, session: aiohttp.ClientSession, *, timeout: float) -> None:
        try:
            self._url = URL(url)
        except ValueError:
            self._url = URL()
        self._session = session
        self._timeout = aiohttp.ClientTimeout(total=timeout)

    @property
    def name(self) -> str:
        """For messages, so without a password or a query."""
        return str(self._url.origin().with_path(self._url.path)) if self._url.raw_host else ""

    def long_feed(self, *, timeout: float) -> "Source | None":
        """気象庁 keeps days of `extra.xml` beside it in `extra_l.xml`, and so for each feed."""
        if not (short := _SHORT_FEED.fullmatch(self._url.name)) or not self._url.raw_host:
            return None
        url = self._url.with_name(f"{short[1]}_l.xml").with_query(self._url.query)
        return Source(str(url), self._session, timeout=timeout)

    async def get(
        self, link: str = "", *, limit: int, conditions: Mapping[str, str] | None = None
    ) -> tuple[bytes | None, dict[str, str]]:
        """The feed, or what it links to, and the conditions for asking again.

        The body is None if it is unchanged. Reading stops just past `limit` bytes.
        """
        if self._url.scheme not in ("http", "https") or not self._url.raw_host:
            raise Forbidden(texts.BAD_URL)
        url = self._resolve(self._url, link)
        try:
            for _ in range(1 + _MOST_REDIRECTS):
                async with self._session.get(
                    url,
                    headers=conditions,
                    allow_redirects=False,
                    raise_for_status=False,
                    timeout=self._timeout,
                ) as response:
                    if response.status in _REDIRECTS and "Location" in response.headers:
                        url = self._resolve(url, response.headers["Location"])
                    elif response.status == HTTPStatus.NOT_MODIFIED and conditions:
                        return None, dict(conditions)
                    else:
                        return await _body(response, limit), _conditions(response)
        except TimeoutError:
            raise Unreachable(texts.NO_ANSWER) from None
        except (aiohttp.ClientError, OSError, ValueError):
            raise Unreachable(texts.NO_CONNECTION) from None
        raise Unreachable(texts.ENDLESS_REDIRECTS)

    def _resolve(self, base: URL, link: str) -> URL:
        own = self._url
        try:
            url = base.join(URL(link))
            if (url.scheme, url.raw_host, url.port) == (own.scheme, own.raw_host, own.port):
                return url
        except ValueError:
            raise Forbidden(texts.BAD_URL) from None
        raise Forbidden(texts.ELSEWHERE)


async def _body(response: aiohttp.ClientResponse, limit: int) -> bytes:
    if response.status != HTTPStatus.OK:
        failure = Missing if response.status == HTTPStatus.NOT_FOUND else Unreachable
        raise failure(texts.bad_status(response.status))
    body = bytearray()
    # Counted after decompression, whatever Content-Length says.
    while len(body) <= limit and (chunk := await response.content.read(65536)):
        body += chunk
    return bytes(body)


def _conditions(response: aiohttp.ClientResponse) -> dict[str, str]:
    headers = response.headers
    return {ask: headers[given] for given, ask in _VALIDATORS.items() if given in headers}
