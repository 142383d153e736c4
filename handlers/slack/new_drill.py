"""Checking a scenario and a roster, then creating the drill or adding the people to one.

Nothing is kept between the steps: each reads the files again.
"""

import asyncio
from collections.abc import Awaitable, Callable
from functools import partial

from bot.drills import roster as rosters
from bot.drills.access import Actor, Permission, require, require_unfinished
from bot.drills.check_files import GivenFile, at_field, check_files
from bot.drills.create import NewDrill, create_once
from bot.drills.creators import Rights, rights_of
from bot.drills.start_page import coordinator_url
from bot.store.async_store import AsyncStore
from bot.store.drills import DrillStore
from bot.store.transaction import Transaction
from handlers.router import Press, Router, Slow, Submission, Transfer
from handlers.slack.workbooks import send_workbook
from messages.drill import refusals
from messages.drill.checked_files import Checked
from messages.slack import new_drill as views
from messages.slack import new_drill_files
from messages.slack.kit.blocks import View
from messages.slack.kit.fields import Attachment, read
from messages.slack.kit.refs import Action, Dialog
from messages.slack.new_drill_columns import ROSTER, SCENARIO, ColumnSelects
from messages.slack.new_drill_files import UploadedFiles
from scenarios.drill.events import Doors


def register(router: Router, base_url: str | None, doors: Doors | None = None) -> None:
    forms = _Forms(router, doors or Doors(), base_url)
    router.on_plain_press(Action.NEW_DRILL, forms.open)
    router.on_press(Action.ADD_ROSTER, forms.open_for_roster)
    router.on_form(Dialog.CHECK_FILES, forms.check)
    router.on_plain_press(Action.READ_AGAIN, forms.press_read_again)
    router.on_form(Dialog.READ_AGAIN, forms.read_again)
    router.on_form(Dialog.NEW_DRILL, forms.create)
    router.on_form(Dialog.ADD_ROSTER, forms.add_roster)
    router.on_plain_press(Action.OPEN_PAGE, lambda _: asyncio.sleep(0))  # the browser's work


async def open_files_form(
    store: AsyncStore, actor: Actor, given: UploadedFiles | None = None
) -> View:
    rights = await store.ask(partial(rights_of, actor=actor))
    return await asyncio.to_thread(new_drill_files.form, rights.drills, given)


class _Forms:
    def __init__(self, router: Router, doors: Doors, base_url: str | None) -> None:
        self._router = router
        self._store = router.store
        self._doors = doors
        self._base_url = base_url
        self._one_at_a_time = asyncio.Lock()

    async def open(self, press: Press) -> View:
        again = press.action_id == views.CHOOSE_AGAIN
        given = _uploaded(Submission(press.actor, press.modal or {})) if again else None
        return await open_files_form(self._store, press.actor, given)

    async def open_for_roster(self, press: Press) -> View:
        def allowed(tx: Transaction) -> UploadedFiles:
            require(tx.drill, press.actor, Permission.CONTROL)
            require_unfinished(tx.drill)
            return UploadedFiles(drill=tx.drill.id)

        given = await self._router.within(press.actor, press.ref, allowed)
        return await open_files_form(self._store, press.actor, given)

    async def check(self, submission: Submission) -> Slow:
        rights = await self._rights(submission.actor)
        items = await asyncio.to_thread(new_drill_files.items, rights.drills)
        files = new_drill_files.handed_in(read(items, submission.view))
        return await self._reading(submission.actor, files)

    async def read_again(self, page: Submission) -> Slow:
        return await self._reading(page.actor, _uploaded(page), page.view)

    async def press_read_again(self, press: Press) -> Slow:
        page, as_workbook = (
            Submission(press.actor, press.modal or {}),
            press.action_id == views.AS_WORKBOOK,
        )
        return await self._reading(page.actor, _uploaded(page), page.view, as_workbook=as_workbook)

    async def create(self, page: Submission) -> Slow:
        files, now = _uploaded(page), self._store.now()
        rights = await self._rights(page.actor)
        options = views.options(read(views.items(now), page.view), now)

        async def create(checked: Checked) -> View:
            if not (checked.reading and (name := files.scenario_name)):
                raise refusals.stale()
            creator = rights.creator_of(checked.reading.plan)
            new = NewDrill(
                scenario=name, reading=checked.reading, people=checked.people, **vars(options)
            )
            async with self._one_at_a_time:
                drill = await asyncio.to_thread(
                    create_once, self._store.drills, creator, new, after=files.latest
                )
            self._store.changed.set()
            url = await self._store.transact(
                drill.id, partial(coordinator_url, base=self._base_url)
            )
            return views.created(drill, checked, self._doors, url)

        return await self._reading(page.actor, files, page.view, create)

    async def add_roster(self, page: Submission) -> Slow:
        actor, files = page.actor, _uploaded(page)

        async def add_people(checked: Checked) -> View:
            def add(tx: Transaction) -> View:
                if not tx.repeat_of:
                    rosters.add_people(tx, actor, checked.people)
                return views.people_added(tx.drill, len(checked.people))

            return await self._store.transact(files.drill or 0, add, origin=files.nonce)

        return await self._reading(actor, files, page.view, add_people)

    async def _rights(self, actor: Actor) -> Rights:
        return await self._store.ask(partial(rights_of, actor=actor))

    async def _reading(
        self,
        actor: Actor,
        files: UploadedFiles,
        page: View | None = None,
        act: Callable[[Checked], Awaitable[View]] | None = None,
        *,
        as_workbook: bool = False,
    ) -> Slow:
        """`act` is done on the reading that `page` showed. Any other reading is shown first."""
        rights = await self._rights(actor)

        async def work(transfer: Transfer) -> View:
            checked = await self._read(transfer, files, page or {})
            changed = any(each.were_changed(page or {}) for each in (SCENARIO, ROSTER))
            if act and checked.is_usable and files.showed(checked) and not changed:
                return await act(checked)
            sent = ""
            if as_workbook and checked.reading:
                sent = await send_workbook(transfer, checked.reading.plan)
            denied = rights.denial(checked.reading.plan) if checked.reading else None
            ids, now = await self._store.ask(DrillStore.ids), self._store.now()
            dated = files.model_copy(update={"latest": max(ids, default=0)})
            return views.findings(dated, checked, now, denied=denied, earlier=page, sent=sent)

        retry = await asyncio.to_thread(new_drill_files.form, rights.drills, files)
        return Slow(work, retry, records=act is not None)

    async def _read(self, transfer: Transfer, files: UploadedFiles, page: View) -> Checked:
        async def given(file: Attachment | None, selects: ColumnSelects) -> GivenFile | None:
            if file is None:
                return None
            with at_field(selects.field):
                return GivenFile(file.name, await transfer.receive(file), selects.chosen(page))

        standard = await asyncio.to_thread(files.standard.plan) if files.standard else None
        scenario = await given(files.scenario, SCENARIO) or standard or files.built_in
        roster, plan = await given(files.roster, ROSTER), None
        if files.drill:
            plan = await self._store.transact(files.drill, lambda tx: tx.drill.plan)
        return await asyncio.to_thread(check_files, scenario, roster, joining=plan)


def _uploaded(submission: Submission) -> UploadedFiles:
    try:
        return UploadedFiles.model_validate_json(submission.metadata)
    except ValueError:
        raise refusals.stale() from None
