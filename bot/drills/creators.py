"""Who may check files, add a roster and create a drill, which no single drill can say."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

from bot.drills.access import Actor, is_coordinator
from bot.store.drills import DrillStore
from messages.drill import refusals, start_page
from scenarios.base.refusal import Refusal
from scenarios.plan.model import Plan


@dataclass(frozen=True)
class Rights:
    """A coordinator's link creates drills, since without Slack nobody is in KUNREN_COORDINATORS.

    It does so for its own prefecture alone, whose lists of places are the only ones it may change.
    """

    actor: Actor
    drills: Mapping[int, str]  # the titles of the unfinished ones that they coordinate
    prefecture: str | None = None  # of their link

    def denial(self, plan: Plan) -> Refusal | None:
        """Why they may not create a drill of this plan."""
        if self.actor.coordinates_all or self.prefecture == plan.prefecture:
            return None
        if self.prefecture:
            return start_page.other_prefecture(self.prefecture, plan.prefecture)
        return refusals.creators_only()

    def creator_of(self, plan: Plan) -> Actor:
        if denial := self.denial(plan):
            raise denial
        return replace(self.actor, coordinates_all=True, link=None)


def rights_of(drills: DrillStore, actor: Actor) -> Rights:
    """Refuses anyone who is no coordinator."""
    if actor.link:
        own = drills.look(actor.link.drill).drill
        if not is_coordinator(own, actor):
            raise refusals.coordinators_only()
        return Rights(actor, {} if own.ended else {own.id: own.plan.title}, own.plan.prefecture)
    titles = {d.id: d.plan.title for d in drills.unfinished() if is_coordinator(d, actor)}
    if not (titles or actor.coordinates_all):
        raise refusals.coordinators_only()
    return Rights(actor, titles)
