"""Findings about a plan. A plan without errors can be run as a drill."""

from scenarios.plan.checks.addressees import check_addressees
from scenarios.plan.checks.days import check_days, in_written_order
from scenarios.plan.checks.finding import Finding, Place, Severity, has_errors, in_order
from scenarios.plan.checks.guideline import check_guideline
from scenarios.plan.checks.people import check_people
from scenarios.plan.checks.playthrough import check_playthrough
from scenarios.plan.checks.steps import check_steps
from scenarios.plan.model import Plan
from scenarios.plan.participants import resolve_members

__all__ = ["Finding", "Place", "Severity", "check_plan", "has_errors"]


def check_plan(plan: Plan, *, for_yaml: bool = False) -> list[Finding]:
    """Every finding, errors first, worded for someone who wrote a table unless it was YAML."""
    resolved, _ = resolve_members(plan)  # in which one municipality has one name
    checks = [check_addressees, check_steps, check_playthrough]
    if days := list(check_days(resolved)):
        resolved = in_written_order(resolved)
    else:
        checks.append(check_guideline)
    found = (each for check in checks for each in check(resolved))
    return in_order(each.worded(for_yaml=for_yaml) for each in (*days, *check_people(plan), *found))
