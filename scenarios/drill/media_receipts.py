"""What has gone out to the media, and who has confirmed receiving it."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import timedelta

from scenarios.drill.events import Reported
from scenarios.drill.state import Drill, ParticipantState
from scenarios.situation.kinds.base import Topic
from scenarios.situation.kinds.confirmations import Dispatch, MediaCheck, Unable
from scenarios.situation.kinds.notices import NoticeSent

_PUBLIC = (Topic.ORDERS, Topic.SHELTERS, Topic.LIFELINE)


@dataclass(frozen=True)
class MediaReceipt:
    sent: Reported
    confirmed: Reported

    @property
    def took(self) -> timedelta:
        return self.confirmed.at - self.sent.at


def dispatches(drill: Drill) -> dict[Dispatch, Reported]:
    """Orders, shelters, お知らせ and lifeline bulletins, oldest first."""
    found = {}
    for report in drill.reports:
        if report.step is None or isinstance(report.entry, Unable):
            continue
        placed = drill.schedule.find(drill.participants[report.participant].track, report.step)
        if isinstance(report.entry, NoticeSent) or (placed and placed[1].task.topic in _PUBLIC):
            found[Dispatch(participant=report.participant, step=report.step)] = report
    return found


def unconfirmed(drill: Drill, media: ParticipantState) -> dict[Dispatch, Reported]:
    confirmed = {dispatch for dispatch, _ in _confirmations(media)}
    return {key: report for key, report in dispatches(drill).items() if key not in confirmed}


def receipts(drill: Drill) -> list[MediaReceipt]:
    return [
        MediaReceipt(drill.participants[dispatch.participant].reports[dispatch.step], confirmed)
        for member in drill.participants.values()
        for dispatch, confirmed in _confirmations(member)
    ]


def _confirmations(media: ParticipantState) -> Iterator[tuple[Dispatch, Reported]]:
    for report in (*media.reports.values(), *media.unscripted):
        if isinstance(report.entry, MediaCheck):
            yield from ((dispatch, report) for dispatch in report.entry.received)
