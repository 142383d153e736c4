"""The drills in a database. One thread at a time may use this."""

import secrets
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from datetime import datetime, timedelta
from functools import partial
from typing import Any, Generic, TypeVar

from sqlalchemy import Connection, delete, exists, func, insert, or_, select

from bot.outbox.effects import effects
from bot.store import rows
from bot.store.database import Database
from bot.store.tables import drills, journal, outbox, solos
from bot.store.transaction import LoadedDrill, Transaction
from messages.drill import refusals
from scenarios.base.refusal import Refusal
from scenarios.base.times import utc_now
from scenarios.drill.anonymise import anonymise
from scenarios.drill.events import AnyEvent, DrillCreated
from scenarios.drill.fold import apply, replayed
from scenarios.drill.state import Drill, State

T = TypeVar("T")
_UNSERVED_AFTER = timedelta(seconds=30)
Work = Callable[[Transaction], T]


@dataclass
class Job(Generic[T]):
    """A piece of work and, once its batch has been committed, how it went."""

    work: Work[T]
    origin: str | None = None
    value: T | None = None
    error: Exception | None = None


@dataclass(frozen=True)
class Agenda:
    """A drill that `serve` still has something to do for."""

    drill: int
    wake_at: datetime | None
    has_errands: bool


class _HalfDone(Exception):
    """A job failed after it had changed the loaded drill."""


