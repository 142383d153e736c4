"""What has gone out to the media, and who has confirmed receiving it."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import timedelta

from scenarios.drill.events import Reported, SetAside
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
    confirmed = {id(each.sent) for each in _receipts(drill, media)}
    return {key: sent for key, sent in dispatches(drill).items() if id(sent) not in confirmed}


def receipts(drill: Drill) -> list[MediaReceipt]:
    return [each for member in drill.participants.values() for each in _receipts(drill, member)]


def _receipts(drill: Drill, media: ParticipantState) -> Iterator[MediaReceipt]:
    for report in (*media.reports.values(), *media.unscripted):
        for dispatch in report.entry.received if isinstance(report.entry, MediaCheck) else ():
            sent = drill.participants[dispatch.participant].reports.get(dispatch.step)
            if sent and not _sent_again(drill, sent, after=report):
                yield MediaReceipt(sent, report)


def _sent_again(drill: Drill, sent: Reported, *, after: Reported) -> bool:
    """Whether what was confirmed is another report of the step, which has been set aside."""
    history = drill.participants[sent.participant].history
    return any(
        isinstance(event := drill.journal[number], SetAside)
        and event.at >= after.at
        and drill.first_version(event.number).step == sent.step
        for number in (history if drill.revisions else ())
    )
