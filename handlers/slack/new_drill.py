"""Checking a scenario and a roster, then creating the drill or adding the people to one.

Reading a file can take longer than Slack waits, so each submission is answered with a waiting
page, which the outcome replaces.
"""

import asyncio
from collections.abc import Awaitable, Callable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from functools import partial

from bot.drills import roster as rosters
from bot.drills.access import Actor, is_coordinator
from bot.drills.create import NewDrill, create_once
from bot.store.async_store import AsyncStore
from bot.store.drills import DrillStore
from bot.store.transaction import Transaction
from handlers.router import Router, Submission, as_refusal
from handlers.slack.downloads import download
from handlers.slack.home import HomeTab
from handlers.slack.replies import Replies
from messages.drill import creation, refusals
from messages.slack import new_drill as forms
from messages.slack import new_drill_files
from messages.slack.kit.blocks import View, text_modal
from messages.slack.kit.fields import read
from messages.slack.kit.refs import Action, Dialog
from messages.slack.new_drill import Checked
from messages.slack.new_drill_files import UploadedFiles
from scenarios.base.refusal import Refusal
from scenarios.plan.from_yaml import built_in_names
from scenarios.readers.lists.roster import read_roster
from scenarios.readers.scenario import open_scenario, read_scenario


@dataclass(frozen=True)
class _Context:
    """What these forms need beyond the router: they fetch from Slack, and answer it later."""

    store: AsyncStore
    replies: Replies
    home: HomeTab


def register(router: Router, replies: Replies, home: HomeTab) -> None:
    context = _Context(router.store, replies, home)
    router.on_press(Action.NEW_DRILL, lambda press: open_files_form(context.store, press.actor))
    router.on_form(Dialog.CHECK_FILES, partial(_check, context))
    router.on_form(Dialog.NEW_DRILL, partial(_create, context, asyncio.Lock()))
    router.on_form(Dialog.ADD_ROSTER, partial(_add_roster, context))


async def open_files_form(store: AsyncStore, actor: Actor) -> View:
    return await asyncio.to_thread(new_drill_files.form, await _coordinated(store, actor))


async def _coordinated(store: AsyncStore, actor: Actor) -> Mapping[int, str]:
    """The title of each drill that someone coordinates. Anyone who is no coordinator is refused."""
    titles = await store.ask(
        lambda drills: {d.id: d.plan.title for d in drills.unfinished() if is_coordinator(d, actor)}
    )
    if not (titles or actor.coordinates_all):
        raise refusals.coordinators_only()
    return titles


async def _check(context: _Context, submission: Submission) -> View:
    actor = submission.actor
    items = await asyncio.to_thread(new_drill_files.items, await _coordinated(context.store, actor))
    files = new_drill_files.handed_in(read(items, submission.view))

    async def work() -> View:
        checked, ids = await _read(context, files), await context.store.ask(DrillStore.ids)
        dated = files.model_copy(update={"latest": max(ids, default=0)})
        return forms.findings(dated, checked, context.store.now(), creates=actor.coordinates_all)

    return _meanwhile(context, submission, files, work)


async def _create(context: _Context, one_at_a_time: asyncio.Lock, submission: Submission) -> View:
    actor, files, now = submission.actor, _uploaded(submission), context.store.now()
    if not actor.coordinates_all:
        raise refusals.creators_only()
    options = forms.options(read(forms.items(now), submission.view), now)

    async def work() -> View:
        checked = await _read(context, files)
        if not (checked.reading and (name := files.scenario_name)):
            raise refusals.stale()
        new = NewDrill(
            scenario=name, reading=checked.reading, people=checked.people, **vars(options)
        )
        async with one_at_a_time:
            drill = await asyncio.to_thread(
                create_once, context.store.drills, actor, new, after=files.latest
            )
        context.store.changed.set()
        context.replies.later(context.home.publish(actor))
        return forms.created(drill, checked)

    return _meanwhile(context, submission, files, work)


async def _add_roster(context: _Context, submission: Submission) -> View:
    actor, files = submission.actor, _uploaded(submission)

    async def work() -> View:
        people = (await _read(context, files)).people

        def add(tx: Transaction) -> str:
            if not tx.repeat_of:
                rosters.add_people(tx, actor, people)
            return creation.people_added(tx.drill, len(people))

        return text_modal(await context.store.transact(files.drill or 0, add, origin=files.nonce))

    return _meanwhile(context, submission, files, work)


async def _read(context: _Context, files: UploadedFiles) -> Checked:
    slack, reading = context.replies.slack, None
    with _at("scenario"):
        if file := files.scenario:
            reading = await asyncio.to_thread(read_scenario, await download(slack, file), file.name)
        elif files.built_in in built_in_names():  # any other name would be taken for a path
            reading = await asyncio.to_thread(open_scenario, files.built_in)
    if not (file := files.roster):
        return Checked(reading, 0)
    plan = reading.plan if reading else None
    if files.drill:
        plan = await context.store.transact(files.drill, lambda tx: tx.drill.plan)
    with _at("roster"):
        roster = await asyncio.to_thread(read_roster, await download(slack, file), file.name)
        if plan is None:
            skipped = [creation.skipped_row(file.name, each) for each in roster.skipped]
            return Checked(None, len(roster.entries), warnings=skipped)
        matched = await asyncio.to_thread(rosters.match_roster, plan, roster, file.name)
    if files.drill and not matched.people:
        raise forms.nobody_to_add()
    return Checked(reading, len(roster.entries), matched.people, matched.warnings)


def _meanwhile(
    context: _Context,
    submission: Submission,
    files: UploadedFiles,
    work: Callable[[], Awaitable[View]],
) -> View:
    async def outcome() -> View:
        try:
            return await work()
        except Exception as error:
            return await _refused(context, submission.actor, files, as_refusal(error))

    # What was created or added must be told, even to someone who has closed the page.
    instead = None if submission.dialog == Dialog.CHECK_FILES else new_drill_files.as_message
    return context.replies.follow(submission, new_drill_files.waiting(), outcome(), instead)


async def _refused(context: _Context, actor: Actor, files: UploadedFiles, refusal: Refusal) -> View:
    try:
        return new_drill_files.form(await _coordinated(context.store, actor), files, refusal)
    except Refusal:
        return text_modal(refusal.message)


@contextmanager
def _at(field: str) -> Iterator[None]:
    try:
        yield
    except Refusal as refusal:
        raise Refusal(refusal.message, field=field) from None


def _uploaded(submission: Submission) -> UploadedFiles:
    try:
        return UploadedFiles.model_validate_json(submission.metadata)
    except ValueError:
        raise refusals.stale() from None
