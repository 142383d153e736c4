from datetime import time

import pytest

from scenarios.plan.from_yaml import load_plan
from scenarios.plan.slack_load import FORMS_A_MINUTE, Peak, busiest_minute
from scenarios.plan.standard import even_groups, standard_plan
from tests.support.journals import plan_for

PLAN = plan_for(60, group_size=60)
GROUP = PLAN.tracks[1]
FORM = next(step for step in GROUP.steps if step.task.has_form)
RECEIPT = next(step for step in GROUP.steps if not step.task.has_form)


def sixty_with(*steps):
    """Each step is its kind, and its start and deadline in minutes past 13:00."""
    timed = [
        step.model_copy(update={"start": time(13, start), "deadline": end and time(13, end)})
        for step, start, end in steps
    ]
    return PLAN.model_copy(update={"tracks": [GROUP.model_copy(update={"steps": timed})]})


@pytest.mark.parametrize(("deadline", "forms"), [(10, 60), (13, 20), (None, 12)])
def test_a_steps_forms_are_spread_up_to_its_deadline_or_over_five_minutes(deadline, forms):
    assert busiest_minute(sixty_with((FORM, 10, deadline))) == Peak(time(13, 10), forms)


def test_steps_add_up_where_they_overlap_and_a_receipt_opens_no_form():
    plan = sixty_with((FORM, 10, 20), (FORM, 15, 17), (RECEIPT, 10, 11))
    assert busiest_minute(plan) == Peak(time(13, 15), 6 + 30)
    assert busiest_minute(sixty_with((RECEIPT, 10, 11))).forms == 0


@pytest.mark.parametrize(("speed", "forms"), [(0.5, 3), (5, 30), (1e9, 60)])
def test_speed_crowds_the_forms_but_makes_no_more_of_them(speed, forms):
    assert busiest_minute(sixty_with((FORM, 10, 20)), speed).forms == forms


def test_a_prefecture_fits_in_one_workspace_and_the_nation_does_not():
    hokkaido = standard_plan("北海道", even_groups("北海道", 14))
    plans = load_plan("kochi-2026"), hokkaido, plan_for(1741)
    assert [busiest_minute(plan).forms <= FORMS_A_MINUTE for plan in plans] == [True, True, False]
