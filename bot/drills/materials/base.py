"""What the handling of every material has in common."""

from abc import ABC, abstractmethod
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field

from bot.drills.access import (
    Actor,
    Permission,
    require,
    require_names_kept,
    require_unfinished,
)
from bot.store.drills import DrillStore
from messages.drill import refusals
from messages.drill.checked_material import CheckedMaterial
from messages.drill.materials import Material
from scenarios.drill.state import Drill
from scenarios.japan.municipalities import Municipality, municipalities_of, shown_names


@dataclass(frozen=True)
class Remit:
    """Whose materials someone is working on. Only the two functions below make one."""

    actor: Actor
    prefecture: str
    municipalities: tuple[Municipality, ...]
    drill: int | None = None
    wording: Mapping[str, str] = field(default_factory=dict)  # that drill's

    def covers(self, municipality: Municipality) -> bool:
        return self.actor.coordinates_all or municipality in self.municipalities


def remit_in(drill: Drill, actor: Actor, changing: Material | None = None) -> Remit:
    """All drills share the lists, so one drill's coordinator is kept to their own prefecture."""
    require(drill, actor, Permission.PREPARE)
    if changing:
        (require_names_kept if changing is Material.FORM else require_unfinished)(drill)
    prefecture = drill.plan.prefecture
    taking_part = filter(None, (each.participant.municipality for each in drill.municipalities()))
    own = (each for each in taking_part if actor.coordinates_all or each.prefecture == prefecture)
    return Remit(actor, prefecture, tuple(own), drill.id, drill.wording)


def remit_for(prefecture: str, actor: Actor) -> Remit:
    if not actor.coordinates_all:
        raise refusals.creators_only()
    return Remit(actor, prefecture, tuple(municipalities_of(prefecture)))


@dataclass(frozen=True)
class HandedIn:
    name: str
    data: bytes
    about: str | None = None  # the user's word on what the file does not say: one of `subjects`
    columns: Mapping[str, str] = field(default_factory=dict)


@dataclass(frozen=True)
class Keeper(ABC):
    """Looks after one material. Its work can take seconds, so `drills` must be its own."""

    drills: DrillStore
    remit: Remit

    @abstractmethod
    def held(self) -> dict[str, str]:
        """The label of each thing that is kept, by the key that `remove` takes."""

    @abstractmethod
    def example(self) -> Mapping[str, bytes]:
        """Files to edit, by name."""

    @abstractmethod
    def check(self, file: HandedIn) -> CheckedMaterial:
        """Stores nothing."""

    @abstractmethod
    def remove(self, keys: Collection[str]) -> list[str]:
        """Returns what else has changed by that."""

    def subjects(self) -> dict[str, str]:
        return {}


def by_code(municipalities: Collection[Municipality]) -> dict[str, str]:
    return {each.code: name for each, name in shown_names(municipalities).items()}
