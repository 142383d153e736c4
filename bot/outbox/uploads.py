"""Putting the results into a channel."""

import asyncio

from bot.outbox.errands import Upload
from bot.outbox.trips import Means, NoTrip, Outcome, Trip
from bot.store.transaction import Transaction
from messages.reports import feedback_file, result_files
from messages.slack.review import upload_comment
from scenarios.progress.fold import replay


def upload(errand: Upload, tx: Transaction, means: Means) -> Trip | NoTrip:
    drill, now, drills = tx.drill, tx.now, means.ledger.drills
    if not (channel := drill.channels.get(errand.track)):
        return NoTrip.NOT_YET
    journal = list(drill.journal)
    to_control = errand.track == drill.control

    def write() -> dict[str, bytes]:
        """This takes seconds, so it is done outside the lock, on a copy that stands still."""
        copy = replay(drill.id, journal)
        if to_control:
            return result_files(copy, now=now, earlier=drills.earlier(copy))
        return dict([feedback_file(copy, copy.tracks[errand.track].members, now)])

    async def trip() -> Outcome:
        async with means.writing_files:
            files = await asyncio.to_thread(write)
        await means.slack.files_upload_v2(
            channel=channel,
            initial_comment=upload_comment(to_control=to_control),
            file_uploads=[
                {"filename": name, "title": name, "content": data} for name, data in files.items()
            ],
        )
        return []

    return trip
