"""A drill that is over in eight minutes, and still sends every kind of message."""

from contextlib import closing, contextmanager

from bot.drills.access import OPERATOR
from bot.drills.create import NewDrill, create
from bot.drills.links import all_links
from bot.store.database import Database
from bot.store.drills import DrillStore
from scenarios.plan.from_yaml import PlanFile, plan_of
from scenarios.readers.scenario import Reading

PREFECTURE, WEST, NORTH = "高知県", "西部", "北部"
DAMAGE_STEP, PROXY_STEP = 4, 8

_TASKS = [
    {"kind": "receipt"},
    {"kind": "deployment"},
    {"kind": "confirm"},
    {"kind": "damage", "remarks": True},
    {"kind": "confirm"},
    {"kind": "headquarters-open"},
    {"kind": "receipt"},
    {"kind": "order", "level": 3, "districts": ["A"]},
]
_STEPS = [
    {"number": n, "start": f"13:0{n - 1}", "deadline": f"13:0{n}", "title": "入力", "task": task}
    for n, task in enumerate(_TASKS, 1)
]
_TRACKS = [
    {"name": PREFECTURE, "role": "prefecture", "steps": [_STEPS[0], _STEPS[4]]},
    {
        "name": WEST,
        "members": ["大月町", "三原村"],
        "steps": _STEPS,
        "proxy": {PROXY_STEP: ["三原村"]},
    },
    {"name": NORTH, "members": ["土佐町"], "steps": _STEPS},
]
PLAN = plan_of(
    PlanFile.model_validate(
        {"format": 1, "title": "障害試験", "prefecture": PREFECTURE, "tracks": _TRACKS}
    )
)
TRACKS = {name: track for track in PLAN.tracks for name in track.members or [PREFECTURE]}


@contextmanager
def opened(url, **options):
    with closing(Database(url, **options)) as database:
        yield DrillStore(database)


def create_drill(drills, people=(), *, start=None, speed=1):
    new = NewDrill(
        scenario="faults", reading=Reading(PLAN, []), start=start, people=people, speed=speed
    )
    return create(drills, OPERATOR, new)


def links_of(drills, base_url, drill_id=1):
    return drills.transact(drill_id, lambda tx: all_links(tx, OPERATOR, base_url))
