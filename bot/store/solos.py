"""The scratch drills of solo practice. Any thread may use these, and none locks a real drill."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from datetime import datetime
from typing import Any, TypeVar

from pydantic import TypeAdapter
from sqlalchemy import ColumnElement, Row, and_, delete, insert, select, update

from bot.store.database import Database
from bot.store.tables import solos
from bot.store.transaction import LoadedDrill
from scenarios.drill.events import AnyEvent, DrillCreated
from scenarios.drill.fold import replayed

T = TypeVar("T")

_MOST_KEPT = 20  # for one owner; a whole office may share a link
# The events, and the place of each form's among them.
_JOURNAL: TypeAdapter[tuple[list[AnyEvent], dict[str, int]]] = TypeAdapter(
    tuple[list[AnyEvent], dict[str, int]]
)


class NoSuchSolo(Exception):
    pass


@dataclass(frozen=True)
class Solo:
    loaded: LoadedDrill
    name: str
    played_at: datetime


@dataclass(frozen=True)
class Solos:
    """Those that one account plays before one drill."""

    database: Database
    drill: int
    owner: str
    now: Callable[[], datetime]

    def latest_first(self) -> list[Solo]:
        query = select(solos).where(self._owned).order_by(solos.c.played_at.desc())
        with self.database.reading() as connection:
            return [Solo(_loaded(r), r.name, r.played_at) for r in connection.execute(query)]

    def add(self, journal: Sequence[AnyEvent], name: str, *, replacing: str) -> str:
        """Returns its token. The oldest of too many makes room for it."""
        created = journal[0]
        assert isinstance(created, DrillCreated), "a journal begins with the creation of its drill"
        keys = {"drill": self.drill, "token": created.token, "owner": self.owner, "name": name}
        latest = select(solos.c.token).where(self._owned).order_by(solos.c.played_at.desc())
        with self.database.writing() as connection:
            dropped = [replacing, *connection.scalars(latest.offset(_MOST_KEPT - 1))]
            connection.execute(delete(solos).where(self._owned, solos.c.token.in_(dropped)))
            connection.execute(insert(solos), keys | self._stored(journal, {}))
        return created.token

    def play(self, token: str, work: Callable[[LoadedDrill], T]) -> T:
        """`work` runs again if another process has recorded something meanwhile."""
        this = and_(self._owned, solos.c.token == token)
        while True:
            with self.database.reading() as connection:
                row = connection.execute(select(solos).where(this)).one_or_none()
            if row is None:
                raise NoSuchSolo
            loaded = _loaded(row)
            value = work(loaded)
            if not loaded.unsaved:
                return value
            unchanged = update(solos).where(this, solos.c.length == row.length)
            stored = self._stored(loaded.drill.journal, loaded.origins)
            with self.database.writing() as connection:
                if connection.execute(unchanged.values(stored)).rowcount:
                    return value

    @property
    def _owned(self) -> ColumnElement[bool]:
        return and_(solos.c.drill == self.drill, solos.c.owner == self.owner)

    def _stored(self, journal: Sequence[AnyEvent], origins: dict[str, int]) -> dict[str, object]:
        text = _JOURNAL.dump_json((list(journal), origins)).decode()
        return {"journal": text, "length": len(journal), "played_at": self.now()}


def _loaded(row: Row[Any]) -> LoadedDrill:
    journal, origins = _JOURNAL.validate_json(row.journal)
    return LoadedDrill(replayed(row.drill, journal), origins=origins)
