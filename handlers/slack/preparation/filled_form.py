"""The prefecture's own form with the results in it, for whoever asks."""

from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory

from bot.delivery.result_files import FileRequest, ResultWriter
from bot.drills.access import Permission, require
from bot.store.transaction import Transaction
from handlers.router import Press, Router, Slow, Transfer
from messages.drill.materials import no_form
from messages.slack.kit.blocks import View
from messages.slack.kit.refs import Action
from messages.slack.preparation.scope import outcome
from scenarios.drill.assessments import keeps_secrets


def register(router: Router, writer: ResultWriter) -> None:
    drills = router.store.drills

    def pressed(tx: Transaction, press: Press) -> Slow:
        drill, events = tx.drill, len(tx.drill.journal)
        require(drill, press.actor, Permission.REVIEW)
        asked = partial(
            FileRequest,
            database_url=drills.database.url,
            drill=drill.id,
            track=drill.prefecture_track,
            now=tx.now,
            names=True,
            secrets=not keeps_secrets(drill),
            kinds=(),
            form=True,
        )

        async def work(transfer: Transfer) -> View:
            with TemporaryDirectory(prefix="kunren-", ignore_cleanup_errors=True) as folder:
                request = asked(folder=Path(folder))
                if not (names := await writer.write(request, drills, events)):
                    raise no_form()
                sent = await transfer.send(names[0], request.path(0).read_bytes())
            return outcome(press.ref, sent)

        return Slow(work)

    router.on_drill_press(Action.FILLED_FORM, pressed)
