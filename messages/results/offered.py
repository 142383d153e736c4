"""Which files a drill has to give, as it stands."""

from messages.results.texts import EVERY_FILE, ResultFile
from scenarios.drill.state import Drill

FOR_PARTICIPANTS = (ResultFile.OUTLINE, ResultFile.SCENARIO)


def offered(drill: Drill) -> tuple[ResultFile, ...]:
    """There is no report of a drill that has not happened, also where it was aborted."""
    if drill.schedule.released():
        return EVERY_FILE
    return *FOR_PARTICIPANTS, ResultFile.QUESTIONNAIRE
