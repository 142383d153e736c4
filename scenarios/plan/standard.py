"""The national guideline's standard drill, for any prefecture and any grouping."""

from collections import Counter
from collections.abc import Sequence

from scenarios.base.yaml_file import read_yaml
from scenarios.japan.municipalities import Municipality, municipalities_of, normalise_name
from scenarios.plan import texts
from scenarios.plan.from_yaml import Delay, PlanFile, TrackEntry, plan_of, scenario_path
from scenarios.plan.model import Plan, Role

_TEMPLATE = "lalert-standard"
_GAP_MINUTES = 3
_SPREAD_MINUTES = 60  # many groups close up to fit in this, but never to under a minute apart


def even_groups(prefecture: str, count: int) -> list[list[Municipality]]:
    """A prefecture's municipalities in code order, in groups that differ by one at most."""
    members = municipalities_of(prefecture)
    if not 1 <= count <= len(members):
        raise texts.bad_group_count(prefecture, len(members), count)
    size, larger = divmod(len(members), count)
    starts = [index * size + min(index, larger) for index in range(count + 1)]
    return [members[starts[index] : starts[index + 1]] for index in range(count)]


def standard_plan(prefecture: str, members: Sequence[Sequence[Municipality]]) -> Plan:
    """One staggered track for each group of `members`, which may come from any prefecture."""
    template = read_yaml(scenario_path(_TEMPLATE)).validate(PlanFile)
    office, *others = (each for each in template.tracks if each.role is not Role.MUNICIPALITY)
    (script,) = template.scripts
    gap = max(1, min(_GAP_MINUTES, _SPREAD_MINUTES // len(members)))
    written = _written_names(prefecture, [each for group in members for each in group])
    groups = [
        TrackEntry(
            name=f"グループ{index + 1}",
            members=tuple(written[each] for each in group),
            script=script,
            delay=Delay(minutes=index * gap),
        )
        for index, group in enumerate(members)
    ]
    spread = (len(members) - 1) * gap
    tracks = (
        _after_the_last_group(office.model_copy(update={"name": prefecture}), spread),
        *groups,
        *(_after_the_last_group(each, spread) for each in others),
    )
    title = template.title.replace(template.prefecture, prefecture)
    return plan_of(
        template.model_copy(update={"title": title, "prefecture": prefecture, "tracks": tracks})
    )


def _after_the_last_group(entry: TrackEntry, spread: int) -> TrackEntry:
    delay = entry.delay and Delay(minutes=spread, from_step=entry.delay.from_step)
    return entry.model_copy(update={"delay": delay})


def _written_names(prefecture: str, members: Sequence[Municipality]) -> dict[Municipality, str]:
    """A bare name only for a municipality of this prefecture with no namesake in the plan."""
    namesakes = Counter(normalise_name(each.name) for each in members)
    bare = {
        m for m in members if m.prefecture == prefecture and namesakes[normalise_name(m.name)] == 1
    }
    return {each: each.name if each in bare else each.full_name for each in members}
