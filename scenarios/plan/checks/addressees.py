"""Whom each step is for, and for which of them the prefecture types it."""

from collections import defaultdict
from collections.abc import Iterator

from scenarios.base.refusal import nearest
from scenarios.plan.checks import texts
from scenarios.plan.checks.finding import Finding
from scenarios.plan.model import Plan, Role, Step, Track


def check_addressees(plan: Plan) -> Iterator[Finding]:
    for track in plan.tracks:
        strangers = outsiders(track)
        for name, steps in strangers.items():
            numbers, alike = [step.number for step in steps], nearest(name, track.members)
            yield texts.addressee_not_member(name, numbers, alike).about(track, steps[0])
        if track.steps and not strangers:
            for idle in (part for part in track.parts() if not part.steps):
                yield texts.idle_members(idle.members).about(track)
        yield from _proxies(plan, track, is_settled=not strangers)


def outsiders(track: Track) -> dict[str, list[Step]]:
    """The addressees that are not members, with their steps. An empty track has its own finding."""
    members, found = set(track.members), defaultdict(list)
    for step in track.steps if members else ():
        for name in step.members:
            if name not in members:
                found[name].append(step)
    return found


def _proxies(plan: Plan, track: Track, *, is_settled: bool) -> Iterator[Finding]:
    proxied = [step for step in track.steps if step.proxy]
    if proxied and all(each.role is not Role.PREFECTURE for each in plan.tracks):
        yield texts.NOBODY_TO_PROXY.about(track, proxied[0])
    for step in proxied:
        if track.role is not Role.MUNICIPALITY or not step.task.can_be_proxied:
            yield texts.CANNOT_BE_PROXIED.about(track, step)
        for name in step.proxy:
            if name not in track.members:
                guess = nearest(name, track.members, most=1)
                yield texts.proxy_not_member(name, guess).about(track, step)
            elif is_settled and not step.is_for(name):
                yield texts.proxy_not_addressee(name).about(track, step)
