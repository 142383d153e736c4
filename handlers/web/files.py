"""The files that a page offers."""

import asyncio
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory

from bot.delivery.result_files import FileRequest, ResultWriter
from bot.drills.access import Actor, Permission, require, require_admitted
from bot.drills.links import all_links
from bot.slack import SlackRejected
from bot.store.async_store import AsyncStore
from bot.store.transaction import Transaction
from handlers.web.acts import Visit
from messages.web import texts
from messages.web.files import (
    FEEDBACK,
    LINK_SHEETS,
    RESULTS,
    coordinator_files,
    not_offered,
    participant_files,
)
from messages.web.sheets import link_sheets, sheets_name
from scenarios.base.refusal import Refusal
from scenarios.drill.assessments import keeps_secrets
from scenarios.drill.links import Visitor


class Files:
    def __init__(self, store: AsyncStore, writer: ResultWriter, base_url: str) -> None:
        self._store = store
        self._writer = writer
        self._base_url = base_url

    @asynccontextmanager
    async def written(self, visit: Visit, which: str) -> AsyncIterator[tuple[str, Path]]:
        """The file's name, and where it lies until the block ends."""
        actor = Actor(Visitor(visit.holder).id, link=visit.link)
        with TemporaryDirectory(prefix="kunren-", ignore_cleanup_errors=True) as name:
            folder = Path(name)
            if which == LINK_SHEETS:
                yield await self._link_sheets(visit, actor, folder / which)
                return
            asking = partial(self._request, visit, actor, which, folder)
            request, events = await self._store.transact(visit.link.drill, asking)
            try:
                (name,) = await self._writer.write(request, self._store.drills, events)
            except SlackRejected:
                raise Refusal(texts.FILE_FAILED) from None
            yield name, request.path(0)

    def _request(
        self, visit: Visit, actor: Actor, which: str, folder: Path, tx: Transaction
    ) -> tuple[FileRequest, int]:
        drill = tx.drill
        require_admitted(drill, actor, tx.now)
        track = drill.links.tracks[visit.holder]
        request = partial(
            FileRequest,
            database_url=self._store.drills.database.url,
            drill=drill.id,
            now=tx.now,
            folder=folder,
        )
        if which not in participant_files(drill, track):
            if which not in RESULTS:
                raise Refusal(texts.NO_SUCH_FILE)
            require(drill, actor, Permission.REVIEW)
            if which not in coordinator_files(drill):
                raise Refusal(not_offered(drill))
        if which == FEEDBACK:
            return request(track=track, participant=visit.holder), len(drill.journal)
        kinds, secrets = (RESULTS[which],), not keeps_secrets(drill)
        results = request(track=drill.prefecture_track, kinds=kinds, names=True, secrets=secrets)
        return results, len(drill.journal)

    async def _link_sheets(self, visit: Visit, actor: Actor, path: Path) -> tuple[str, Path]:
        def links(tx: Transaction) -> dict[str, str]:
            require_admitted(tx.drill, actor, tx.now)
            return all_links(tx, actor, self._base_url)

        def write(urls: dict[str, str]) -> str:
            drill = self._store.drills.read(visit.link.drill)
            path.write_text(link_sheets(drill, urls), "utf-8")
            return sheets_name(drill)

        urls = await self._store.transact(visit.link.drill, links)
        return await asyncio.to_thread(write, urls), path
