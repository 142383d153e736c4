"""The page on which drills are created and listed, and the ways from it to a drill's own page."""

import logging
import os
from contextlib import suppress
from dataclasses import dataclass, replace
from datetime import datetime
from pathlib import Path
from tempfile import mkstemp

from bot.links import START, Link, have_ended
from bot.store.database import Database
from bot.store.start_page import StartKey, issue_key
from bot.store.transaction import Transaction
from messages.drill.start_page import link_file
from scenarios.drill.state import Drill

log = logging.getLogger(__name__)


@dataclass(frozen=True)
class StartLink:
    url: str
    file: Path | None  # that holds it


def start_link(database: Database, base: str, *, renew: bool = False) -> StartLink:
    """With SQLite it is also written beside the database, which holds its key anyway."""
    issued = issue_key(database, renew=renew)
    url = Link(START, 0, issued.renewals).url(issued.key, base)
    return StartLink(url, _written(database, url) if database.is_sqlite else None)


def coordinator_url(tx: Transaction, base: str | None) -> str | None:
    """Checks nobody: it is for a coordinator, or for whoever has just made the drill."""
    return Link.of(tx.drill, tx.drill.links.coordinator).url(tx.link_key, base) if base else None


def way_in(drill: Drill, key: str, start: StartKey, now: datetime, base: str) -> str:
    """The coordinator's own link or, once that has ended, one that lasts as the start page's."""
    link = Link.of(drill, drill.links.coordinator)
    if have_ended(drill, now):
        return replace(link, renewals=start.renewals).url(start.key, base)
    return link.url(key, base)


def _written(database: Database, url: str) -> Path | None:
    path, draft = Path(f"{database.name}-start-link.txt").absolute(), None
    try:
        handle, draft = mkstemp(dir=path.parent, prefix=".kunren-")  # for its owner alone
        with os.fdopen(handle, "w", encoding="utf-8") as file:
            file.write(link_file(url))
        Path(draft).replace(path)
    except OSError as error:
        log.warning("%s を書けませんでした: %s", path, error.strerror)
        with suppress(OSError):
            if draft:
                Path(draft).unlink()
        return None
    return path
