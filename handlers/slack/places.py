"""A municipality names its real districts and shelters."""

import asyncio
from collections.abc import Callable, Sequence
from functools import partial

from bot.drills import enrol
from bot.drills.access import Actor
from bot.drills.places import KnownPlaces, known_of
from bot.drills.readings import naming_for
from bot.drills.shelters import name_shelters
from bot.store.transaction import Transaction
from handlers.router import OpenForm, Press, Router, Submission
from handlers.slack.joining import first_press
from messages.slack.kit.blocks import View
from messages.slack.kit.fields import Answers, FormItem
from messages.slack.kit.refs import Action, Dialog, Ref
from messages.slack.participant_panel import district_items, districts_form
from messages.slack.shelters import CHOOSE_AGAIN, SheltersForm, outcome, shelters_named
from scenarios.drill.ledger import Ledger
from scenarios.drill.readiness import part_of
from scenarios.drill.state import Drill, ParticipantState
from scenarios.plan.binding import slots_of

_Naming = Callable[[KnownPlaces, Transaction, Actor, Ref], OpenForm]


def register(router: Router) -> None:
    router.on_drill_press(Action.DISTRICTS, first_press(_districts))
    router.on_drill_press(Action.SHELTERS, first_press(_shelters))
    router.on_form(Dialog.DISTRICTS, partial(_submit, router, _renaming))
    router.on_form(Dialog.SHELTERS, partial(_submit, router, _naming), partial(_items, router))


async def _submit(router: Router, naming: _Naming, submission: Submission) -> View | None:
    """The postal data is read between two transactions, so that nobody else waits for it."""
    actor, ref = submission.actor, submission.ref
    _, municipality = await router.within(actor, ref, lambda tx: naming_for(tx.drill, actor, ref))
    known = await asyncio.to_thread(known_of, router.store.drills.database, municipality)
    return await router.submit_in_drill(submission, partial(naming, known))


def _districts(tx: Transaction, press: Press) -> View:
    member, _ = naming_for(tx.drill, press.actor, press.ref)
    return districts_form(tx.drill, member)


def _renaming(known: KnownPlaces, tx: Transaction, actor: Actor, ref: Ref) -> OpenForm:
    member, _ = naming_for(tx.drill, actor, ref)

    def submit(names: Answers) -> View | None:
        before = _choices(tx.drill, member)
        enrol.rename_districts(tx, actor, ref, names, known)
        lost = before - _choices(tx.drill, member)
        return shelters_named(tx.drill, member, CHOOSE_AGAIN) if lost else None

    return OpenForm(district_items(member), submit)


def _choices(drill: Drill, member: ParticipantState) -> set[str]:
    """The shelters that the municipality chose, as far as its script still has a use for them."""
    slots = slots_of(member.situation.places, part_of(drill, member))
    return {each.shelter.name for each in slots if each.shelter and each.shelter.chosen}


def _shelters(tx: Transaction, press: Press) -> View:
    return _form(tx, press.actor, press.ref).view()


async def _items(router: Router, submission: Submission) -> Sequence[FormItem]:
    actor, ref = submission.actor, submission.ref
    return await router.within(actor, ref, lambda tx: list(_form(tx, actor, ref).items()))


def _form(tx: Transaction, actor: Actor, ref: Ref) -> SheltersForm:
    """The answers are read against the form as it was drawn."""
    member, _ = naming_for(tx.drill, actor, ref)
    places = Ledger(tx.drill, member, ref.seen).member().situation.places
    return SheltersForm(tx.drill, member, places, ref.page)


def _naming(known: KnownPlaces, tx: Transaction, actor: Actor, ref: Ref) -> OpenForm:
    form = _form(tx, actor, ref)

    def submit(answers: Answers) -> View:
        before = form.member.situation.places
        name_shelters(tx, actor, ref, form.changes(answers), known)
        changed = form.member.situation.places != before
        return shelters_named(tx.drill, form.member, outcome(changed=changed))

    return OpenForm(list(form.items()), submit)
