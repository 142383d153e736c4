"""Checking a scenario and a roster, then creating the drill or adding the people to one.

Reading a file can take longer than Slack waits, so each submission is answered with a waiting
page, which the outcome replaces.
"""

import asyncio
from collections.abc import Awaitable, Callable, Iterator, Mapping
from contextlib import contextmanager
from functools import partial

from bot.drills import roster as rosters
from bot.drills.access import Actor, is_coordinator
from bot.drills.create import NewDrill, create
from bot.slack import Failure, RateLimited, classified
from bot.store.drills import Drills
from bot.store.transaction import Transaction
from handlers.router import App, as_refusal
from handlers.slack.downloads import download
from handlers.slack.home import publish_home
from handlers.slack.replies import Body, user_of
from messages.drill import creation, refusals
from messages.slack import new_drill as forms
from messages.slack import new_drill_files
from messages.slack.kit.blocks import View, remark
from messages.slack.kit.fields import read
from messages.slack.kit.refs import Action, Dialog
from messages.slack.new_drill import Checked, Options
from messages.slack.new_drill_files import Papers
from scenarios.base.refusal import Refusal
from scenarios.drill.state import Drill
from scenarios.plan.from_yaml import built_in_names
from scenarios.readers.lists.roster import read_roster
from scenarios.readers.scenario import open_scenario, read_scenario

_WAITS = (0.05, 0.1, 0.2, 0.4, 0.8, 1.6)


def register(app: App) -> None:
    app.presses[Action.NEW_DRILL] = lambda body: open_files_form(app, app.actor(user_of(body)))
    app.submissions[Dialog.CHECK_FILES] = partial(_check, app)
    app.submissions[Dialog.NEW_DRILL] = partial(_create, app, asyncio.Lock())
    app.submissions[Dialog.ADD_ROSTER] = partial(_add_roster, app)


async def open_files_form(app: App, actor: Actor) -> View:
    return await asyncio.to_thread(new_drill_files.form, await _steered(app, actor))


async def _steered(app: App, actor: Actor) -> Mapping[int, str]:
    """The title of each drill that someone coordinates. Anyone who is no coordinator is refused."""
    titles = await app.ledger.ask(
        lambda drills: {d.id: d.plan.title for d in drills.unfinished() if is_coordinator(d, actor)}
    )
    if not (titles or actor.coordinates_all):
        raise refusals.coordinators_only()
    return titles


async def _check(app: App, body: Body) -> View:
    actor = app.actor(user_of(body))
    items = await asyncio.to_thread(new_drill_files.items, await _steered(app, actor))
    papers = new_drill_files.handed_in(read(items, body["view"]))

    async def work() -> View:
        checked, ids = await _read(app, papers), await app.ledger.ask(Drills.ids)
        dated = papers.model_copy(update={"latest": max(ids, default=0)})
        return forms.findings(dated, checked, app.ledger.now(), creates=actor.coordinates_all)

    return _meanwhile(app, body, papers, work)


async def _create(app: App, one_at_a_time: asyncio.Lock, body: Body) -> View:
    actor, papers, now = app.actor(user_of(body)), _papers(body), app.ledger.now()
    if not actor.coordinates_all:
        raise refusals.creators_only()
    options = forms.options(read(forms.items(now), body["view"]), now)

    async def work() -> View:
        checked = await _read(app, papers)
        async with one_at_a_time:
            drill = await asyncio.to_thread(
                _create_once, app.ledger.drills, actor, papers, checked, options
            )
        app.ledger.changed.set()
        app.replies.later(publish_home(app, actor.id))
        return forms.created(drill, checked)

    return _meanwhile(app, body, papers, work)


def _create_once(
    drills: Drills, actor: Actor, papers: Papers, checked: Checked, options: Options
) -> Drill:
    """The same drill by the same person since the files were checked is this form, sent twice."""
    if not (checked.reading and (name := papers.scenario_name)):
        raise refusals.stale()
    for drill in (drills.read(each) for each in drills.ids() if each > papers.latest):
        made = drill.created
        start = None if options.start is None and made.start == made.at else made.start
        alike = Options(start, made.speed, made.blind) == options
        if alike and (made.by, made.scenario) == (actor.id, name):
            return drill
    new = NewDrill(scenario=name, reading=checked.reading, people=checked.people, **vars(options))
    return drills.read(create(drills, actor, new))


async def _add_roster(app: App, body: Body) -> View:
    actor, papers = app.actor(user_of(body)), _papers(body)

    async def work() -> View:
        people = (await _read(app, papers)).people

        def add(tx: Transaction) -> str:
            if not tx.repeat_of:
                rosters.add_people(tx, actor, people)
            return creation.people_added(tx.drill, len(people))

        return remark(await app.ledger.transact(papers.drill or 0, add, origin=papers.nonce))

    return _meanwhile(app, body, papers, work)


async def _read(app: App, papers: Papers) -> Checked:
    slack, reading = app.replies.slack, None
    with _at("scenario"):
        if file := papers.scenario:
            reading = await asyncio.to_thread(read_scenario, await download(slack, file), file.name)
        elif papers.built_in in built_in_names():  # any other name would be taken for a path
            reading = await asyncio.to_thread(open_scenario, papers.built_in)
    if not (file := papers.roster):
        return Checked(reading, 0)
    plan = reading.plan if reading else None
    if papers.drill:
        plan = await app.ledger.transact(papers.drill, lambda tx: tx.drill.plan)
    with _at("roster"):
        roster = await asyncio.to_thread(read_roster, await download(slack, file), file.name)
        if plan is None:
            skipped = [creation.skipped_row(file.name, each) for each in roster.skipped]
            return Checked(None, len(roster.entries), warnings=skipped)
        cast = await asyncio.to_thread(rosters.cast, plan, roster, file.name)
    if papers.drill and not cast.people:
        raise forms.nobody_to_add()
    return Checked(reading, len(roster.entries), cast.people, cast.warnings)


def _meanwhile(app: App, body: Body, papers: Papers, work: Callable[[], Awaitable[View]]) -> View:
    """The waiting page. The outcome is sent to its `external_id`, so it cannot overtake it."""
    actor = app.actor(user_of(body))
    name = {"external_id": f"{body['view']['id']}-{body['view'].get('hash', papers.nonce)}"}

    async def finish() -> None:
        try:
            view = await work()
        except Exception as error:
            view = await _refused(app, actor, papers, as_refusal(error))
        for wait in _WAITS:
            try:
                with classified():
                    await app.replies.slack.views_update(**name, view=view | name)
                return
            except Failure as failure:
                await asyncio.sleep(failure.seconds if isinstance(failure, RateLimited) else wait)
        if body["view"]["callback_id"] != Dialog.CHECK_FILES:  # closed, but it must be told
            message = new_drill_files.as_message(view)
            await app.replies.slack.chat_postMessage(
                channel=actor.id, text=message.text, blocks=message.blocks
            )

    app.replies.later(finish())
    return new_drill_files.waiting() | name


async def _refused(app: App, actor: Actor, papers: Papers, refusal: Refusal) -> View:
    try:
        return new_drill_files.form(await _steered(app, actor), papers, refusal)
    except Refusal:
        return remark(refusal.message)


@contextmanager
def _at(field: str) -> Iterator[None]:
    try:
        yield
    except Refusal as refusal:
        raise Refusal(refusal.message, field=field) from None


def _papers(body: Body) -> Papers:
    try:
        return Papers.model_validate_json(body["view"].get("private_metadata") or "")
    except ValueError:
        raise refusals.stale() from None
