"""`/kunren`."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

from bot.delivery.channels import drill_named_in
from bot.drills import controls
from bot.drills.access import Actor, is_coordinator, takes_part
from bot.drills.controls import USE_CASES
from bot.store.drills import DrillStore
from bot.store.transaction import Transaction
from handlers.router import Router, as_refusal
from handlers.slack import command_parser, make_up
from handlers.slack.controls import begin
from handlers.slack.new_drill import open_files_form
from handlers.slack.preparation.overview import open_for_command
from handlers.slack.records import list_of, record_of
from handlers.slack.responses import notes_of, responses_of
from handlers.slack.tools import open_tool
from messages.drill import status
from messages.slack import command as texts
from messages.slack.board import coordinator_panel
from messages.slack.command import Verb
from messages.slack.controls import Control, control_form
from messages.slack.kit.blocks import View
from messages.slack.participant_panel import participant_panel
from messages.slack.tools.state import Page, ToolState
from scenarios.japan.municipalities import find_municipality
from scenarios.japan.weather.areas import Measure

Answer = View | str | None


@dataclass(frozen=True)
class SlashCommand:
    actor: Actor
    text: str
    channel_id: str | None
    channel_name: str
    trigger: str | None  # the same when the command is delivered again


async def answer(router: Router, typed: SlashCommand) -> Answer:
    """A modal to open, or a line that only the person sees."""
    try:
        return await _answer(router, typed)
    except Exception as error:
        return texts.refused(as_refusal(error), typed.text)


async def _answer(router: Router, typed: SlashCommand) -> Answer:
    actor, command = typed.actor, command_parser.parse(typed.text)
    match command.verb:
        case Verb.HELP:
            return texts.help_view()
        case Verb.CREATE:
            return await open_files_form(router.store, actor)
        case Verb.ADVISE:
            return await open_tool(router, actor, _tool_state(Page.READINGS, command.rest))
        case Verb.BROADCAST:
            return await open_tool(router, actor, _tool_state(Page.ORDER, command.rest))
        case Verb.LEVELS:
            name, measures = command_parser.measures(command.rest)
            for measure, written in measures.items():
                Measure(measure).read(written)  # now, and not once a municipality has been picked
            state = _tool_state(Page.WARNINGS if measures else Page.LEVELS, name)
            return await open_tool(router, actor, state.but(measures=measures))
    drill_id = await router.store.ask(partial(_drill_meant, typed=typed))
    if command.verb is Verb.PREPARE:
        return await open_for_command(router, actor, drill_id)
    if command.verb is Verb.MAKE_UP:
        return await make_up.open_for_command(router, actor, drill_id)
    look = _looking_up(actor, command)
    if look and not drill_id:  # to amend or rate after the close
        drill_id = max(await router.store.ask(DrillStore.ids), default=None)
    view = None
    if drill_id and isinstance(chosen := command.verb, Control):
        work = partial(_control_drill, actor=actor, chosen=chosen, rest=command.rest)
        origin = typed.trigger and f"{chosen}:{typed.trigger}"
        return await router.store.transact(drill_id, work, origin=origin)
    if drill_id and look:
        return await router.store.transact(drill_id, look)
    if drill_id:
        view = await router.store.transact(drill_id, lambda tx: _panel(tx, typed))
    if view is None and command.verb:
        raise texts.no_drill()
    return view or texts.help_view()


def _looking_up(
    actor: Actor, command: command_parser.ParsedCommand
) -> Callable[[Transaction], View] | None:
    """For the words that also work on a drill that has ended."""
    match command.verb:
        case Verb.RESPONSES if command.rest:
            raise texts.misused(Verb.RESPONSES, command.rest)
        case Verb.RESPONSES:
            return partial(responses_of, actor=actor)
        case Verb.NOTES:
            step = command_parser.step_number(Verb.NOTES, command.rest)
            return partial(notes_of, actor=actor, step=step)
        case Verb.STATUS if command.rest:
            return partial(_named, actor=actor, written=command.rest)
    return None


def _tool_state(page: Page, name: str) -> ToolState:
    return ToolState(page=page, municipality=find_municipality(name).code if name else None)


def _drill_meant(drills: DrillStore, typed: SlashCommand) -> int | None:
    unfinished = drills.unfinished()
    for drill in unfinished:
        if typed.channel_id in drill.channels.values():
            return drill.id
    # What is typed in the channel of a drill that is over must not control another.
    if named := drill_named_in(typed.channel_name):
        if any(drill.id == named for drill in unfinished):
            raise texts.foreign_channel()
        return named
    own = [drill for drill in unfinished if takes_part(drill, typed.actor)]
    if len(own) > 1:
        raise texts.which_drill(own)
    return own[0].id if own else None


def _named(tx: Transaction, actor: Actor, written: str) -> View:
    name = command_parser.participant_or_track(tx.drill, written)
    return (record_of if name in tx.drill.participants else list_of)(tx, actor, name)


def _panel(tx: Transaction, typed: SlashCommand) -> View | None:
    """A coordinator who also acts for a participant gets its panel in that one's channel."""
    drill, actor = tx.drill, typed.actor
    members = [drill.participants[name] for name in drill.people.acts_for(actor.id)]
    here = [
        each
        for each in members
        if each.track != drill.prefecture_track
        and drill.channels.get(each.track) == typed.channel_id
    ]
    if is_coordinator(drill, actor) and not here:
        return coordinator_panel(drill, tx.now)
    return participant_panel(drill, (here or members)[0], tx.now) if members else None


def _control_drill(tx: Transaction, actor: Actor, chosen: Control, rest: str) -> Answer:
    if tx.repeat_of:
        return None
    controls.require_usable(tx.drill, actor, chosen)
    arguments = command_parser.arguments(tx.drill, chosen, rest, tx.now)
    if arguments.complete:
        USE_CASES[chosen](tx, actor, **arguments.given)
    elif arguments.given:
        return control_form(tx.drill, chosen, arguments.given)
    elif form := begin(tx, actor, chosen):
        return form
    return status.accepted(tx.drill, tx.now)
