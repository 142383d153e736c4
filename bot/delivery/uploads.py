"""Putting the results into a channel."""

from pathlib import Path
from tempfile import TemporaryDirectory

from slack_sdk.web.async_client import AsyncWebClient

from bot.delivery import result_files
from bot.delivery.attempts import Attempt, AttemptResult, NotReady, Services
from bot.outbox.errands import Upload
from bot.store.transaction import Transaction
from messages.slack.review import upload_comment


def upload(errand: Upload, tx: Transaction, services: Services) -> Attempt | NotReady:
    drill, drills, now = tx.drill, services.store.drills, tx.now
    if not (channel := drill.channels.get(errand.track)):
        return NotReady.NOT_YET
    is_large = len(drill.journal) >= result_files.LARGE
    comment = upload_comment(to_prefecture=errand.track == drill.prefecture_track)

    async def attempt() -> AttemptResult:
        with TemporaryDirectory(prefix="kunren-", ignore_cleanup_errors=True) as folder:
            request = result_files.FileRequest(
                database_url=drills.database.url,
                drill=drill.id,
                track=errand.track,
                now=now,
                folder=Path(folder),
            )
            if is_large:
                names = await services.writer.in_a_process(request)
            else:
                names = await services.writer.in_a_thread(request, drills)
            files = [
                await _send(services.slack, name, request.path(n)) for n, name in enumerate(names)
            ]
        await services.slack.files_completeUploadExternal(
            files=files, channel_id=channel, initial_comment=comment
        )
        return []

    return attempt


async def _send(slack: AsyncWebClient, name: str, path: Path) -> dict[str, str | None]:
    """Streamed, where the SDK's `files_upload_v2` would hold every file in memory."""
    assert slack.session
    length = path.stat().st_size  # noqa: ASYNC240
    place = await slack.files_getUploadURLExternal(filename=name, length=length)
    with path.open("rb") as file:
        async with slack.session.post(place["upload_url"], data=file, raise_for_status=True):
            return {"id": place["file_id"], "title": name}
