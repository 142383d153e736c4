"""A plan as YAML, where a script that several tracks share is written once."""

import os
from pathlib import Path
from typing import Annotated, Self

from pydantic import AfterValidator, Field, model_validator

from scenarios.base import yaml_texts
from scenarios.base.model import Model, Name, Prose
from scenarios.base.refusal import Refusal, nearest
from scenarios.base.times import add_minutes
from scenarios.base.yaml_file import Document, read_yaml
from scenarios.library import LIBRARY
from scenarios.plan import texts
from scenarios.plan.model import Plan, Role, Step, Track

FORMAT = 1
MAX_STEPS = 50_000  # in all tracks together, once scripts are shared out
MAX_STEP_NUMBER = 999_999_999

_MINUTES_A_DAY = 24 * 60
_BUILT_IN = LIBRARY / "scenarios"


def _within_bounds(step: Step) -> Step:
    """Not a rule of `Step` itself, since a stored drill must open whatever its numbers."""
    if step.number > MAX_STEP_NUMBER:
        raise ValueError(texts.step_number_too_large(MAX_STEP_NUMBER))
    return step


_Steps = tuple[Annotated[Step, AfterValidator(_within_bounds)], ...]


class Delay(Model):
    minutes: int = Field(ge=-_MINUTES_A_DAY, le=_MINUTES_A_DAY)
    from_step: int = Field(default=0, le=MAX_STEP_NUMBER)


class TrackEntry(Model):
    name: Name
    role: Role = Role.MUNICIPALITY
    members: tuple[Name, ...] = ()
    script: Name | None = None
    delay: Delay | None = None
    proxy: dict[int, tuple[Name, ...]] = {}
    steps: _Steps = ()

    @model_validator(mode="after")
    def _has_one_source_of_steps(self) -> Self:
        if self.script and self.steps:
            raise ValueError(texts.SCRIPT_AND_STEPS)
        return self


class PlanFile(Model):
    format: int = FORMAT
    title: Prose
    prefecture: Name
    source: Prose = ""
    notes: tuple[Prose, ...] = ()
    ground_rules: tuple[Prose, ...] = ()
    abort_conditions: tuple[Prose, ...] = ()
    scripts: dict[Name, _Steps] = {}
    tracks: tuple[TrackEntry, ...] = Field(min_length=1)

    @model_validator(mode="before")
    @classmethod
    def _is_of_a_known_format(cls, data: object) -> object:
        written = str(data.get("format", "")) if isinstance(data, dict) else ""
        if written.isdecimal() and float(written) > FORMAT:  # int has a limit on digits
            raise ValueError(texts.newer_format(written[:20]))
        return data

    @model_validator(mode="after")
    def _has_a_workable_size(self) -> Self:
        count = sum(len(self.scripts.get(each.script or "", each.steps)) for each in self.tracks)
        if count > MAX_STEPS:
            raise ValueError(texts.too_many_steps(MAX_STEPS))
        if not count and not any(each.script not in (None, *self.scripts) for each in self.tracks):
            raise ValueError(texts.NO_STEPS)
        return self


def built_in_names() -> list[str]:
    return sorted(path.stem for path in _BUILT_IN.glob("*.yaml"))


def scenario_path(scenario: str) -> Path:
    """The file behind a built-in name or a path."""
    if scenario in built_in_names():
        return _BUILT_IN / f"{scenario}.yaml"
    path = Path(scenario)
    if not path.suffix and not os.path.exists(path):  # noqa: PTH110 - Path's can raise
        names = nearest(scenario, built_in_names(), most=1) or built_in_names()
        raise texts.unknown_scenario(scenario, names)
    return path


def load_plan(scenario: str) -> Plan:
    return plan_from(read_yaml(scenario_path(scenario)))


def plan_from(document: Document) -> Plan:
    file = document.validate(PlanFile)
    tracks = []
    for index, entry in enumerate(file.tracks):
        try:
            tracks.append(_expand(entry, file))
        except Refusal as refusal:
            line = document.line(("tracks", index, refusal.field or "delay"))
            raise Refusal(yaml_texts.at(document.name, line, refusal.message)) from None
    return _with_tracks(file, tracks)


def plan_of(file: PlanFile) -> Plan:
    """For a file that code has put together, which has no lines to name."""
    return _with_tracks(file, [_expand(entry, file) for entry in file.tracks])


def _with_tracks(file: PlanFile, tracks: list[Track]) -> Plan:
    return Plan(**file.model_dump(exclude={"format", "scripts", "tracks"}), tracks=tuple(tracks))


def _expand(entry: TrackEntry, file: PlanFile) -> Track:
    if entry.script and entry.script not in file.scripts:
        raise texts.unknown_script(entry.script)
    steps = file.scripts[entry.script] if entry.script else entry.steps
    if max(entry.proxy, default=0) > MAX_STEP_NUMBER:
        raise Refusal(texts.step_number_too_large(MAX_STEP_NUMBER), field="proxy")
    if unknown := set(entry.proxy) - {step.number for step in steps}:
        raise texts.unknown_proxy_step(min(unknown))
    alone = (entry.name,) if entry.role is Role.PREFECTURE else ()
    return Track(
        name=entry.name,
        role=entry.role,
        members=entry.members or alone,
        steps=tuple(_adapted(step, entry) for step in steps),
    )


def _adapted(step: Step, entry: TrackEntry) -> Step:
    delayed = entry.delay and step.number >= entry.delay.from_step
    minutes = entry.delay.minutes if entry.delay and delayed else 0
    return step.model_copy(
        update={
            "start": add_minutes(step.start, minutes),
            "deadline": step.deadline and add_minutes(step.deadline, minutes),
            "proxy": (*step.proxy, *entry.proxy.get(step.number, ())),
        }
    )
