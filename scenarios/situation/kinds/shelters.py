"""Opening shelters, counting their evacuees and closing them. A script names them by district."""

from collections.abc import Iterator
from datetime import datetime
from typing import ClassVar, Literal

from pydantic import NonNegativeInt

from scenarios.base.model import Model, Name
from scenarios.situation import texts
from scenarios.situation.grading import Difference, GradingContext, shelter_differences
from scenarios.situation.kinds.base import E, Entry, Information, Tally, Task, Topic
from scenarios.situation.places import WHOLE
from scenarios.situation.state import Crowding, ShelterState, Situation


def shelters_in(situation: Situation, districts: tuple[str, ...]) -> tuple[str, ...]:
    named = situation.places.named(districts)
    return tuple(
        name
        for name, each in situation.open_shelters.items()
        if WHOLE in named or each.district in named
    )


def shelters_to_open(situation: Situation, districts: tuple[str, ...]) -> tuple[str, ...]:
    """One shelter that fits and is not open yet, for each mention of a district."""
    taken = set(situation.open_shelters)
    chosen = []
    for token in districts:
        district = situation.places.labels.get(token, token)
        needs = situation.likely_needs(district)
        for each in situation.places.shelters:
            if each.district == district and each.name not in taken and each.may_open(needs):
                taken.add(each.name)
                chosen.append(each.name)
                break
    return tuple(chosen)


def opened(situation: Situation, names: tuple[str, ...], at: datetime) -> dict[str, ShelterState]:
    found = {name: situation.places.shelter(name) for name in names}
    return {name: ShelterState(each.district if each else None, at) for name, each in found.items()}


class SheltersOpened(Entry):
    kind: Literal["shelter-open"] = "shelter-open"
    shelters: tuple[str, ...] = ()

    def check(self, situation: Situation) -> None:
        if not self.shelters:
            raise texts.no_shelter("shelters")
        if unknown := [name for name in self.shelters if not situation.places.shelter(name)]:
            raise texts.unknown_place(unknown, "shelters")
        if already := [name for name in self.shelters if name in situation.open_shelters]:
            raise texts.already_in_effect(already, "shelters")

    def applied_to(self, situation: Situation) -> Situation:
        shelters = {**situation.shelters, **opened(situation, self.shelters, self.at)}
        return situation._replace(shelters=shelters)


class _Closing(Entry):
    closed: tuple[str, ...] = ()

    def _check_closing(self, situation: Situation) -> None:
        if idle := [name for name in self.closed if name not in situation.open_shelters]:
            raise texts.shelter_not_open(idle, "closed")

    def follows(self, situation: Situation) -> Iterator[tuple[datetime, str]]:
        return ((situation.shelters[name].opened_at, "開設") for name in self.closed)

    def applied_to(self, situation: Situation) -> Situation:
        shelters = {
            name: each._replace(closed_at=self.at) if name in self.closed else each
            for name, each in situation.shelters.items()
        }
        return situation._replace(shelters=shelters)


class SheltersClosed(_Closing):
    kind: Literal["shelter-close"] = "shelter-close"

    def check(self, situation: Situation) -> None:
        if not situation.open_shelters:
            raise texts.no_open_shelter()
        self._check_closing(situation)
        if not self.closed:
            raise texts.no_shelter("closed")


class Headcount(Model):
    shelter: str
    households: NonNegativeInt | None = None
    people: NonNegativeInt | None = None
    crowding: Crowding | None = None


class EvacueesCounted(_Closing, Tally):
    kind: Literal["evacuees"] = "evacuees"
    counts: tuple[Headcount, ...] = ()

    def check(self, situation: Situation) -> None:
        """A shelter that has closed since it was counted keeps its count."""
        if not (self.counts or situation.open_shelters):
            raise texts.no_open_shelter()
        self._check_closing(situation)
        if idle := [each.shelter for each in self.counts if each.shelter not in situation.shelters]:
            raise texts.shelter_not_open(idle, "at")

    def applied_to(self, situation: Situation) -> Situation:
        shelters = dict(situation.shelters)
        for count in self._newest(situation):
            last = shelters[count.shelter]
            shelters[count.shelter] = ShelterState(
                district=last.district,
                opened_at=last.opened_at,
                closed_at=last.closed_at,
                households=last.households if count.households is None else count.households,
                people=last.people if count.people is None else count.people,
                crowding=count.crowding or last.crowding,
                counted_at=self.as_of,
            )
        counted = situation._replace(shelters=shelters)
        return super().applied_to(counted) if self.closed else counted

    def is_overtaken(self, seen: Situation, now: Situation) -> bool:
        names = (each.shelter for each in self._newest(now))
        return any(last_count(seen, name) != last_count(now, name) for name in names)

    def _newest(self, situation: Situation) -> list[Headcount]:
        return [
            count
            for count in self.counts
            if (last := situation.shelters.get(count.shelter))
            and not self.is_older_than(last.counted_at)
        ]


def last_count(situation: Situation, shelter: str) -> Headcount:
    last = situation.shelters[shelter]
    return Headcount(
        shelter=shelter, households=last.households, people=last.people, crowding=last.crowding
    )


class _ShelterTask(Task[E]):
    topic: ClassVar[Topic] = Topic.SHELTERS

    def differences(self, entry: E, context: GradingContext[E]) -> Iterator[Difference]:
        return shelter_differences(context)


class ShelterOpenTask(_ShelterTask[SheltersOpened]):
    kind: Literal["shelter-open"] = "shelter-open"
    districts: tuple[Name, ...] = ()

    label: ClassVar[str] = "避難所開設"
    information: ClassVar[Information] = Information.SHELTERS

    def expected(self, situation: Situation, at: datetime) -> SheltersOpened:
        return SheltersOpened(at=at, shelters=shelters_to_open(situation, self.districts))

    def blank(self, situation: Situation, at: datetime) -> SheltersOpened:
        return SheltersOpened(at=at)

    def named_districts(self) -> tuple[str, ...]:
        return self.districts

    def shelters_needed(self) -> tuple[str, ...]:
        return self.districts


class ShelterCloseTask(_ShelterTask[SheltersClosed]):
    kind: Literal["shelter-close"] = "shelter-close"
    districts: tuple[Name, ...] = (WHOLE,)

    label: ClassVar[str] = "避難所閉鎖"
    information: ClassVar[Information] = Information.SHELTERS

    def expected(self, situation: Situation, at: datetime) -> SheltersClosed:
        return SheltersClosed(at=at, closed=shelters_in(situation, self.districts))

    def blank(self, situation: Situation, at: datetime) -> SheltersClosed:
        return SheltersClosed(at=at)

    def named_districts(self) -> tuple[str, ...]:
        return self.districts


class EvacueesTask(_ShelterTask[EvacueesCounted]):
    kind: Literal["evacuees"] = "evacuees"
    close: tuple[Name, ...] = ()  # districts whose shelters close in the same report

    label: ClassVar[str] = "避難者情報"
    information: ClassVar[Information] = Information.SHELTERS

    def expected(self, situation: Situation, at: datetime) -> EvacueesCounted:
        return _to_count(situation, at, closed=shelters_in(situation, self.close))

    def blank(self, situation: Situation, at: datetime) -> EvacueesCounted:
        return _to_count(situation, at, closed=())

    def named_districts(self) -> tuple[str, ...]:
        return self.close


def _to_count(situation: Situation, at: datetime, *, closed: tuple[str, ...]) -> EvacueesCounted:
    counts = (last_count(situation, name) for name in situation.open_shelters if name not in closed)
    return EvacueesCounted(at=at, counts=tuple(counts), closed=closed)
