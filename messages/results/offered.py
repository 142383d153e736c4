"""Which files a drill has to give, as it stands."""

from messages.results.texts import EVERY_FILE, ResultFile
from scenarios.drill.state import Drill
from scenarios.plan.model import Role

FOR_PARTICIPANTS = (ResultFile.OUTLINE, ResultFile.SCENARIO)


def offered(drill: Drill) -> tuple[ResultFile, ...]:
    """There is no report of a drill that has not happened, also where it was aborted."""
    if drill.schedule.released():
        return EVERY_FILE
    return *FOR_PARTICIPANTS, ResultFile.QUESTIONNAIRE


def has_feedback(drill: Drill, track: str) -> bool:
    """The sheets give the script away, and a group that stayed away has its make-up to play."""
    group = drill.tracks.get(track)
    graded = group.members if group and group.role is Role.MUNICIPALITY else ()
    return drill.was_held and not drill.absent().issuperset(graded)
