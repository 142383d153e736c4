"""Where in its file each track, member and step was written."""

from dataclasses import dataclass, field

from scenarios.base.yaml_file import Document
from scenarios.plan.checks import Finding, Place
from scenarios.plan.from_yaml import PlanFile
from scenarios.plan.model import Plan


@dataclass
class Origins:
    # Keyed by a track's name, and a step's number, a member's name or None for the track itself.
    places: dict[tuple[str | None, int | str | None], Place] = field(default_factory=dict)

    def locate(self, finding: Finding) -> Finding:
        part = finding.member or finding.step
        own = self.places.get((finding.track, part))
        return finding.at(own or self.places.get((finding.track, None)))


def yaml_origins(document: Document, plan: Plan) -> Origins:
    def line(*path: int | str) -> Place:
        return Place(None, document.line(path))

    origins = Origins()
    for index, entry in enumerate(document.validate(PlanFile).tracks):
        origins.places[entry.name, None] = line("tracks", index)
        for nth, member in enumerate(entry.members):
            origins.places[entry.name, member] = line("tracks", index, "members", nth)
        steps = ("scripts", entry.script) if entry.script else ("tracks", index, "steps")
        for nth, step in enumerate(plan.tracks[index].steps):
            origins.places[entry.name, step.number] = line(*steps, nth)
    return origins
