"""`/kunren`."""

from functools import partial

from slack_bolt import BoltResponse
from slack_bolt.async_app import AsyncAck

from bot.delivery.channels import drill_named_in
from bot.drills import controls
from bot.drills.access import Actor, is_coordinator
from bot.manifest import COMMAND
from bot.store.drills import DrillStore
from bot.store.transaction import Transaction
from handlers.router import Router, as_refusal
from handlers.slack.controls import USE_CASES, begin
from handlers.slack.home import concerns
from handlers.slack.new_drill import open_files_form
from handlers.slack.replies import Body, user_of
from handlers.slack.tools import open_tool
from messages.drill import status
from messages.slack import command as texts
from messages.slack.board import coordinator_panel
from messages.slack.command import Command, Verb
from messages.slack.controls import Control, control_form
from messages.slack.kit.blocks import View
from messages.slack.participant_panel import participant_panel
from messages.slack.tools.state import Page, ToolState
from scenarios.japan.municipalities import find_municipality
from scenarios.japan.weather.areas import Measure

Answer = View | str | None


def register(router: Router) -> None:
    async def listener(body: Body, ack: AsyncAck) -> BoltResponse:
        try:
            answer = await _answer(router, body, texts.parse(body.get("text") or ""))
        except Exception as error:
            answer = as_refusal(error).message
        if isinstance(answer, str):
            router.replies.later(router.replies.tell(body, answer))
        elif answer:
            router.replies.later(router.replies.show(body, answer))
        return await ack()

    router.bolt.command(COMMAND)(listener)


async def _answer(router: Router, body: Body, command: Command) -> Answer:
    actor = router.actor(user_of(body))
    match command.verb:
        case Verb.HELP:
            return texts.help_view()
        case Verb.CREATE:
            return await open_files_form(router, actor)
        case Verb.ADVISE:
            return await open_tool(router, actor, _tool_state(Page.READINGS, command.rest))
        case Verb.BROADCAST:
            return await open_tool(router, actor, _tool_state(Page.ORDER, command.rest))
        case Verb.LEVELS:
            name, measures = texts.measures(command.rest)
            for measure, written in measures.items():
                Measure(measure).read(written)  # now, and not once a municipality has been picked
            state = _tool_state(Page.WARNINGS if measures else Page.LEVELS, name)
            return await open_tool(router, actor, state.but(measures=measures))
    drill_id = await router.store.ask(partial(_drill_meant, actor=actor, body=body))
    answer: Answer = None
    if drill_id and isinstance(chosen := command.verb, Control):
        work = partial(_control_drill, actor=actor, chosen=chosen, rest=command.rest)
        trigger = body.get("trigger_id")
        return await router.store.transact(drill_id, work, origin=trigger and f"{chosen}:{trigger}")
    if drill_id:
        answer = await router.store.transact(drill_id, lambda tx: _standing(tx, actor, body))
    if answer is None and command.verb:
        raise texts.no_drill()
    return answer or texts.help_view()


def _tool_state(page: Page, name: str) -> ToolState:
    return ToolState(page=page, municipality=find_municipality(name).code if name else None)


def _drill_meant(drills: DrillStore, actor: Actor, body: Body) -> int | None:
    unfinished = drills.unfinished()
    for drill in unfinished:
        if body.get("channel_id") in drill.channels.values():
            return drill.id
    # What is typed in the channel of a drill that is over must not control another.
    if named := drill_named_in(body.get("channel_name") or ""):
        if any(drill.id == named for drill in unfinished):
            raise texts.foreign_channel()
        return named
    own = [drill for drill in unfinished if concerns(drill, actor)]
    if len(own) > 1:
        raise texts.which_drill(own)
    return own[0].id if own else None


def _standing(tx: Transaction, actor: Actor, body: Body) -> View | None:
    """A coordinator who also acts for a participant gets its panel in that one's channel."""
    drill = tx.drill
    members = [drill.participants[name] for name in drill.people.acts_for(actor.id)]
    here = [
        each
        for each in members
        if each.track != drill.prefecture_track
        and drill.channels.get(each.track) == body.get("channel_id")
    ]
    if is_coordinator(drill, actor) and not here:
        return coordinator_panel(drill, tx.now)
    return participant_panel(drill, (here or members)[0], tx.now) if members else None


def _control_drill(tx: Transaction, actor: Actor, chosen: Control, rest: str) -> Answer:
    if tx.repeat_of:
        return None
    controls.require_control(tx.drill, actor)
    arguments = texts.arguments(tx.drill, chosen, rest)
    if arguments.complete:
        USE_CASES[chosen](tx, actor, **arguments.given)
    elif arguments.given:
        return control_form(tx.drill, chosen, arguments.given)
    elif form := begin(tx, actor, chosen):
        return form
    return status.accepted(tx.drill, tx.now)
