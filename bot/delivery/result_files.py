"""Writing result files without holding up `serve`.

For a national drill they take many seconds, and as much memory again as `serve` has.
In a thread, that would slow every acknowledgement, and the memory would never be given back.
"""

import asyncio
import json
import logging
import sys
from asyncio.subprocess import PIPE, Process
from collections.abc import Callable
from contextlib import suppress
from datetime import datetime
from pathlib import Path
from typing import BinaryIO

from bot.delivery.drill_copies import DrillCopies
from bot.delivery.own_form import filled_form
from bot.store.drills import DrillStore
from messages.results.texts import EVERY_FILE, ResultFile
from scenarios.base.model import Model

log = logging.getLogger(__name__)

LARGE = 2000  # events; a smaller drill is written sooner than a process would start

_WORKER = (sys.executable, "-P", "-m", "bot.delivery.result_files_worker")


class FileRequest(Model):
    """The results for the prefecture's track, or a group's feedback sheets for its own."""

    database_url: str
    drill: int
    track: str
    now: datetime
    folder: Path
    names: bool = False  # of operators, which only a private channel may have
    secrets: bool = False  # the notes and the ratings
    kinds: tuple[ResultFile, ...] = EVERY_FILE  # of the results
    participant: str | None = None  # whose feedback sheet alone is wanted
    form: bool = False  # the prefecture's own as well, if one is kept
    events: int = 0  # that the journal had when the files were asked for

    def write(self, copies: DrillCopies) -> list[str]:
        """Returns the files' names. In the folder they are numbered, since a name may hold a /."""
        files = self._files(copies)
        for number, write in enumerate(files.values()):
            with self.path(number).open("wb") as file:
                write(file)
        return list(files)

    def path(self, number: int) -> Path:
        return self.folder / str(number)

    def _files(self, copies: DrillCopies) -> dict[str, Callable[[BinaryIO], object]]:
        # The spreadsheet libraries are slow to import, and would delay every restart.
        from messages.results.earlier import Earlier
        from messages.results.files import feedback_file, result_files

        if self.track != copies.prefecture_track(self.drill):
            drill = copies.of(self.drill, names=self.names, events=self.events, broadcasts=False)
            members = [self.participant] if self.participant else drill.tracks[self.track].members
            return dict([feedback_file(drill, members, self.now)])
        earlier = None
        if any(kind.compares for kind in self.kinds):
            earlier = Earlier.of(copies.earlier(self.drill, names=self.names), self.now)
        drill = copies.of(self.drill, names=self.names, events=self.events)
        files = result_files(
            drill, now=self.now, earlier=earlier, with_secrets=self.secrets, kinds=self.kinds
        )
        if self.form:
            files |= filled_form(copies.drills.database, drill, self.now, with_secrets=self.secrets)
        return files


class ResultWriter:
    """Writes one set at a time, from a copy of the drill that stands still."""

    def __init__(self) -> None:
        self._lock = asyncio.Lock()
        self._waiting = 0
        self._worker: Process | None = None

    async def write(self, request: FileRequest, drills: DrillStore, events: int) -> list[str]:
        """`events` is the length of the drill's journal."""
        request = request.model_copy(update={"events": events})
        if events >= LARGE:
            return await self._in_a_process(request)
        return await self._in_a_thread(request, drills)

    async def _in_a_thread(self, request: FileRequest, drills: DrillStore) -> list[str]:
        async with self._lock:
            return await asyncio.to_thread(request.write, DrillCopies(drills))

    async def _in_a_process(self, request: FileRequest) -> list[str]:
        """The worker lives while anyone waits, so a close reads its drill once for all tracks."""
        self._waiting += 1
        try:
            async with self._lock:
                return await self._ask(request)
        finally:
            self._waiting -= 1
            if not self._waiting:
                await self._dismiss()

    async def _ask(self, request: FileRequest) -> list[str]:
        self._worker = self._worker or await asyncio.create_subprocess_exec(
            *_WORKER, stdin=PIPE, stdout=PIPE, stderr=PIPE
        )
        try:
            return await _exchange(self._worker, request)
        except BaseException:
            await self._dismiss()  # or the next in turn would get this answer
            raise

    async def _dismiss(self) -> None:
        worker, self._worker = self._worker, None
        if worker:
            with suppress(ProcessLookupError):
                worker.kill()
            await worker.communicate()


async def _exchange(worker: Process, request: FileRequest) -> list[str]:
    from bot.slack import SlackRejected  # the worker imports this module, and needs no Slack

    assert worker.stdin
    assert worker.stdout
    worker.stdin.write(f"{request.model_dump_json()}\n".encode())
    try:
        return list(json.loads(await worker.stdout.readuntil()))
    except asyncio.IncompleteReadError:
        complaint = (await worker.communicate())[1].decode(errors="replace")
        log.error("結果のファイルを作れませんでした（%s）\n%s", worker.returncode, complaint)
        raise SlackRejected("files_not_written") from None
