"""What follows from the facts that the prefecture has filled in."""

from scenarios.drill.events import Column
from scenarios.drill.published import disaster
from scenarios.drill.state import Drill
from scenarios.plan.model import Role


def described_media(drill: Drill) -> list[str]:
    """Those that have a row under 情報伝達者の状況: the plan's, and any that were added."""
    filled = drill.questionnaire.get(Column.ACTUAL) or drill.questionnaire.get(Column.PLANNED)
    tracks = (each for each in drill.tracks.values() if each.role is Role.MEDIA)
    planned = [name for track in tracks for name in track.members]
    return list(dict.fromkeys([*planned, *(filled.media if filled else ())]))


def missing_from_outline(drill: Drill) -> list[str]:
    """The fields for which the 実施要領 still shows a place to fill in."""
    outline = drill.outline
    given = {
        "office": outline.office,
        "telephone": outline.telephone,
        "practice_days": outline.practice_days,
        "abort_conditions": drill.abort_conditions,
        "disaster": outline.disaster or disaster(drill),
    }
    return [field for field, value in given.items() if not value]