class DrillStore:
    def __init__(self, database: Database, now: Callable[[], datetime] = utc_now) -> None:
        self.database = database
        self.now = now
        self._kept: dict[int, LoadedDrill] = {}
        self._ended: set[int] = set()

    def create(self, created: DrillCreated, *preparation: AnyEvent) -> int:
        with self.database.writing() as connection:
            return _insert(connection, created, preparation)

    def ids(self) -> list[int]:
        with self.database.reading() as connection:
            return list(connection.scalars(select(drills.c.id).order_by(drills.c.id)))

    def link_keys(self) -> dict[int, str]:
        with self.database.reading() as connection:
            return dict(connection.execute(select(drills.c.id, drills.c.link_key)).all())

    def revision(self, drill_id: int) -> int | None:
        query = select(drills.c.revision).where(drills.c.id == drill_id)
        with self.database.reading() as connection:
            revision: int | None = connection.scalar(query)
        return revision

    def unfinished_ids(self) -> list[int]:
        """Found without replaying a journal. An event is stored with its type first."""
        ends = (journal.c.event.startswith(f'{{"type":"{kind}"') for kind in ("closed", "aborted"))
        ended = exists().where(journal.c.drill == drills.c.id, or_(*ends))
        with self.database.reading() as connection:
            return list(connection.scalars(select(drills.c.id).where(~ended).order_by(drills.c.id)))

    def id_or_latest(self, drill_id: int | None) -> int:
        if drill_id is None:
            with self.database.reading() as connection:
                drill_id = connection.scalar(select(func.max(drills.c.id)))
        if drill_id is None:
            raise refusals.no_drill(None)
        return drill_id

    def agenda(self) -> list[Agenda]:
        has_errands = exists().where(outbox.c.drill == drills.c.id)
        query = select(drills.c.id, drills.c.wake_at, has_errands)
        with self.database.reading() as connection:
            found = connection.execute(query.where(or_(drills.c.wake_at.is_not(None), has_errands)))
            return [Agenda(*row) for row in found]

    def unserved_since(self, drill: Drill) -> datetime | None:
        """When a running drill should have been woken, if no `serve` has done so since."""
        wake_at = next((each.wake_at for each in self.agenda() if each.drill == drill.id), None)
        if wake_at is None or drill.state(now := self.now()) is not State.RUNNING:
            return None
        return wake_at if wake_at < now - _UNSERVED_AFTER else None

    def read(self, drill_id: int) -> Drill:
        """A copy of the drill that nothing else holds. Any thread may ask for one."""
        with self.database.reading() as connection:
            return rows.load(connection, drill_id, None, lock=False).drill

    def earlier(self, drill_id: int) -> Drill | None:
        """Without its names if this one has none, since this one's report quotes it."""
        if (found := self.earlier_id(drill_id)) is None:
            return None
        if not self.is_anonymised(drill_id):
            return self.read(found)
        with self.database.reading() as connection:
            return replayed(found, anonymise(rows.events(connection, found)))

    def is_anonymised(self, drill_id: int) -> bool:
        with self.database.reading() as connection:
            return bool(rows.count(connection, drill_id, "anonymised"))

    def earlier_id(self, drill_id: int) -> int | None:
        """The last drill before this one that ran the same scenario and got reports.

        A make-up for absentees compares with none, and none with it. After an abort, the drill
        that is held instead stands where the aborted one did.
        """
        with self.database.reading() as connection:
            drill = rows.as_created(connection, drill_id)
        if drill.is_for_absentees:
            return None
        first = drill.created.make_up.original if drill.created.make_up else drill.id
        alike = or_(drills.c.scenario == drill.created.scenario, drills.c.title == drill.plan.title)
        query = select(drills.c.id).where(alike, drills.c.id < first)
        with self.database.reading() as connection:
            for each in connection.scalars(query.order_by(drills.c.id.desc())).all():
                other = rows.as_created(connection, each)
                if other.is_for_absentees or other.plan.prefecture != drill.plan.prefecture:
                    continue
                count = partial(rows.count, connection, each)
                if count("reported") > count("set-aside"):
                    return other.id
        return None

    def unfinished(self) -> list[Drill]:
        """For a look only, by the thread that uses this."""
        return [drill for drill in map(self._peek, self.ids()) if drill and not drill.ended]

    def look(self, drill_id: int) -> LoadedDrill:
        """Up to date, and likewise for a look only. It waits for no writer."""
        known = self._loaded(drill_id)
        with self.database.reading() as connection:
            self._kept[drill_id] = rows.load(connection, drill_id, known, lock=False)
        return self._kept[drill_id]

    def transact(self, drill_id: int, work: Work[T]) -> T:
        job = Job(work)
        self.run(drill_id, [job])
        if job.error:
            raise job.error
        return job.value  # type: ignore[return-value]

    def run(self, drill_id: int, jobs: Sequence[Job[Any]]) -> bool:
        """Do the jobs in one commit, and say whether they changed anything.

        A job that fails leaves no trace, and does not fail the others.
        """
        while True:
            try:
                return self._commit(drill_id, [job for job in jobs if job.error is None])
            except _HalfDone:
                continue
            except Refusal:
                raise
            except Exception:
                if len(jobs) == 1:
                    raise
                # One job has recorded what cannot be written, and only trying each tells which.
                return sum(self._run_alone(drill_id, job) for job in jobs if job.error is None) > 0

    def rewrite(self, drill_id: int, work: Work[Sequence[AnyEvent]]) -> None:
        """Replace the journal, event for event, with what `work` returns. Practice is erased."""
        self._kept.pop(drill_id, None)
        with self.database.writing() as connection:
            loaded = rows.load(connection, drill_id, None, lock=True)
            events = work(Transaction(loaded, self.now()))
            rows.save(connection, loaded)
            rows.overwrite(connection, loaded, events)
            connection.execute(delete(solos).where(solos.c.drill == drill_id))
            rows.save(connection, loaded)
        self.database.scrub()

    def _run_alone(self, drill_id: int, job: Job[Any]) -> bool:
        try:
            return self.run(drill_id, [job])
        except Exception as error:
            job.error = error
            return False

    def _peek(self, drill_id: int) -> Drill | None:
        if drill_id in self._ended:
            return None
        drill = self.look(drill_id).drill
        if drill.ended:
            self._ended.add(drill_id)
        return drill

    def _loaded(self, drill_id: int) -> LoadedDrill:
        """The first reading of a long journal takes seconds, so it is done without the lock."""
        if drill_id not in self._kept:
            with self.database.reading() as connection:
                loaded = rows.load(connection, drill_id, None, lock=False)
            ended = [key for key, each in self._kept.items() if each.drill.ended]
            for key in ended[:-2]:
                del self._kept[key]
            self._kept[drill_id] = loaded
        return self._kept[drill_id]

    def _commit(self, drill_id: int, jobs: Sequence[Job[Any]]) -> bool:
        known = self._loaded(drill_id)
        with self.database.writing() as connection:
            loaded = rows.load(connection, drill_id, known, lock=True)
            del self._kept[drill_id]  # from here to the commit, memory is ahead of the rows
            before, refused = _state(loaded), []
            for job in jobs:
                if error := self._attempt(job, loaded, connection):
                    refused.append((job, error))
            if changed := _state(loaded) != before:
                rows.save(connection, loaded)
        self._kept[drill_id] = loaded
        for job, error in refused:
            job.error = error
        return changed

    def _attempt(
        self, job: Job[Any], loaded: LoadedDrill, connection: Connection
    ) -> Exception | None:
        before = _state(loaded)
        tx = Transaction(loaded, self.now(), job.origin, partial(_insert, connection))
        try:
            job.value = job.work(tx)
        except Exception as error:
            if _state(loaded) == before:
                return error
            job.error = error
            raise _HalfDone from error
        return None


def _insert(connection: Connection, created: DrillCreated, preparation: Sequence[AnyEvent]) -> int:
    names = {"scenario": created.scenario, "title": created.plan.title}
    row = insert(drills).values(**names, revision=0, edition=0, link_key=secrets.token_hex())
    drill = Drill(connection.execute(row.returning(drills.c.id)).scalar_one(), created)
    for event in preparation:
        apply(drill, event)
    loaded = LoadedDrill(drill, wake_at=created.at)
    for event in drill.journal:
        loaded.unsaved.append((None, event))
        for errand in effects(drill, event):
            loaded.outbox.add(errand)
    rows.save(connection, loaded)
    return drill.id


def _state(loaded: LoadedDrill) -> tuple[object, ...]:
    return len(loaded.unsaved), loaded.outbox.changes, loaded.wake_at, loaded.drills_created
