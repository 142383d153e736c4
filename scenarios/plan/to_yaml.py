"""A plan as YAML that a person can read, and that loads back to an equal plan."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import yaml

from scenarios.base.times import hhmm, minute_of_day
from scenarios.plan.from_yaml import FORMAT, Delay
from scenarios.plan.model import Plan, Role, Step, Track
from scenarios.situation.kinds.confirmations import ConfirmTask

_SCRIPT_NAMES = {
    Role.MUNICIPALITY: "市町村",
    Role.PREFECTURE: "都道府県",
    Role.LIFELINE: "ライフライン",
    Role.MEDIA: "メディア",
}
_UNFOLDED = 1_000_000  # Japanese has too few spaces to fold at


def dump_plan(plan: Plan) -> str:
    scripts, uses = _share(plan.tracks)
    about = plan.model_dump(mode="json", exclude={"tracks"}, exclude_defaults=True)
    lists = {key: about.pop(key) for key in list(about) if isinstance(about[key], list)}
    shared = {name: [_step(step) for step in steps] for name, steps in scripts.items()}
    sections = [
        {"format": FORMAT, **about},
        *({key: value} for key, value in lists.items()),
        *([{"scripts": shared}] if shared else []),
        {"tracks": [_track(track, use) for track, use in zip(plan.tracks, uses, strict=True)]},
    ]
    return "\n".join(
        yaml.dump(each, Dumper=_Dumper, allow_unicode=True, sort_keys=False, width=_UNFOLDED)
        for each in sections
    )


@dataclass(frozen=True)
class _Use:
    script: str
    delay: Delay


def _share(tracks: Sequence[Track]) -> tuple[dict[str, list[Step]], list[_Use | None]]:
    """The scripts that two or more tracks follow, and how each track follows one."""
    leaders: dict[tuple[str, ...], list[int]] = {}
    follows: list[tuple[int, Delay]] = []
    for index, track in enumerate(tracks):
        words = (s.model_dump_json(exclude={"start", "deadline", "proxy"}) for s in track.steps)
        alike = leaders.setdefault(tuple(words), [])
        found = ((each, delay) for each in alike if (delay := _delay(tracks[each], track)))
        follows.append(next(found, (index, Delay(minutes=0))))
        if follows[-1][0] == index:
            alike.append(index)
    names: dict[int, str] = {}
    for leader, count in Counter(leader for leader, _ in follows).items():
        if count > 1:
            name = _SCRIPT_NAMES[tracks[leader].role]
            names[leader] = f"{name}{len(names) + 1}" if name in names.values() else name
    scripts = {
        name: [step.model_copy(update={"proxy": ()}) for step in tracks[leader].steps]
        for leader, name in names.items()
    }
    return scripts, [_Use(names[each], delay) if each in names else None for each, delay in follows]


def _delay(leader: Track, track: Track) -> Delay | None:
    """The one delay that turns the leader's times into the track's, if there is one."""
    lags: dict[int, int] = {}
    for ahead, step in zip(leader.steps, track.steps, strict=True):
        if step.number in lags or _window(ahead) != _window(step):
            return None
        lags[step.number] = minute_of_day(step.start) - minute_of_day(ahead.start)
    first = min((number for number, lag in lags.items() if lag), default=None)
    if first is None:
        return Delay(minutes=0) if lags else None
    if any(lag != lags[first] for number, lag in lags.items() if number >= first):
        return None
    return Delay(minutes=lags[first], from_step=first if first > min(lags) else 0)


def _window(step: Step) -> int | None:
    return minute_of_day(step.deadline) - minute_of_day(step.start) if step.deadline else None


def _track(track: Track, use: _Use | None) -> dict[str, object]:
    alone = track.role is Role.PREFECTURE and track.members == (track.name,)
    entry: dict[str, object] = {
        "name": track.name,
        "role": track.role is not Role.MUNICIPALITY and track.role.value,
        "members": not alone and track.members,
    }
    if use:
        entry["script"] = use.script
        entry["delay"] = use.delay.minutes and _Inline(use.delay.model_dump(exclude_defaults=True))
        entry["proxy"] = _Inline({step.number: step.proxy for step in track.steps if step.proxy})
    else:
        entry["steps"] = [_step(step) for step in track.steps]
    return {key: value for key, value in entry.items() if value}


def task_fields(step: Step) -> dict[str, Any]:
    """A step's task as a file spells it."""
    given = step.task.model_dump(mode="json", by_alias=True, exclude_defaults=True)
    return {"kind": step.task.kind, **given}


def _step(step: Step) -> dict[str, object]:
    optional = {
        "day": step.day,
        "deadline": step.deadline and _Quoted(hhmm(step.deadline)),
        "members": step.members,
        "sender": step.sender,
        "means": step.means,
        "story_time": step.story_time and _Quoted(step.story_time),
        "event": step.event,
        "title": step.title,
        "instruction": step.instruction,
        "notes": step.notes,
        "task": not isinstance(step.task, ConfirmTask) and _Inline(task_fields(step)),
        "proxy": step.proxy,
    }
    given = {key: value for key, value in optional.items() if value}
    return {"number": step.number, "start": _Quoted(hhmm(step.start)), **given}


class _Inline(dict[Any, Any]):
    """A mapping that is written on one line, as every tuple is."""


class _Quoted(str):
    """Text that other YAML readers would take for a number."""


class _Dumper(yaml.SafeDumper):
    def ignore_aliases(self, data: object) -> bool:
        return True

    def increase_indent(self, flow: bool = False, indentless: bool = False) -> None:
        super().increase_indent(flow, indentless=False)

    def represent_data(self, data: object) -> yaml.Node:
        match data:
            case _Inline():
                return self.represent_mapping("tag:yaml.org,2002:map", data, flow_style=True)
            case tuple():
                return self.represent_sequence("tag:yaml.org,2002:seq", data, flow_style=True)
            case str():
                return self.represent_scalar("tag:yaml.org,2002:str", str(data), _style(data))
            case _:
                return super().represent_data(data)


def _style(text: str) -> str | None:
    # Only double quotes carry every character through unchanged.
    if isinstance(text, _Quoted) or not text.replace("\n", "").replace("\u3000", "").isprintable():
        return '"'
    return "|" if "\n" in text else None
