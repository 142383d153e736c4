"""The secret of the start page. It is in the database, so every process knows the same link."""

import secrets
from dataclasses import dataclass, field

from sqlalchemy import insert, select, update

from bot.store.database import Database
from bot.store.tables import start_page

_QUERY = select(start_page.c.link_key, start_page.c.renewals)


@dataclass(frozen=True)
class StartKey:
    key: str = field(repr=False)
    renewals: int


def stored_key(database: Database) -> StartKey | None:
    with database.reading() as connection:
        row = connection.execute(_QUERY).first()
    return StartKey(*row) if row else None


def issue_key(database: Database, *, renew: bool = False) -> StartKey:
    """The first call makes it."""
    if not renew and (stored := stored_key(database)):
        return stored
    with database.writing(alone=True) as connection:
        if connection.execute(_QUERY).first() is None:
            row = {"id": 1, "link_key": secrets.token_hex(), "renewals": 0}
            connection.execute(insert(start_page), row)
        elif renew:
            connection.execute(update(start_page).values(renewals=start_page.c.renewals + 1))
        return StartKey(*connection.execute(_QUERY).one())
