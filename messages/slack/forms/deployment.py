"""Forms for 配備体制 and the 災害対策本部."""

from collections.abc import Iterator

from messages.drill.entries import describe_running
from messages.slack.forms.base import Form, FormContext
from messages.slack.kit.blocks import paragraph
from messages.slack.kit.fields import Choice, FormItem, Number, Text, Time, named
from messages.text import listing
from scenarios.drill.standing import closes_the_drill, still_deployed
from scenarios.situation.kinds.deployment import (
    STAGES,
    Deployment,
    DeploymentTask,
    HeadquartersClosed,
    HeadquartersOpened,
    StandDown,
)


def _deployment(draft: Deployment, context: FormContext) -> Iterator[FormItem]:
    tasks = (step.task for _, step in context.drill.steps_of(context.member))
    scripted = (task.stage for task in tasks if isinstance(task, DeploymentTask) and task.stage)
    yield Choice("stage", "配備体制", named([*STAGES, *scripted]), draft.stage)
    yield Time("at", "配備時刻", draft.at)
    yield Number("staff", "参集した職員（人）", draft.staff, required=False)


def _stand_down(draft: StandDown, context: FormContext) -> Iterator[FormItem]:
    yield from _left_running(context)
    yield Time("at", "終了時刻", draft.at)
    drill, step = context.drill, context.step
    if step and closes_the_drill(drill, context.member, step) and not drill.ended:
        yield paragraph("送信すると訓練が終わり、それ以降の報告は受け付けません。")
        if waiting := still_deployed(drill):
            yield paragraph(f"配備終了がまだの市町村: {listing(waiting, 1500)}")
            hint = "全市町村を待たずに終えるときだけ書きます。記録に残ります。"
            yield Text("override_reason", "待たずに終える理由", required=False, hint=hint)


def _opened(draft: HeadquartersOpened, context: FormContext) -> Iterator[FormItem]:
    yield Time("at", "設置時刻", draft.at)
    yield Text("place", "設置場所", draft.place, "本庁舎 大会議室", required=False)


def _closed(draft: HeadquartersClosed, context: FormContext) -> Iterator[FormItem]:
    yield from _left_running(context)
    yield Time("at", "解散時刻", draft.at)
    yield Text("note", "備考", draft.note, required=False)


def _left_running(context: FormContext) -> Iterator[FormItem]:
    if running := describe_running(context.situation):
        heading = "⚠️ 解除や閉鎖がまだのものがあります。終える前に確かめてください。"
        yield paragraph("\n".join([heading, *running]))


FORMS = (
    Form(Deployment, "配備体制", _deployment),
    Form(StandDown, "配備終了", _stand_down),
    Form(HeadquartersOpened, "災害対策本部の設置", _opened),
    Form(HeadquartersClosed, "災害対策本部の解散", _closed),
)
