"""What people were told was recorded, and what must therefore hold after every act."""

from copy import deepcopy

from scenarios.base.times import hhmm
from scenarios.drill import events as e
from scenarios.drill.grading import damage_totals
from tests.handlers.slack.any_order.script import LOWERING, TANGLED, TOWNS

# A form shows these as a warning, since no value in it is at fault.
WARNED = {
    "no-figures": "数が1つもないと",
    "still-in-force": "解除や閉鎖がまだ",
    "still-open": "解除や閉鎖がまだ",
}


def as_inputs(entry):
    """An entry's values under the names of the inputs that they came from."""
    values = {**entry.model_dump(mode="json"), "at": hhmm(entry.at)}
    values |= values.pop("figures", {})
    for index, target in enumerate(values.pop("targets", ())):
        values |= {f"{key}-{index}": value for key, value in target.items()}
    for count in values.pop("counts", ()):
        values |= {f"{key}:{count['shelter']}": value for key, value in count.items()}
    return {name: as_text(value) for name, value in values.items()}


def as_text(value):
    if isinstance(value, list):
        return sorted(value) or None
    return (
        ["yes"] if value is True else None if value is False or value in ("", None) else str(value)
    )


def with_chosen_sentences(seen):
    """One that is chosen goes under what was typed. With no reason, a general one is given."""
    seen = dict(seen)
    for name in "reason", "guidance":
        lines = [*(seen[name] or "").splitlines(), seen.pop(f"chosen-{name}")]
        seen[name] = "\n".join(dict.fromkeys(filter(None, lines))) or None
    return {name: value for name, value in seen.items() if value or name != "reason"}


def state_of(drill):
    members = {
        name: (each.situation, each.reports, each.unscripted, list(each.requests))
        for name, each in drill.participants.items()
    }
    return deepcopy((members, drill.by_number, list(drill.wrong), drill.revisions))


class Witness:
    def __init__(self, harness):
        self.harness = harness
        self.drill = harness.drill  # as it was before the act
        self.acknowledged = {}  # what was typed, by the report's number
        self.chosen = set()  # the districts that this act may bring down

    async def check(self):
        before, self.drill = self.drill, self.harness.drill
        self.no_order_fell_by_itself(before)
        self.all_that_was_acknowledged_stands()
        self.totals_are_the_latest_figures()
        live = await self.harness.store.transact(self.harness.id, lambda tx: state_of(tx.drill))
        assert state_of(self.drill) == live
        self.chosen = set()

    def note(self, number, event, inputs, seen, shown, *, edited):
        after = self.harness.drill
        if isinstance(event, e.PlacesSet):
            was = self.drill.participants[event.participant].situation.places.labels
            own = {name: value for name, value in seen.items() if value != inputs[name].initial}
            assert (event.places.labels, event.participant in shown) == (was | own, True)
        if isinstance(event, e.ProxyReturned):
            del self.acknowledged[after.requests[event.request].number]
        if isinstance(event, e.Revision):
            number = event.number
            self.chosen = {(after.first_version(number).participant, None)}
        if isinstance(event, e.SetAside):
            self.acknowledged.pop(number, None)  # one press has no values
        if not isinstance(event, e.Sent | e.Amended):
            return
        sent = after.first_version(number)
        assert f"*{sent.participant}*" in shown
        if isinstance(event, e.Reported) and event.proxy:
            del self.acknowledged[after.requests[event.proxy.request].number]
            sent = after.requests[event.proxy.request].filed
        for name in inputs:  # the form's own words follow the choices, as their hint says
            if "そのままなら" in inputs[name].hint and seen[name] == inputs[name].initial:
                del seen[name]
        seen.pop("amendment", None)
        if "chosen-reason" in inputs:
            seen = with_chosen_sentences(seen)
        self.acknowledged[number] = seen
        scripted = (after.plan.title, sent.step) == (TANGLED, LOWERING)
        lowers = seen.get("lowers") and (scripted or edited or getattr(event, "proxy", None))
        for name in ("districts", "wrong", *(["districts-0"] if lowers else [])):
            labels = (
                {each.value: each.label for each in inputs[name].options} if name in inputs else {}
            )
            current = self.drill.participants[sent.participant].situation.levels()
            self.chosen |= {
                (sent.participant, district)
                for (district, hazard), level in current.items()
                if {district, "全域"} & set(seen.get(name) or ())
                and (district not in labels or f"{hazard.label} レベル{level}" in labels[district])
            }
        if isinstance(event, e.Reported) and not (edited or event.proxy):
            assert all(WARNED.get(each.slip, "\0") in shown for each in event.differences), (
                event.differences
            )

    def all_that_was_acknowledged_stands(self):
        for number, seen in self.acknowledged.items():
            stored = as_inputs(self.drill.sent(number).entry)
            changed = {k: (v, stored.get(k)) for k, v in seen.items() if stored.get(k) != v}
            assert not changed, changed

    def no_order_fell_by_itself(self, before):
        for town in TOWNS:
            now = self.drill.participants[town].situation.levels()
            for key, level in before.participants[town].situation.levels().items():
                if now.get(key, 0) < level:
                    assert {(town, key.district), (town, None)} & self.chosen, (town, key)

    def totals_are_the_latest_figures(self):
        """The latest by the time that was typed, or by the time of sending if that came first."""
        damage, counts = {}, {}
        slots = {}  # a step that is answered again keeps its place
        for number, event in enumerate(self.drill.journal):
            if isinstance(event, e.Reported):
                slots.setdefault((event.participant, event.step), number)
        for number, report in sorted(
            self.drill.by_number.items(), key=lambda each: slots[each[1].participant, each[1].step]
        ):
            seen, town = self.acknowledged.get(number, {}), report.participant
            asked = self.drill.requests[report.proxy.request].filed if report.proxy else report
            when = min(seen.get("at", ""), hhmm(asked.at)), slots[town, report.step]
            if "dead" in seen:
                damage.setdefault(town, []).append((when, int(seen["dead"] or 0)))
            for shelter in seen.get("shelters") or ():
                counts[town, shelter] = []
            for (owner, shelter), found in counts.items():
                if owner == town and seen.get(f"people:{shelter}"):
                    found.append((when, int(seen[f"people:{shelter}"])))
        dead = sum(max(found)[1] for found in damage.values())
        assert (damage_totals(self.drill)["dead"].known or 0) == dead
        for (town, shelter), found in counts.items():
            state = self.drill.participants[town].situation.shelters[shelter]
            assert state.people == (max(found)[1] if found else None)
