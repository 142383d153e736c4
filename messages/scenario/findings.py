"""Findings as text and as JSON."""

from collections import Counter
from collections.abc import Sequence

from scenarios.plan.checks import Finding, Severity

SEVERITY_NAMES = {Severity.ERROR: "エラー", Severity.WARNING: "注意", Severity.NOTE: "参考"}


def describe_finding(finding: Finding) -> str:
    """One line of plain text: how grave it is, where it is, and what to do."""
    where = _where(finding)
    return f"[{SEVERITY_NAMES[finding.severity]}] {where}{': ' if where else ''}{finding.message}"


def summarise(findings: Sequence[Finding]) -> str:
    counts = Counter(each.severity for each in findings)
    verdict = (
        "エラーを直すと、訓練に使えます。"
        if counts[Severity.ERROR]
        else "このシナリオは訓練に使えます。"
    )
    listed = "、".join(f"{name} {counts[severity]}件" for severity, name in SEVERITY_NAMES.items())
    return f"{listed}。{verdict}"


def findings_json(findings: Sequence[Finding]) -> dict[str, object]:
    return {
        "findings": [
            {
                "severity": each.severity.value,
                "code": each.code,
                "track": each.track,
                "step": each.step,
                "message": each.message,
                "sheet": each.place and each.place.sheet,
                "row": each.place and each.place.row,
            }
            for each in findings
        ]
    }


def _where(finding: Finding) -> str:
    step = "" if finding.step is None else f"項番{finding.step}"
    subject = f"{finding.track or ''} {step}".strip()
    if finding.place is None:
        return subject
    sheet = f"シート「{finding.place.sheet}」" if finding.place.sheet else ""
    row = f"{sheet}{finding.place.row}行目"
    return f"{subject}（{row}）" if subject else row
