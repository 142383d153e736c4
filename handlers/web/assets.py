"""Serving a browser's scripts and styles. It knows nothing of drills."""

from pathlib import Path

from aiohttp import web

KIT = Path(__file__).with_name("kit")

# Named here because the host's own table may be wrong: some Windows machines call .js plain text.
_TYPES = {
    ".html": "text/html",
    ".css": "text/css",
    ".js": "text/javascript",
    ".svg": "image/svg+xml",
}


class Assets:
    """The kit's files and one folder's, side by side."""

    def __init__(self, folder: Path) -> None:
        paths = (*KIT.iterdir(), *folder.iterdir())
        self._files = {
            path.name: (path.read_bytes(), _TYPES[path.suffix])
            for path in paths
            if path.suffix in _TYPES
        }

    def response(self, name: str) -> web.Response:
        if name not in self._files:
            raise web.HTTPNotFound
        body, kind = self._files[name]
        return web.Response(body=body, content_type=kind, charset="utf-8")
