"""Checking a scenario and a roster, then creating the drill or adding the people to one.

Reading a file can take longer than Slack waits, so each submission is answered with a waiting
page, which the outcome replaces.
"""

import asyncio
from collections.abc import Awaitable, Callable, Mapping
from dataclasses import dataclass
from functools import partial

from bot.drills import roster as rosters
from bot.drills.access import Actor, is_coordinator
from bot.drills.check_files import GivenFile, at_field, check_files
from bot.drills.create import NewDrill, create_once
from bot.store.async_store import AsyncStore
from bot.store.drills import DrillStore
from bot.store.transaction import Transaction
from handlers.router import Press, Router, Submission, as_refusal
from handlers.slack.downloads import download
from handlers.slack.home import HomeTab
from handlers.slack.replies import Replies
from messages.drill import creation, refusals
from messages.drill.checked_files import Checked
from messages.slack import new_drill as forms
from messages.slack import new_drill_files
from messages.slack.kit.blocks import View, text_modal
from messages.slack.kit.fields import Attachment, read
from messages.slack.kit.refs import Action, Dialog
from messages.slack.new_drill_columns import ROSTER, SCENARIO, ColumnSelects
from messages.slack.new_drill_files import UploadedFiles
from scenarios.base.refusal import Refusal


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
    router.on_press(Action.READ_AGAIN, partial(_press_read_again, context))
    router.on_form(Dialog.READ_AGAIN, partial(_read_again, context))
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
        return await _findings(context, actor, files, await _read(context, files, {}))

    return _meanwhile(context, submission, files, work)


async def _read_again(context: _Context, submission: Submission) -> View:
    files = _uploaded(submission)
    return _meanwhile(context, submission, files, partial(_reread, context, submission, files))


async def _press_read_again(context: _Context, press: Press) -> None:
    page = Submission(press.actor, press.modal or {})
    files = _uploaded(page)
    outcome = partial(_outcome, context, press.actor, files, partial(_reread, context, page, files))
    context.replies.follow_press(page, new_drill_files.waiting(), outcome)


async def _reread(context: _Context, page: Submission, files: UploadedFiles) -> View:
    await _coordinated(context.store, page.actor)
    checked = await _read(context, files, page.view)
    return await _findings(context, page.actor, files, checked, page.view)


async def _create(context: _Context, one_at_a_time: asyncio.Lock, submission: Submission) -> View:
    actor, files, now = submission.actor, _uploaded(submission), context.store.now()
    if not actor.coordinates_all:
        raise refusals.creators_only()
    options = forms.options(read(forms.items(now), submission.view), now)

    async def create(checked: Checked) -> View:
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

    return _as_shown(context, submission, files, create)


async def _add_roster(context: _Context, submission: Submission) -> View:
    actor, files = submission.actor, _uploaded(submission)

    async def add_people(checked: Checked) -> View:
        def add(tx: Transaction) -> str:
            if not tx.repeat_of:
                rosters.add_people(tx, actor, checked.people)
            return creation.people_added(tx.drill, len(checked.people))

        return text_modal(await context.store.transact(files.drill or 0, add, origin=files.nonce))

    return _as_shown(context, submission, files, add_people)


def _as_shown(
    context: _Context,
    submission: Submission,
    files: UploadedFiles,
    act: Callable[[Checked], Awaitable[View]],
) -> View:
    """Act on the reading that the page showed. Any other reading is shown first."""

    async def work() -> View:
        page = submission.view
        checked = await _read(context, files, page)
        changed = SCENARIO.were_changed(page) or ROSTER.were_changed(page)
        if checked.is_usable and files.showed(checked) and not changed:
            return await act(checked)
        return await _findings(context, submission.actor, files, checked, page)

    return _meanwhile(context, submission, files, work)


async def _read(context: _Context, files: UploadedFiles, page: View) -> Checked:
    async def given(file: Attachment | None, selects: ColumnSelects) -> GivenFile | None:
        if file is None:
            return None
        with at_field(selects.field):
            data = await download(context.replies.slack, file)
        return GivenFile(file.name, data, selects.chosen(page))

    scenario = await given(files.scenario, SCENARIO) or files.built_in
    roster, plan = await given(files.roster, ROSTER), None
    if files.drill:
        plan = await context.store.transact(files.drill, lambda tx: tx.drill.plan)
    return await asyncio.to_thread(check_files, scenario, roster, joining=plan)


async def _findings(
    context: _Context,
    actor: Actor,
    files: UploadedFiles,
    checked: Checked,
    earlier: View | None = None,
) -> View:
    ids, now = await context.store.ask(DrillStore.ids), context.store.now()
    dated = files.model_copy(update={"latest": max(ids, default=0)})
    return forms.findings(dated, checked, now, creates=actor.coordinates_all, earlier=earlier)


def _meanwhile(
    context: _Context,
    submission: Submission,
    files: UploadedFiles,
    work: Callable[[], Awaitable[View]],
) -> View:
    # What was created or added must be told, even to someone who has closed the page.
    records = submission.dialog in (Dialog.NEW_DRILL, Dialog.ADD_ROSTER)
    instead = new_drill_files.as_message if records else None
    outcome = _outcome(context, submission.actor, files, work)
    return context.replies.follow(submission, new_drill_files.waiting(), outcome, instead)


async def _outcome(
    context: _Context, actor: Actor, files: UploadedFiles, work: Callable[[], Awaitable[View]]
) -> View:
    try:
        return await work()
    except Exception as error:
        refusal = as_refusal(error)
    try:
        return new_drill_files.form(await _coordinated(context.store, actor), files, refusal)
    except Refusal:
        return text_modal(refusal.message)


def _uploaded(submission: Submission) -> UploadedFiles:
    try:
        return UploadedFiles.model_validate_json(submission.metadata)
    except ValueError:
        raise refusals.stale() from None
