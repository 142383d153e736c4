"""A script of one row, and what was read from it."""

from tests.scenarios.readers.scenario.scripts import HEADER, read

DOUBTS = ("district-assumed", "district-left-out", "district-unclear")


def row(title, instruction="", event=""):
    return read("市町村名,高松市", HEADER, f'1,13:00,,"{event}","{title}","{instruction}"')


def task(reading):
    return reading.plan.tracks[0].steps[0].task


def outline(reading):
    """As "order 4:A,B 3:C", or "lift 全域-A" for all but A."""

    def area(of):
        return "-".join(",".join(names) for names in (of.districts, of.excepted) if names)

    given = task(reading)
    if given.kind == "order":
        return " ".join(["order", *(f"{each.level:d}:{area(each)}" for each in given.targets)])
    if given.kind == "shelter-open":
        return f"{given.kind} {','.join(given.districts)}".strip()
    return f"lift {area(given)}" if given.kind == "lift" else given.kind


def doubts(reading):
    return [each.code for each in reading.findings if each.code in DOUBTS]
