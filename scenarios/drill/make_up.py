"""Who is owed a make-up drill, and the plan as only they play it."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass

from scenarios.drill.results.figures import Results
from scenarios.drill.state import Drill
from scenarios.japan.municipalities import municipalities_of
from scenarios.plan.model import Plan, Role, Step, Track
from scenarios.plan.participants import Participant, member_municipality, resolve_members
from scenarios.situation.kinds.decisions import DecisionTask
from scenarios.situation.places import WHOLE, is_label


@dataclass(frozen=True)
class Absentee:
    name: str
    code: str
    was_expected: bool  # or else the drill was never meant for it, as far as anyone has said


def absentees(drill: Drill) -> list[Absentee]:
    """Those of a drill that has ended who have no make-up yet, and could play one.

    A plan for most of its prefecture is taken to be meant for all of it.
    """
    given = {name for each in drill.make_ups for name in each.members}
    absences = Results(drill, drill.journal[-1].at).absences
    is_for_all = 2 * len(drill.municipalities()) > len(municipalities_of(drill.plan.prefecture))
    takes_newcomers = _part_for_newcomers(drill.plan) is not None
    found = []
    for absence in (each for each in absences if each.municipality not in given):
        name = absence.municipality
        if member := drill.participants.get(name):
            if member.participant.code and any(drill.steps_of(member)):
                found.append(Absentee(name, member.participant.code, was_expected=True))
        elif takes_newcomers:
            code = member_municipality(drill.plan, name).code
            found.append(Absentee(name, code, was_expected=is_for_all or bool(absence.reason)))
    return found


def owes_make_up(drill: Drill) -> bool:
    """Whether a drill that has ended still leaves anyone without theirs."""
    if not drill.was_held:
        return not drill.make_ups
    return any(each.was_expected for each in absentees(drill))


def plan_for(drill: Drill, chosen: Sequence[Absentee]) -> tuple[Plan, tuple[Participant, ...]]:
    """The prefecture's track whole, and of the other tracks only what is these members'."""
    newcomers = tuple(each.code for each in chosen if each.name not in drill.participants)
    # Who plays each member's part. Codes, since a name may need its prefecture in one plan only.
    cast = {each.name: [each.code] for each in chosen if each.name in drill.participants}
    proxied = {name: codes[0] for name, codes in cast.items()}
    if newcomers and (model := _part_for_newcomers(drill.plan, beside=cast)):
        cast.setdefault(model.members[0], []).extend(newcomers)

    def players(members: Sequence[str]) -> tuple[str, ...]:
        return tuple(code for name in members for code in cast.get(name, ()))

    def steps(track: Track) -> Iterator[Step]:
        for step in (each for each in track.steps if players(track.addressees(each))):
            proxy = tuple(proxied[name] for name in step.proxy if name in proxied)
            yield step.model_copy(update={"members": players(step.members), "proxy": proxy})

    tracks = tuple(
        track.model_copy(update={"members": players(track.members), "steps": tuple(steps(track))})
        if track.role is Role.MUNICIPALITY
        else track
        for track in drill.plan.tracks
        if track.role is Role.PREFECTURE or players(track.members)
    )
    return resolve_members(drill.plan.model_copy(update={"tracks": tracks}))


def _part_for_newcomers(plan: Plan, beside: Collection[str] = ()) -> Track | None:
    """The fullest that any municipality can play, and of those one in a group that is needed."""
    groups = (track for track in plan.tracks if track.role is Role.MUNICIPALITY)
    ranked = [
        (part, any(name in beside for name in track.members))
        for track in groups
        for part in track.parts()
        if part.members and part.steps and not any(map(_is_local, part.steps))
    ]
    return max(ranked, key=lambda each: (len(each[0].steps), each[1]))[0] if ranked else None


def _is_local(step: Step) -> bool:
    """Whether it rests on one municipality's real districts or criteria."""
    named = (name for name in step.task.named_districts() if name != WHOLE)
    return isinstance(step.task, DecisionTask) or not all(map(is_label, named))
