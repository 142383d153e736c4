"""Putting the results into a channel."""

from contextlib import suppress
from pathlib import Path
from tempfile import TemporaryDirectory

from slack_sdk.web.async_client import AsyncWebClient

from bot.delivery import result_files
from bot.delivery.attempts import Attempt, AttemptResult, NotReady, Services
from bot.outbox.errands import Upload
from bot.slack import SlackRejected, slack_errors
from bot.store.transaction import Transaction
from messages.results.offered import offered
from messages.slack.review import SECRETS_LEFT_OUT, names_left_out, upload_comment
from scenarios.drill.assessments import keeps_secrets


def upload(errand: Upload, tx: Transaction, services: Services) -> Attempt | NotReady:
    drill, drills, now = tx.drill, services.store.drills, tx.now
    if not (channel := drill.channels.get(errand.track)):
        return NotReady.NOT_YET
    withheld = keeps_secrets(drill)
    events = len(drill.journal)
    to_prefecture, was_private = (
        errand.track == drill.prefecture_track,
        errand.track in drill.private,
    )
    about, hidden = upload_comment(drill, errand.track), names_left_out(drill)
    kinds, has_results = offered(drill), bool(drill.schedule.released())

    async def attempt() -> AttemptResult:
        with_names = to_prefecture and await _is_private(services.slack, channel, was_private)
        comment = about
        comment += hidden if has_results and to_prefecture and not with_names else ""
        comment += SECRETS_LEFT_OUT if has_results and withheld else ""
        with TemporaryDirectory(prefix="kunren-", ignore_cleanup_errors=True) as folder:
            request = result_files.FileRequest(
                database_url=drills.database.url,
                drill=drill.id,
                track=errand.track,
                now=now,
                folder=Path(folder),
                kinds=kinds,
                form=has_results,
                names=with_names,
                secrets=not withheld,
            )
            names = await services.writer.write(request, drills, events)
            files = [
                await _send(services.slack, name, request.path(n)) for n, name in enumerate(names)
            ]
        await services.slack.files_completeUploadExternal(
            files=files, channel_id=channel, initial_comment=comment
        )
        return []

    return attempt


async def _is_private(slack: AsyncWebClient, channel: str, at_first: bool) -> bool:
    """An administrator may have changed it since it was made."""
    with suppress(SlackRejected), slack_errors():
        described = (await slack.conversations_info(channel=channel))["channel"] or {}
        return bool(described.get("is_private", at_first))
    return at_first


async def _send(slack: AsyncWebClient, name: str, path: Path) -> dict[str, str | None]:
    """Streamed, where the SDK's `files_upload_v2` would hold every file in memory."""
    assert slack.session
    length = path.stat().st_size  # noqa: ASYNC240
    place = await slack.files_getUploadURLExternal(filename=name, length=length)
    with path.open("rb") as file:
        async with slack.session.post(place["upload_url"], data=file, raise_for_status=True):
            return {"id": place["file_id"], "title": name}
