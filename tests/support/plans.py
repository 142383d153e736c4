"""The built-in scenarios, read once. A plan is immutable, so tests can share it."""

from functools import cache

from scenarios.plan.from_yaml import load_plan


@cache
def built_in_plan(name):
    return load_plan(name)
