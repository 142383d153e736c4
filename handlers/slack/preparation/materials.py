"""Handing in a material, getting an example of it, and removing it."""

import io
import zipfile
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from typing import TypeVar

from pydantic import ValidationError

from bot.drills.access import Actor
from bot.drills.check_files import at_field
from bot.drills.materials.base import HandedIn, Keeper, Remit
from bot.drills.materials.keepers import KEEPERS
from handlers.router import Press, Router, Slow, Submission, Transfer
from handlers.slack.preparation.scopes import aside, remit_of, scope_of
from messages.drill import refusals
from messages.drill.materials import REMOVED, Material
from messages.slack.kit.blocks import View
from messages.slack.kit.fields import FormItem, read
from messages.slack.kit.refs import Action, Dialog
from messages.slack.preparation import materials as views
from messages.slack.preparation.materials import FILE, PAGES, Upload
from messages.slack.preparation.scope import Scope

T = TypeVar("T")


def register(router: Router) -> None:
    router.on_press(Action.MATERIAL, partial(_open, router))
    router.on_press(Action.EXAMPLE, partial(_example, router))
    router.on_press(Action.REMOVE_MATERIAL, partial(_ask_which, router))
    router.on_form(Dialog.CHECK_MATERIAL, partial(_check, router), partial(_items, router))
    router.on_form(Dialog.KEEP_MATERIAL, partial(_keep, router))
    router.on_form(
        Dialog.REMOVE_MATERIAL, partial(_remove, router), partial(_removal_items, router)
    )


@dataclass(frozen=True)
class _Request:
    """One material, for someone who may change it."""

    router: Router
    scope: Scope
    material: Material
    remit: Remit

    async def ask(self, question: Callable[[Keeper], T]) -> T:
        keeper = KEEPERS[self.material]
        return await aside(self.router.store, lambda drills: question(keeper(drills, self.remit)))

    async def form(self) -> View:
        return await self.ask(
            lambda keeper: views.form(self.scope, self.material, keeper.held(), keeper.subjects())
        )

    def done(self, lines: Sequence[str]) -> View:
        return views.done(self.scope, self.material, lines)


async def _admitted(router: Router, actor: Actor, scope: Scope) -> _Request:
    try:
        material = Material(scope.kind or "")
    except ValueError:
        raise refusals.stale() from None
    return _Request(router, scope, material, await remit_of(router, actor, scope, material))


async def _open(router: Router, press: Press) -> View:
    return await (await _admitted(router, press.actor, scope_of(press.value))).form()


async def _example(router: Router, press: Press) -> Slow:
    request = await _admitted(router, press.actor, scope_of(press.value))

    async def work(transfer: Transfer) -> View:
        file = await request.ask(lambda keeper: _as_one(request.material, keeper.example()))
        return request.done([await transfer.send(*file)])

    return Slow(work)


async def _items(router: Router, form: Submission) -> list[FormItem]:
    request = await _admitted(router, form.actor, _upload(form).scope)
    return await request.ask(lambda keeper: views.items(request.material, keeper.subjects()))


async def _check(router: Router, form: Submission) -> Slow:
    answers = read(await _items(router, form), form.view)
    file, about = views.carried(answers[FILE]), answers.get("about")
    upload = Upload(scope=_upload(form).scope, file=file, about=about)
    return await _reading(router, form.actor, upload, None)


async def _keep(router: Router, page: Submission) -> Slow:
    return await _reading(router, page.actor, _upload(page), page.view)


async def _reading(router: Router, actor: Actor, upload: Upload, shown: View | None) -> Slow:
    """Only a reading that has been `shown` is kept. Any other is shown first."""
    request, file = await _admitted(router, actor, upload.scope), upload.file
    if file is None:
        raise refusals.stale()
    selects = PAGES[request.material].columns
    columns = selects.chosen(shown) if selects and shown else {}
    is_agreed = upload.is_usable and not (selects and selects.were_changed(shown or {}))

    def settle(data: bytes, keeper: Keeper) -> View:
        checked = keeper.check(HandedIn(file.name, data, upload.about, columns))
        if is_agreed and checked.keep:
            first, *rest = checked.keep()
            return request.done([f"✅ {first}", *rest])
        return views.findings(upload, request.material, checked, again=shown is not None)

    async def work(transfer: Transfer) -> View:
        with at_field(FILE):
            return await request.ask(partial(settle, await transfer.receive(file)))

    return Slow(work, await request.form(), records=is_agreed)


async def _ask_which(router: Router, press: Press) -> View:
    request = await _admitted(router, press.actor, scope_of(press.value))
    held = await request.ask(lambda keeper: keeper.held())
    return views.removal_form(request.scope, request.material, held)


async def _removal_items(router: Router, form: Submission) -> list[FormItem]:
    request = await _admitted(router, form.actor, _upload(form).scope)
    return views.removal_items(await request.ask(lambda keeper: keeper.held()))


async def _remove(router: Router, form: Submission) -> Slow:
    request = await _admitted(router, form.actor, _upload(form).scope)
    keys = read(await _removal_items(router, form), form.view)["removed"]

    async def work(_: Transfer) -> View:
        return request.done([REMOVED, *await request.ask(lambda keeper: keeper.remove(keys))])

    return Slow(work, records=True)


def _as_one(material: Material, files: Mapping[str, bytes]) -> tuple[str, bytes]:
    if len(files) == 1:
        return next(iter(files.items()))
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in files.items():
            archive.writestr(name, data)
    return views.example_name(material), content.getvalue()


def _upload(form: Submission) -> Upload:
    try:
        return Upload.model_validate_json(form.metadata)
    except ValidationError:
        raise refusals.stale() from None
