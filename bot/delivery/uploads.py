"""Putting the results into a channel."""

from pathlib import Path
from tempfile import TemporaryDirectory

from slack_sdk.web.async_client import AsyncWebClient

from bot.delivery import result_files
from bot.delivery.attempts import Means, NoTrip, Outcome, Trip
from bot.outbox.errands import Upload
from bot.store.transaction import Transaction
from messages.slack.review import upload_comment


def upload(errand: Upload, tx: Transaction, means: Means) -> Trip | NoTrip:
    drill, drills, now = tx.drill, means.ledger.drills, tx.now
    if not (channel := drill.channels.get(errand.track)):
        return NoTrip.NOT_YET
    is_large = len(drill.journal) >= result_files.LARGE
    comment = upload_comment(to_control=errand.track == drill.control)

    async def trip() -> Outcome:
        with TemporaryDirectory(prefix="kunren-", ignore_cleanup_errors=True) as folder:
            wanted = result_files.Wanted(
                database_url=drills.database.url,
                drill=drill.id,
                track=errand.track,
                now=now,
                folder=Path(folder),
            )
            if is_large:
                names = await means.writer.in_a_process(wanted)
            else:
                names = await means.writer.in_a_thread(wanted, drills)
            files = [await _send(means.slack, name, wanted.path(n)) for n, name in enumerate(names)]
        await means.slack.files_completeUploadExternal(
            files=files, channel_id=channel, initial_comment=comment
        )
        return []

    return trip


async def _send(slack: AsyncWebClient, name: str, path: Path) -> dict[str, str | None]:
    """Streamed, where the SDK's `files_upload_v2` would hold every file in memory."""
    assert slack.session
    length = path.stat().st_size  # noqa: ASYNC240
    place = await slack.files_getUploadURLExternal(filename=name, length=length)
    with path.open("rb") as file:
        async with slack.session.post(place["upload_url"], data=file, raise_for_status=True):
            return {"id": place["file_id"], "title": name}
