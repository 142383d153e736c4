"""Findings about a plan. A plan without errors can be run as a drill."""

from scenarios.plan.checks.days import in_written_order, several_days
from scenarios.plan.checks.finding import Finding, Place, Severity, has_errors, in_order
from scenarios.plan.checks.guideline import check_guideline
from scenarios.plan.checks.people import check_people
from scenarios.plan.checks.playthrough import check_playthrough
from scenarios.plan.checks.steps import check_steps
from scenarios.plan.model import Plan

__all__ = ["Finding", "Place", "Severity", "check_plan", "has_errors"]


def check_plan(plan: Plan) -> list[Finding]:
    """Every finding, errors first."""
    checks = (check_people, check_steps, check_playthrough, check_guideline)
    if days := several_days(plan):
        plan = in_written_order(plan)
        return in_order([days, *(finding for check in checks[:-1] for finding in check(plan))])
    return in_order(finding for check in checks for finding in check(plan))
