"""Putting the results into a channel."""

from bot.outbox import writer
from bot.outbox.errands import Upload
from bot.outbox.trips import Means, NoTrip, Outcome, Trip
from bot.store.transaction import Transaction
from messages.slack.review import upload_comment


def upload(errand: Upload, tx: Transaction, means: Means) -> Trip | NoTrip:
    drill, drills = tx.drill, means.ledger.drills
    if not (channel := drill.channels.get(errand.track)):
        return NoTrip.NOT_YET
    wanted = writer.Wanted(
        database_url=drills.database.url, drill=drill.id, track=errand.track, now=tx.now
    )
    is_large = len(drill.journal) >= writer.LARGE
    comment = upload_comment(to_control=errand.track == drill.control)

    async def trip() -> Outcome:
        if is_large:
            files = await means.writer.in_a_process(wanted)
        else:
            files = await means.writer.in_a_thread(wanted, drills)
        await means.slack.files_upload_v2(
            channel=channel,
            initial_comment=comment,
            file_uploads=[
                {"filename": name, "title": name, "content": data} for name, data in files.items()
            ],
        )
        return []

    return trip
