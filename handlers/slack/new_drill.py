"""Checking a scenario and a roster, then creating the drill or adding the people to one.

Nothing is kept between the steps: each reads the files again.
"""

import asyncio
from collections.abc import Awaitable, Callable, Mapping

from bot.drills import roster as rosters
from bot.drills.access import Actor, is_coordinator
from bot.drills.check_files import GivenFile, at_field, check_files
from bot.drills.create import NewDrill, create_once
from bot.store.async_store import AsyncStore
from bot.store.drills import DrillStore
from bot.store.transaction import Transaction
from handlers.router import Press, Router, Slow, Submission, Transfer
from messages.drill import creation, refusals
from messages.drill.checked_files import Checked
from messages.slack import new_drill as views
from messages.slack import new_drill_files
from messages.slack.kit.blocks import View, text_modal
from messages.slack.kit.fields import Attachment, read
from messages.slack.kit.refs import Action, Dialog
from messages.slack.new_drill_columns import ROSTER, SCENARIO, ColumnSelects
from messages.slack.new_drill_files import UploadedFiles


def register(router: Router, base_url: str | None) -> None:
    forms = _Forms(router.store, base_url)
    router.on_press(Action.NEW_DRILL, lambda press: open_files_form(router.store, press.actor))
    router.on_form(Dialog.CHECK_FILES, forms.check)
    router.on_press(Action.READ_AGAIN, forms.press_read_again)
    router.on_form(Dialog.READ_AGAIN, forms.read_again)
    router.on_form(Dialog.NEW_DRILL, forms.create)
    router.on_form(Dialog.ADD_ROSTER, forms.add_roster)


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


class _Forms:
    def __init__(self, store: AsyncStore, base_url: str | None) -> None:
        self._store = store
        self._base_url = base_url
        self._one_at_a_time = asyncio.Lock()

    async def check(self, submission: Submission) -> Slow:
        actor = submission.actor
        items = await asyncio.to_thread(
            new_drill_files.items, await _coordinated(self._store, actor)
        )
        return await self._reading(actor, new_drill_files.handed_in(read(items, submission.view)))

    async def read_again(self, page: Submission) -> Slow:
        return await self._reading(page.actor, _uploaded(page), page.view)

    async def press_read_again(self, press: Press) -> Slow:
        return await self.read_again(Submission(press.actor, press.modal or {}))

    async def create(self, page: Submission) -> Slow:
        actor, files, now = page.actor, _uploaded(page), self._store.now()
        if not actor.coordinates_all:
            raise refusals.creators_only()
        options = views.options(read(views.items(now), page.view), now)

        async def create(checked: Checked) -> View:
            if not (checked.reading and (name := files.scenario_name)):
                raise refusals.stale()
            new = NewDrill(
                scenario=name, reading=checked.reading, people=checked.people, **vars(options)
            )
            async with self._one_at_a_time:
                drill = await asyncio.to_thread(
                    create_once, self._store.drills, actor, new, after=files.latest
                )
            self._store.changed.set()
            return views.created(drill, checked)

        return await self._reading(actor, files, page.view, create)

    async def add_roster(self, page: Submission) -> Slow:
        actor, files = page.actor, _uploaded(page)

        async def add_people(checked: Checked) -> View:
            def add(tx: Transaction) -> str:
                if not tx.repeat_of:
                    rosters.add_people(tx, actor, checked.people)
                return creation.people_added(tx.drill, len(checked.people))

            return text_modal(await self._store.transact(files.drill or 0, add, origin=files.nonce))

        return await self._reading(actor, files, page.view, add_people)

    async def _reading(
        self,
        actor: Actor,
        files: UploadedFiles,
        page: View | None = None,
        act: Callable[[Checked], Awaitable[View]] | None = None,
    ) -> Slow:
        """`act` is done on the reading that `page` showed. Any other reading is shown first."""

        async def work(transfer: Transfer) -> View:
            checked = await self._read(transfer, files, page or {})
            changed = any(each.were_changed(page or {}) for each in (SCENARIO, ROSTER))
            if act and checked.is_usable and files.showed(checked) and not changed:
                return await act(checked)
            ids, now = await self._store.ask(DrillStore.ids), self._store.now()
            dated = files.model_copy(update={"latest": max(ids, default=0)})
            return views.findings(dated, checked, now, creates=actor.coordinates_all, earlier=page)

        drills = await _coordinated(self._store, actor)
        retry = await asyncio.to_thread(new_drill_files.form, drills, files)
        return Slow(work, retry, records=act is not None)

    async def _read(self, transfer: Transfer, files: UploadedFiles, page: View) -> Checked:
        async def given(file: Attachment | None, selects: ColumnSelects) -> GivenFile | None:
            if file is None:
                return None
            with at_field(selects.field):
                return GivenFile(file.name, await transfer.receive(file), selects.chosen(page))

        scenario = await given(files.scenario, SCENARIO) or files.built_in
        roster, plan = await given(files.roster, ROSTER), None
        if files.drill:
            plan = await self._store.transact(files.drill, lambda tx: tx.drill.plan)
        return await asyncio.to_thread(check_files, scenario, roster, joining=plan)


def _uploaded(submission: Submission) -> UploadedFiles:
    try:
        return UploadedFiles.model_validate_json(submission.metadata)
    except ValueError:
        raise refusals.stale() from None
