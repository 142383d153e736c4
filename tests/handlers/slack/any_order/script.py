"""A script in which the order of the steps matters as much as it can."""

from scenarios.plan.model import Step
from tests.support.harness import small_kochi

TANGLED, LOWERING = "もつれた訓練", 7  # a script, and its one step that lowers a level
TOWNS = ("大月町", "三原村")


def tangled():
    """A script whose steps all get in each other's way, on one card."""

    def order(level, districts):
        return {"kind": "order", "level": level, "districts": list(districts)}

    def about(kind, districts):
        return {"kind": kind, "districts": list(districts)}

    tasks = [
        *({"kind": "headquarters-open"}, order(3, "ABC"), order(4, "AB")),
        {"kind": "correction", "wrong": ["C"], "right": ["D"]},
        *(order(4, "BD"), order(5, "A"), order(3, "BD"), about("lift", "D"), order(3, "CDE")),
        *(order(4, "CE"), about("lift", "AB"), about("lift", "CDE")),
        *(about("shelter-open", "AB"), about("shelter-open", "C")),
        *[{"kind": "evacuees"}, {"kind": "damage"}] * 4,
        *(
            about("shelter-close", "A"),
            about("shelter-close", "BC"),
            {"kind": "headquarters-close"},
        ),
    ]
    steps = tuple(Step(number=n, start="13:40", task=task) for n, task in enumerate(tasks, 1))
    plan = small_kochi()
    group = plan.tracks[1].model_copy(update={"steps": steps})
    return plan.model_copy(update={"title": TANGLED, "tracks": (plan.tracks[0], group)})
