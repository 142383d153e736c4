"""What the scenario commands say about their files."""

from pathlib import Path

from messages.scenario.timeline import extent
from scenarios.base.times import hhmm
from scenarios.plan.model import Plan


def written(path: Path, plan: Plan) -> str:
    return f"{path} に書き出しました（{extent(plan)}）。"


def wrong_suffix(path: Path, suffix: str) -> str:
    return f"{path} には書き出せません。--out には {suffix} で終わる名前を指定してください。"


def has_errors(scenario: str) -> str:
    return f"{scenario} にはエラーがあります。示された箇所を直して、もう一度点検してください。"


def standard_written(path: Path, plan: Plan, members: int, groups: int) -> str:
    return (
        f"{path} に書き出しました。{plan.prefecture}の{members}市区町村、{groups}グループ、"
        f"{hhmm(plan.first_start)}〜{hhmm(plan.last_start)} の訓練です。"
    )
