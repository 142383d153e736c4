"""A participant's own business: its situation, its districts and the roll call."""

import asyncio
from functools import partial

from bot.drills import enrol
from bot.drills.access import (
    Actor,
    Permission,
    acting_for,
    is_coordinator,
    represented,
)
from bot.drills.places import KnownPlaces, known_of
from bot.drills.readings import naming_for
from bot.store.transaction import Transaction
from handlers.router import OpenForm, Press, Router, Submission
from handlers.slack.joining import first_press
from handlers.slack.records import list_of
from messages.slack.kit.blocks import View
from messages.slack.kit.refs import Action, Dialog, Ref
from messages.slack.participant_panel import district_items, districts_form, participant_panel


def register(router: Router) -> None:
    router.on_drill_press(Action.PARTICIPANT_PANEL, first_press(_panel))
    router.on_drill_press(Action.ANSWER_ROLL, first_press(_answer_roll))
    router.on_drill_press(Action.DISTRICTS, first_press(_districts))
    router.on_form(Dialog.DISTRICTS, partial(_rename, router))


def _panel(tx: Transaction, press: Press) -> View:
    actor, track = press.actor, press.ref.track
    if is_coordinator(tx.drill, actor) and not represented(tx.drill, actor, track):
        return list_of(tx, actor, track)
    return participant_panel(
        tx.drill, acting_for(tx.drill, press.actor, Permission.REPORT, press.ref.track), tx.now
    )


def _answer_roll(tx: Transaction, press: Press) -> None:
    enrol.answer_roll(tx, press.actor, press.ref.track)


def _districts(tx: Transaction, press: Press) -> View:
    member, _ = naming_for(tx.drill, press.actor, press.ref)
    return districts_form(tx.drill, member)


async def _rename(router: Router, submission: Submission) -> View | None:
    """The postal data is read between two transactions, so that nobody else waits for it."""
    actor, ref = submission.actor, submission.ref
    _, municipality = await router.within(actor, ref, lambda tx: naming_for(tx.drill, actor, ref))
    known = await asyncio.to_thread(known_of, router.store.drills.database, municipality)
    return await router.submit_in_drill(submission, partial(_renaming, known))


def _renaming(known: KnownPlaces, tx: Transaction, actor: Actor, ref: Ref) -> OpenForm:
    member, _ = naming_for(tx.drill, actor, ref)
    return OpenForm(
        district_items(member), lambda names: enrol.rename_districts(tx, actor, ref, names, known)
    )
