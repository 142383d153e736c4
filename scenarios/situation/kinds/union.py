"""Every kind of task that a script can set, and every kind of entry that the journal can hold."""

from typing import Annotated

from pydantic import Field

from scenarios.situation.kinds import (
    confirmations,
    corrections,
    damage,
    decisions,
    deployment,
    lifts,
    notices,
    orders,
    shelters,
    staffing,
)

AnyTask = Annotated[
    confirmations.ConfirmTask
    | confirmations.ReceiptTask
    | confirmations.MediaCheckTask
    | deployment.DeploymentTask
    | deployment.StandDownTask
    | deployment.HeadquartersOpenTask
    | deployment.HeadquartersCloseTask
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
    confirmations.Confirmed
    | confirmations.Unable
    | confirmations.MediaCheck
    | deployment.Deployment
    | deployment.StandDown
    | deployment.HeadquartersOpened
    | deployment.HeadquartersClosed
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
