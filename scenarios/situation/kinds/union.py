"""Every kind of task that a script can set, and every kind of entry that the journal can hold."""

from typing import Annotated

from pydantic import Field

from scenarios.situation import (
    corrections,
    damage,
    decisions,
    lifts,
    notices,
    orders,
    posture,
    receipts,
    shelters,
    staffing,
)

AnyTask = Annotated[
    receipts.ConfirmTask
    | receipts.ReceiptTask
    | receipts.MediaCheckTask
    | posture.DeploymentTask
    | posture.StandDownTask
    | posture.HeadquartersOpenTask
    | posture.HeadquartersCloseTask
    | orders.OrderTask
    | decisions.DecisionTask
    | corrections.CorrectionTask
    | lifts.LiftTask
    | shelters.ShelterOpenTask
    | shelters.EvacueesTask
    | shelters.ShelterCloseTask
    | corrections.ShelterCorrectionTask
    | damage.DamageTask
    | notices.DisasterNameTask
    | notices.NoticeTask
    | notices.LifelineTask
    | staffing.ShiftChangeTask
    | staffing.DelayTask
    | staffing.HandoverTask
    | staffing.HandbackTask,
    Field(discriminator="kind"),
]

AnyEntry = Annotated[
    receipts.Confirmed
    | receipts.Unable
    | receipts.MediaCheck
    | posture.Deployment
    | posture.StandDown
    | posture.HeadquartersOpened
    | posture.HeadquartersClosed
    | orders.OrderIssued
    | corrections.OrderCorrected
    | lifts.OrderLifted
    | shelters.SheltersOpened
    | shelters.EvacueesCounted
    | shelters.SheltersClosed
    | corrections.ShelterCorrected
    | damage.DamageReported
    | notices.DisasterNamed
    | notices.NoticeSent
    | notices.LifelineReported
    | staffing.ShiftChanged
    | staffing.DelayAnnounced
    | staffing.HandedOver
    | staffing.TakenBack,
    Field(discriminator="kind"),
]
