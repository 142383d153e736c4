"""The plan: what is due from whom, and when. It may hold mistakes; `checks` finds them."""

from collections import defaultdict
from datetime import time
from enum import StrEnum
from typing import Self

from pydantic import Field, NonNegativeInt

from scenarios.base.model import Model, Name, Prose
from scenarios.base.times import TimeOfDay
from scenarios.situation.kinds.confirmations import ConfirmTask
from scenarios.situation.kinds.union import AnyTask


class Role(StrEnum):
    MUNICIPALITY = "municipality"
    PREFECTURE = "prefecture"
    LIFELINE = "lifeline"
    MEDIA = "media"


class Step(Model):
    number: NonNegativeInt
    day: Prose = ""  # only from a table of several days, which cannot be run
    start: TimeOfDay
    deadline: TimeOfDay | None = None
    members: tuple[Name, ...] = ()  # 付与先: those of the track that it is for. Without any, all
    sender: Prose = ""  # 付与元
    means: Prose = ""  # 付与方法
    story_time: Prose = ""  # 想定時刻: the story's clock, as written
    event: Prose = ""  # 想定事象
    title: Prose = ""  # 入力する内容
    instruction: Prose = ""  # 備考
    notes: Prose = ""  # which only coordinators see
    task: AnyTask = Field(default_factory=ConfirmTask)
    proxy: tuple[Name, ...] = ()  # members for whom the prefecture enters this step

    @property
    def heading(self) -> str:
        return self.title or self.event or self.instruction

    def is_for(self, member: str) -> bool:
        return not self.members or member in self.members


class Track(Model):
    """Those who share one script and one channel."""

    name: Name
    role: Role = Role.MUNICIPALITY
    members: tuple[Name, ...] = ()
    steps: tuple[Step, ...] = ()

    def addressees(self, step: Step) -> tuple[str, ...]:
        return step.members or self.members

    def part_of(self, member: str) -> Self:
        """The track as one member plays it."""
        steps = tuple(step for step in self.steps if step.is_for(member))
        return self.model_copy(update={"members": (member,), "steps": steps})

    def parts(self) -> list[Self]:
        """The track as its members play it. Those who have the same steps share a part."""
        singled_out: dict[str, list[int]] = defaultdict(list)
        for index, step in enumerate(self.steps):
            for name in step.members:
                singled_out[name].append(index)
        alike: dict[tuple[int, ...], list[str]] = defaultdict(list)
        for name in self.members:
            alike[tuple(singled_out[name])].append(name)
        return [
            self.part_of(names[0]).model_copy(update={"members": tuple(names)})
            for names in alike.values()
        ] or [self]

    def cards(self) -> dict[time, tuple[Step, ...]]:
        """The steps of each start time, earliest first."""
        starts = sorted({step.start for step in self.steps})
        return {at: tuple(step for step in self.steps if step.start == at) for at in starts}


class Plan(Model):
    title: Prose
    prefecture: Name
    source: Prose = ""
    notes: tuple[Prose, ...] = ()  # for the coordinator
    ground_rules: tuple[Prose, ...] = ()  # for the briefing
    abort_conditions: tuple[Prose, ...] = ()
    tracks: tuple[Track, ...] = Field(min_length=1)

    @property
    def first_start(self) -> time:
        return min(step.start for track in self.tracks for step in track.steps)

    @property
    def last_start(self) -> time:
        return max(step.start for track in self.tracks for step in track.steps)

    @property
    def step_count(self) -> int:
        return sum(len(track.steps) for track in self.tracks)

    @property
    def report_count(self) -> int:
        return sum(len(track.addressees(step)) for track in self.tracks for step in track.steps)

    @property
    def card_count(self) -> int:
        return sum(len({step.start for step in track.steps}) for track in self.tracks)
