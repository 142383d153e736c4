"""The parts that only the coordinator's page has, apart from the matrix."""

from collections.abc import Sequence
from datetime import datetime

from messages.drill import overview
from messages.slack.alerts import alert
from messages.slack.assessing import assessing_row
from messages.slack.board import matter_blocks, participants_button
from messages.slack.controls import control_buttons
from messages.slack.kit import blocks as b
from messages.slack.links import hand_out_button
from messages.slack.preparation.scope import preparation_button
from messages.slack.proxy import contact_message, request_message
from messages.slack.readiness import readiness_blocks
from messages.slack.review import review_buttons
from messages.web.files import coordinator_files, coordinator_note, files_part
from messages.web.parts import Parts, message
from messages.web.totals import totals_part
from scenarios.drill.readiness import readiness
from scenarios.drill.state import Drill
from scenarios.situation.kinds.staffing import HandedOver

_ROOM = 500  # about twice the characters under one heading
_MOST_REQUESTS = 200  # the oldest; the others are in the matrix


def board_parts(drill: Drill, groups: Sequence[overview.GroupProgress], now: datetime) -> Parts:
    more = b.buttons(preparation_button(drill), participants_button(drill), hand_out_button(drill))
    # Without the groups, since the matrix shows who owes a report.
    matters = [
        *readiness_blocks(drill, readiness(drill), _ROOM),
        *matter_blocks(overview.drill_matters(drill, []), _ROOM),
    ]
    parts: Parts = {
        "controls": {"blocks": [*control_buttons(drill, now), *assessing_row(drill), more]},
        "files": files_part(coordinator_files(drill), coordinator_note(drill)),
        "review": {"blocks": [review_buttons(drill)]},
        "matters": {"blocks": [each for each in matters if each != b.DIVIDER]},
        "totals": totals_part(drill, groups),
        "next": {"text": overview.next_card(drill, now)},
    }
    for number, trouble in drill.troubles.standing.items():
        if told := alert(drill, number):
            parts[f"trouble-{number}"] = message("task", trouble.at, told.blocks)
    for request in [] if drill.ended else drill.open_requests()[:_MOST_REQUESTS]:
        filed, blocks = request.filed, request_message(drill, request).blocks
        parts[f"request-{filed.request}"] = message(
            "task", filed.at, blocks, request=filed.participant
        )
    for number, contact in enumerate(drill.contacts):
        # A 遅延連絡 need not be passed on, so it must not stay among what has to be done.
        asks = drill.awaits_answer(contact) and isinstance(contact.report.entry, HandedOver)
        told = contact_message(drill, number)
        parts[f"contact-{number}"] = message(
            "task" if asks else "notice", contact.report.at, told.blocks
        )
    return parts
