"""How drills stand, for the command line."""

from collections.abc import Sequence
from datetime import datetime
from typing import TypedDict

from rich.table import Table

from messages.drill import troubles
from messages.drill.overview import (
    LEGEND,
    STATES,
    drill_matters,
    next_card,
    progress_of_groups,
)
from scenarios.base.refusal import Refusal
from scenarios.base.times import TOKYO
from scenarios.drill.assessments import assessments
from scenarios.drill.events import Rating
from scenarios.drill.state import Drill, State

YES = ("y", "yes", "はい")
ASK_REASON = "中止の理由: "
NO_REASON = "進行役の判断"


class DrillSummary(TypedDict):
    id: int
    state: State
    scenario: str
    title: str
    start: str


def summary(drill: Drill, now: datetime) -> DrillSummary:
    return DrillSummary(
        id=drill.id,
        state=drill.state(now),
        scenario=drill.created.scenario,
        title=drill.plan.title,
        start=f"{drill.start.astimezone(TOKYO):%Y-%m-%d %H:%M}",
    )


def drill_table(rows: Sequence[DrillSummary]) -> Table | str:
    if not rows:
        return "訓練はまだありません。kunren drill create で作成します。"
    table = Table("番号", "状態", "開始", "シナリオ", "名前", box=None)
    for row in rows:
        table.add_row(
            str(row["id"]), STATES[row["state"]], row["start"], row["scenario"], row["title"]
        )
    return table


def status_json(drill: Drill, now: datetime, unserved: datetime | None = None) -> dict[str, object]:
    posted = [card for card in drill.schedule.cards.values() if card.delivered_at]
    ratings: dict[tuple[str, int | None], Rating] = {
        (each.report.participant, each.step.number): each.rated.rating
        for each in assessments(drill)
        if each.rated
    }
    return {
        **summary(drill, now),
        "steps_posted": sum(len(card.live_steps) for card in posted),
        "cards_posted": len(posted),
        "reports": [
            {
                "participant": report.participant,
                "step": report.step,
                "by": report.by,
                "proxy": report.proxy is not None,
                "late": report.late,
                "decided_by": report.proxy.decided_by if report.proxy else report.by,
                "kind": report.entry.kind,
                "slips": [each.slip for each in report.differences],
                "amendments": len(drill.amendments_of(report)),
                "rating": ratings.get((report.participant, report.step)),
            }
            for report in drill.reports
            if report.step is not None
        ],
        "troubles": [
            {"code": each.trouble.code, "message": each.message}
            for each in troubles.standing(drill, unserved_since=unserved)
        ],
        "participants": list(drill.participants),
        "in_force": [
            {
                "participant": name,
                "district": key.district,
                "hazard": order.hazard,
                "level": order.level,
            }
            for name, member in drill.participants.items()
            for key, order in member.situation.in_force.items()
        ],
    }


def status_text(drill: Drill, now: datetime, unserved: datetime | None = None) -> str:
    cards = drill.schedule.cards.values()
    posted = sum(card.delivered_at is not None for card in cards)
    groups = progress_of_groups(drill, now)
    lines = [
        f"訓練 {drill.id}「{drill.plan.title}」 {STATES[drill.state(now)]}",
        *(f"[要対応] {each.message}" for each in troubles.standing(drill, unserved_since=unserved)),
        f"カード {posted}/{len(cards)}　{next_card(drill, now)}".rstrip(),
        *(group.line() for group in groups),
        LEGEND,
    ]
    lines.extend(f"{each.title}: {'、'.join(each.items)}" for each in drill_matters(drill, groups))
    return "\n".join(lines)


def accepted(drill: Drill, now: datetime) -> str:
    state = STATES[drill.state(now)]
    return f"受け付けました。訓練 {drill.id} は「{state}」です。{next_card(drill, now)}"


def confirm_abort(drill: Drill) -> str:
    return f"訓練 {drill.id}「{drill.plan.title}」を中止しますか（元に戻せません）[y/N]: "


def not_aborted() -> Refusal:
    return Refusal("中止を取りやめました。訓練はそのままです。")


def anonymised(drill_id: int) -> str:
    return (
        f"訓練 {drill_id} から氏名、メールアドレス、Slack の ID を消しました。"
        "Slack のメッセージ、書き出し済みのファイル、バックアップには残っています。"
    )
