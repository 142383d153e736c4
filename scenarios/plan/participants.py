"""Who takes part in a plan, under the names that kunren shows."""

from scenarios.base.model import Model
from scenarios.base.refusal import Refusal
from scenarios.japan.municipalities import Municipality, find_municipality, shown_names
from scenarios.plan.model import Plan, Role, Track


class Participant(Model):
    name: str  # with its prefecture only where the plan has a namesake
    track: str
    role: Role
    code: str | None = None

    @property
    def municipality(self) -> Municipality | None:
        return find_municipality(self.code) if self.code else None


def member_municipality(plan: Plan, written: str) -> Municipality:
    return find_municipality(written, within=[plan.prefecture])


def resolve_members(plan: Plan) -> tuple[Plan, tuple[Participant, ...]]:
    """The plan with each municipality under its shown name, and its participants.

    A name that finds no municipality stays as written, for `checks` to report.
    """
    found: dict[str, Municipality] = {}
    for track in plan.tracks:
        if track.role is Role.MUNICIPALITY:
            named = (name for step in track.steps for name in (*step.members, *step.proxy))
            for written in {*track.members, *named}:
                try:
                    found[written] = member_municipality(plan, written)
                except Refusal:
                    continue
    names = shown_names(found.values())
    shown = {written: names[each] for written, each in found.items()}
    codes = {shown[written]: each.code for written, each in found.items()}
    tracks = tuple(_renamed(track, shown) for track in plan.tracks)
    participants = tuple(
        Participant(name=name, track=track.name, role=track.role, code=codes.get(name))
        for track in tracks
        for name in track.members
    )
    return plan.model_copy(update={"tracks": tracks}), participants


def _renamed(track: Track, shown: dict[str, str]) -> Track:
    def names(written: tuple[str, ...]) -> tuple[str, ...]:
        return tuple(shown.get(name, name) for name in written)

    def once(written: tuple[str, ...]) -> tuple[str, ...]:
        return tuple(dict.fromkeys(names(written)))

    steps = tuple(
        step.model_copy(update={"members": once(step.members), "proxy": names(step.proxy)})
        for step in track.steps
    )
    return track.model_copy(update={"members": names(track.members), "steps": steps})
