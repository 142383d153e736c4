"""What is said of a script of several days, in Japanese."""

from collections.abc import Sequence
from functools import partial

from scenarios.plan.checks.finding import Finding, Severity

_error = partial(Finding, Severity.ERROR)


def several_days(days: Sequence[str]) -> Finding:
    return _error(
        "several-days",
        f"項目が複数の日（{'、'.join(days[:5])}{' ほか' if days[5:] else ''}）にわたっています。"
        "1回の訓練は1日で終わるので、日ごとに表を分けて、1日ずつ訓練を作ってください。"
        "日付が想定の上のものなら、その列を「想定時刻」として読ませてください。",
    )
