"""The built-in scenarios, read once. A plan is immutable, so tests can share it."""

from functools import cache
from pathlib import Path

from scenarios.plan.from_yaml import load_plan


@cache
def built_in_plan(name):
    return load_plan(name)


COMPOUND = Path(__file__).with_name("compound.yaml")  # a flood and a landslide in one district
ADDRESSED = Path(__file__).with_name("addressed.yaml")  # one track whose members' steps differ
TABLETOP = Path(__file__).with_name("tabletop.yaml")  # 状況付与 for one town, with no prefecture
