"""The button 点検する."""

from handlers.router import Press, Router, Slow, Transfer
from handlers.server.doctor import Doctor
from handlers.slack.preparation.scopes import remit_of, scope_of
from messages.slack.kit.blocks import View
from messages.slack.kit.refs import Action
from messages.slack.preparation.doctor import findings


def register(router: Router, doctor: Doctor) -> None:
    async def pressed(press: Press) -> Slow:
        scope = scope_of(press.value)
        remit = await remit_of(router, press.actor, scope)

        async def work(_: Transfer) -> View:
            return findings(scope, await doctor.examine(remit.drill))

        return Slow(work)

    router.on_press(Action.DOCTOR, pressed)
