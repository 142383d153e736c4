"""`kunren serve` as a process of its own."""

import asyncio
import os
import socket
import sys
from contextlib import suppress
from pathlib import Path

READY = "起動しました"

_ROOT = Path(__file__).resolve().parents[2]
_PATIENCE = 90


class Serve:
    """`log` is all that it has written, over every restart."""

    def __init__(self, room, database_url, **environment):
        self.log = ""
        self.process = None
        self._room = room
        self._since = 0
        self._environment = {
            "PATH": os.defpath,
            "PYTHONPATH": str(_ROOT),
            "SSL_CERT_FILE": os.devnull,  # the room has no TLS, and reading them slows each start
            "DATABASE_URL": database_url,
            "SLACK_API_URL": room.api_url,
            "SLACK_BOT_TOKEN": room.bot_token,
            "SLACK_APP_TOKEN": room.app_token,
            **environment,
        }

    async def __aenter__(self):
        await self.start()
        return self

    async def __aexit__(self, *exception):
        self.kill()
        await self.exit_status()

    @property
    def is_running(self):
        return self.process.returncode is None

    @property
    def has_been_ready(self):
        return READY in self.log[self._since :]

    async def start(self):
        self._since = len(self.log)
        self.process = await asyncio.create_subprocess_exec(
            Path(sys.executable).with_name("kunren"),
            "serve",
            env=self._environment,
            stdin=asyncio.subprocess.DEVNULL,
            stdout=asyncio.subprocess.PIPE,
            stderr=asyncio.subprocess.STDOUT,
        )
        self._reader = asyncio.create_task(self._read(self.process.stdout))

    async def ready(self):
        await self._room.until(lambda: self.has_been_ready or self._reader.done(), _PATIENCE)
        return self.has_been_ready

    def kill(self):
        with suppress(ProcessLookupError):
            self.process.kill()

    async def terminate(self):
        with suppress(ProcessLookupError):
            self.process.terminate()
        return await self.exit_status()

    async def exit_status(self):
        async with asyncio.timeout(_PATIENCE):
            await asyncio.shield(self._reader)
            return await self.process.wait()

    async def _read(self, output):
        async for line in output:
            self.log += line.decode()
            self._room.notify()
        asyncio.get_running_loop().call_soon(self._room.notify)


class LinkServe(Serve):
    """With pages at `address`. Several on one database share the first one's `base_url`."""

    def __init__(self, room, database_url, *, slack=True, base_url=None):
        # Bound and never listening, which keeps the port from others while the process is down.
        self._held = socket.socket()
        self._held.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
        self._held.bind(("127.0.0.1", 0))
        host, self.port = self._held.getsockname()
        self.address = f"http://{host}:{self.port}"
        pages = {
            "KUNREN_URL": base_url or self.address,
            "KUNREN_HOST": host,
            "PORT": f"{self.port}",
        }
        tokens = {} if slack else {"SLACK_BOT_TOKEN": "", "SLACK_APP_TOKEN": ""}
        super().__init__(room, database_url, **pages, **tokens)

    async def __aexit__(self, *exception):
        with self._held:
            await super().__aexit__(*exception)
