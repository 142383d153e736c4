"""What an amendment changed, in words, for Slack and the results alike."""

from collections import defaultdict

from messages.drill.entries import describe, values_of
from scenarios.drill.events import Amended, ProxyRequested
from scenarios.drill.results.revisions import Revised
from scenarios.drill.state import Drill
from scenarios.japan.levels import Level
from scenarios.plan.participants import Participant
from scenarios.situation.kinds.confirmations import MediaCheck
from scenarios.situation.kinds.union import AnyEntry

AMENDED, SET_ASIDE = "訂正", "無効"
_ORDERS = tuple(level.order_name for level in Level)


def what_changed(old: AnyEntry, new: AnyEntry, participant: Participant) -> list[str]:
    """One line for each value that differs, as 誤 → 正."""
    if old.kind != new.kind:
        return [" → ".join("　".join(describe(each, participant)) for each in (old, new))]
    before, after = _by_label(old, participant), _by_label(new, participant)
    lines = []
    for label in {**before, **after}:
        gone = [part for part in before[label] if part not in after[label]]
        come = [part for part in after[label] if part not in before[label]]
        if gone or come:
            change = f"{'、'.join(gone) or 'なし'} → {'、'.join(come) or 'なし'}"
            lines.append(f"{label}: {change}" if label else change)
    return lines


def act(revised: Revised) -> str:
    if not isinstance(revised.event, Amended):
        return SET_ASIDE
    return f"依頼の{AMENDED}" if isinstance(revised.was, ProxyRequested) else AMENDED


def detail(drill: Drill, revised: Revised) -> list[str]:
    """What changed or, of a report that was set aside, all that it held."""
    participant = drill.participants[revised.was.participant].participant
    if isinstance(revised.event, Amended):
        return what_changed(revised.was.entry, revised.event.entry, participant)
    return describe(revised.was.entry, participant)


def _by_label(entry: AnyEntry, participant: Participant) -> dict[str, list[str]]:
    headline, values = values_of(entry, participant)
    found: dict[str, list[str]] = defaultdict(list, {"": [headline]})
    for label, parts in values:
        if label.endswith(_ORDERS):  # so that a wrong level reads as one change
            found["対象"] += (f"{label}（{part}）" for part in parts)
        else:
            found[label] += parts
    if isinstance(entry, MediaCheck):  # whose description only counts them
        found["受信"] = [f"{each.participant} 項番{each.step}" for each in entry.received]
    return found
