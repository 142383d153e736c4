"""Every kind of task that a script can set, and every kind of entry that the journal can hold."""

from typing import Annotated, Any, get_args

from pydantic import Field

from scenarios.situation.kinds import (
    confirmations,
    corrections,
    damage,
    decisions,
    deployment,
    lifts,
    notices,
    order_tasks,
    orders,
    responses,
    shelters,
    staffing,
)
from scenarios.situation.kinds.base import Information, Task

AnyTask = Annotated[
    confirmations.ConfirmTask
    | confirmations.ReceiptTask
    | confirmations.MediaCheckTask
    | responses.ResponseTask
    | deployment.DeploymentTask
    | deployment.StandDownTask
    | deployment.HeadquartersOpenTask
    | deployment.HeadquartersCloseTask
    | order_tasks.OrderTask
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
    | responses.Responded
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


TASKS: dict[str, type[Task[Any]]] = {
    task.model_fields["kind"].default: task for task in get_args(get_args(AnyTask)[0])
}


def information_of(kind: str) -> Information | None:
    """Of a task or of an entry."""
    return TASKS[kind].information if kind in TASKS else None
