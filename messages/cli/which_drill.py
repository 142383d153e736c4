"""Which drill a command changes, when it was given no ID and there are several."""

from collections.abc import Sequence
from datetime import datetime

from messages.drill.overview import STATES
from messages.drill.status import summary
from scenarios.base.refusal import Refusal
from scenarios.drill.state import Drill


def question(drills: Sequence[Drill], now: datetime) -> str:
    return "\n".join([*(_named(drill, now) for drill in drills), "どの訓練ですか。番号: "])


def not_chosen(drills: Sequence[Drill]) -> Refusal:
    ids = "、".join(str(drill.id) for drill in drills)
    return Refusal(f"何も変更していません。訓練は番号（{ids}）で選んでください。")


def took_latest(drill: Drill, unfinished: Sequence[int], now: datetime) -> str:
    return (
        f"終わっていない訓練が複数あります（{'、'.join(map(str, unfinished))}）。"
        f"番号の指定がないため、最新の{_named(drill, now)}を対象にします。"
    )


def _named(drill: Drill, now: datetime) -> str:
    row = summary(drill, now)
    return f"訓練 {drill.id}「{row['title']}」（{STATES[row['state']]}、開始 {row['start']}）"
