"""A built-in drill from its first card to its last, with the fullest answer to every step."""

from dataclasses import dataclass

from handlers.practice.room import Errors, Updated
from handlers.practice.room.blocks import elements_of
from messages.slack.kit.refs import Action, Route
from scenarios.base.times import hhmm
from scenarios.plan.model import Role
from tests.handlers.slack.sweep.filling import full_lists, long_texts, search_lists, send
from tests.handlers.slack.sweep.places import import_districts
from tests.handlers.slack.sweep.walk import Walk
from tests.support.plans import built_in_plan
from tests.support.screens import loaded, set_aside

_QUERIES = 6  # enough to bring up most of several hundred names


@dataclass(frozen=True)
class Way:
    route: Route  # taken wherever a step allows it
    blind: bool = False  # whose forms have every input
    # Answers that stand make later forms large, but can leave a step with nothing to report.
    undone: bool = False


PILING_UP = Way(Route.OWN)
BY_REQUEST = Way(Route.REQUEST, undone=True)
BY_TELEPHONE = Way(Route.TELEPHONE, blind=True)
WAYS = (PILING_UP, BY_REQUEST, BY_TELEPHONE)


def _recast(scenario, municipality):
    """One track for each role, with one member. The groups of a drill have the same forms."""
    plan, tracks = built_in_plan(scenario), {}
    for track in plan.tracks:
        is_town = track.role is Role.MUNICIPALITY
        members = (municipality.code,) if is_town else track.members[:1]
        steps = tuple(
            step.model_copy(update={"members": (), "proxy": members if step.proxy else ()})
            for step in track.parts()[0].steps
        )
        tracks.setdefault(track.role, track.model_copy(update={"members": members, "steps": steps}))
    return plan.model_copy(update={"tracks": tuple(tracks.values())})


async def start(harness, scenario, municipality, way):
    import_districts(harness, municipality)
    await harness.start(_recast(scenario, municipality), blind=way.blind)


class DrillSweep:
    def __init__(self, witness, harness, way):
        self._witness = witness
        self._harness = harness
        self._way = way

    async def every_step(self):
        """All but the prefecture's last, which would end the drill."""
        drill = self._harness.drill
        steps = [
            (member, step)
            for member in drill.participants.values()
            for step in drill.tracks[member.track].part_of(member.name).steps
        ]
        closing = [each for each in steps if each[0].track == drill.prefecture_track][-1]
        steps.remove(closing)
        case = self._witness.case
        for member, step in sorted(steps, key=lambda each: each[1].start):
            self._witness.case = f"{case}, step {step.number} of {member.name}"
            await self._harness.go_to(hhmm(step.start))
            await self._answer(member, step)
        self._witness.case = case

    async def everything_else(self, participant):
        """Whatever its panel and the coordinator's record of it lead to."""
        harness, witness = self._harness, self._witness
        titles = set()
        for person, text in (
            (harness[participant], ""),
            (harness.prefecture, f"状況 {participant}"),
        ):
            walk = Walk(witness)
            await walk.through(await witness.command(person, text))
            titles |= walk.titles
        return titles

    async def _answer(self, member, step):
        harness, block = self._harness, f"step-{step.number}"
        person, card = harness[member.name], harness.card(member.name, step.number)
        by, action = person, Action.STEP
        if Action.ASK_PROXY in _actions(card, block):
            by = harness.prefecture if self._way.route is Route.TELEPHONE else person
            action = Action.ASK_PROXY if self._way.route is Route.REQUEST else action
        if not await self._fill_in(by.press(card, block, action), full_lists):
            assert not self._way.undone, f"{self._witness.case} took no answer"
            assert await self._fill_in(person.press(card, block, Action.UNABLE))
            return
        await self._enter_request(member, step)
        if step.task.has_form:
            receipt = await self._witness.press(person.press(card, block))
            await self._fill_in(receipt.press(action_id=Action.AMEND), long_texts)
        if step.task.has_form and self._way.undone and member.name != harness.team.prefecture:
            await self._answer_as_scripted(member, step)

    async def _answer_as_scripted(self, member, step):
        harness = self._harness
        result = await set_aside(harness, member.name)
        assert isinstance(result, Updated), f"{self._witness.case}: {result}"
        await loaded(result.modal)
        await harness.report(member.name, step.number)
        await self._enter_request(member, step)

    async def _enter_request(self, member, step):
        harness = self._harness
        if member.name in (await harness.simulation.look()).asking:
            request = harness.message("kunren_request", step=step.number)
            pressing = harness.prefecture.press(request, f"step-{step.number}")
            assert await self._fill_in(pressing)

    async def _fill_in(self, pressing, answers=lambda form: {}):
        """Send each form that comes, and say whether the last was accepted."""
        form = await self._witness.press(pressing)
        while form and "submit" in form.view.sent:
            await search_lists(self._witness, form, _QUERIES if answers is full_lists else 0)
            if isinstance(result := await send(self._witness, form, answers(form)), Errors):
                return False
            form = result.modal if isinstance(result, Updated) else None
        return True


def _actions(card, block_id):
    (block,) = (each for each in card.blocks if each["block_id"] == block_id)
    return [each["action_id"] for each in elements_of(block)]
