"""What buttons and forms carry, so that a press says what it is about.

Cards stay in channels across upgrades: add values, and rename none.
"""

import secrets
from datetime import datetime
from enum import StrEnum
from typing import Literal, Self

from pydantic import AwareDatetime

from messages.slack.kit.blocks import Block, button
from scenarios.base.model import Model
from scenarios.drill.state import Drill, ParticipantState


class Action(StrEnum):
    STEP = "step"
    ASK_PROXY = "ask-proxy"
    UNABLE = "unable"
    VOLUNTEER = "volunteer"  # a button's id is this, a colon and the kind of entry
    PARTICIPANT_PANEL = "desk"
    DISTRICTS = "districts"
    SHELTERS = "shelters"
    READINGS = "readings"
    READINESS = "readiness"  # the coordinator's list of who is not ready
    SOLO = "solo"  # a button's id is this, a colon and what it does in the practice
    ANSWER_ROLL = "answer-roll"
    SHOW_REPORT = "show-report"
    AMEND = "amend"
    SET_ASIDE = "set-aside"
    TICK = "tick"  # who was told of a report
    RECIPIENTS = "recipients"
    PARTICIPANTS = "participants"  # the coordinator's list of them
    RECORD = "record"  # one participant's situation and reports
    CELL = "cell"  # one participant's step, whether it has been answered or not
    OWN_LINK = "own-link"
    COORDINATOR_LINK = "coordinator-link"
    LINKS = "links"  # the coordinator's way to anyone's
    RENEW_LINK = "renew-link"
    NOTES = "notes"
    RESPONSES = "responses"  # the coordinator's list of them
    ASSESS = "assess"
    SUPPLEMENT = "supplement"
    LATE_RATINGS = "late-ratings"  # uploads the files that lack them
    ENTER_REQUEST = "enter-request"
    RETURN_REQUEST = "return-request"
    ANSWER_CONTACT = "answer-contact"
    COORDINATOR_PANEL = "panel"
    CONTROL = "control"  # a button's id is this, a colon and the name of the control
    DISMISS_TROUBLE = "dismiss-trouble"
    SURVEY = "survey"
    IMPROVEMENT = "improvement"
    ABSENCE = "absence"
    RESULTS = "results"
    MAKE_UP = "make-up"
    PAPER = "paper"  # a button's id is this, a colon and what it fills in
    NEW_DRILL = "new-drill"
    READ_AGAIN = "read-again"  # a scenario and a roster, with the uses chosen for their columns
    ADD_ROSTER = "add-roster"
    WORKBOOK = "workbook"  # a drill's own scenario
    PICK_WORKBOOK = "pick-workbook"  # the standard drill or a built-in scenario
    OPEN_PAGE = "open-page"  # the browser follows the button's address, and kunren does nothing
    RENEW_START_LINK = "renew-start-link"
    PREPARATION = "preparation"
    MATERIAL = "material"  # a button's id is this, a colon and the kind of material
    EXAMPLE = "example"  # a material's file, to edit
    REMOVE_MATERIAL = "remove-material"
    FILLED_FORM = "filled-form"
    DOCTOR = "doctor"
    ANONYMISE = "anonymise"
    BROADCAST = "broadcast"
    ADVISE = "advise"
    LEVELS = "levels"
    CHANGE_PAGE = "turn"  # from one page of those three tools to another


class Dialog(StrEnum):
    REPORT = "report"
    JOIN = "join"
    DISTRICTS = "districts"
    SHELTERS = "shelters"
    READINGS = "readings"
    SOLO = "solo"
    TELEPHONE = "telephone"
    RETURN_REQUEST = "return-request"
    SET_ASIDE = "set-aside"
    TICK = "tick"
    RECIPIENTS = "recipients"
    ASSESS = "assess"
    SUPPLEMENT = "supplement"
    CONTROL = "control"
    SURVEY = "survey"
    MAKE_UP = "make-up"
    IMPROVEMENT = "improvement"
    ABSENCE = "absence"
    PAPER = "paper"
    LINKS = "links"
    RENEW_LINK = "renew-link"
    PREFECTURE = "prefecture"
    CHECK_MATERIAL = "check-material"
    KEEP_MATERIAL = "keep-material"
    REMOVE_MATERIAL = "remove-material"
    ANONYMISE = "anonymise"
    TOOL = "tool"
    CHECK_FILES = "check-files"
    READ_AGAIN = "read-again"
    NEW_DRILL = "new-drill"
    ADD_ROSTER = "add-roster"
    WORKBOOK = "workbook"
    RENEW_START_LINK = "renew-start-link"


class Route(StrEnum):
    """How an entry reaches the journal."""

    OWN = "own"
    UNABLE = "unable"
    REQUEST = "request"  # the participant asks the prefecture
    ENTER = "enter"  # the prefecture enters a request
    TELEPHONE = "telephone"  # the prefecture enters what it was told
    AMEND = "amend"


class Ref(Model):
    """Nothing in here is trusted: the use cases check each value against the journal."""

    drill: int
    token: str
    track: str | None = None
    participant: str | None = None
    step: int | None = None
    kind: str | None = None  # of an unscripted entry, or of a control
    number: int | None = None  # of a request, a contact, a report or a trouble
    page: int = 0
    route: Route = Route.OWN
    decided_by: str | None = None
    nonce: str | None = None  # tells a form submitted twice from two forms
    seen: int | None = None  # how long the journal was when the form was drawn
    offered: AwareDatetime | None = None  # the time that the form offered

    @classmethod
    def to(cls, drill: Drill, **about: str | int | None) -> Self:
        return cls.model_validate({"drill": drill.id, "token": drill.created.token, **about})

    def but(self, **changes: str | int | datetime | None) -> Self:
        return self.model_copy(update=changes)

    def button(
        self, label: str, action: Action, *, style: Literal["primary", "danger"] | None = None
    ) -> Block:
        action_id = f"{action}:{self.kind}" if self.kind else action.value
        return button(label, action_id, self.model_dump_json(exclude_defaults=True), style=style)

    def drawn_for(self, drill: Drill, member: ParticipantState) -> Self:
        """For a form that must remember whose it is, and what it was drawn from."""
        return self.but(participant=member.name, seen=len(drill.journal))

    def for_form(self) -> str:
        return self.but(nonce=secrets.token_hex(8)).model_dump_json(exclude_defaults=True)
