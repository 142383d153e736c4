"""What an earlier drill was told, in both databases."""

from bot.drills import controls
from bot.drills.access import OPERATOR
from bot.drills.papers import fill_outline
from bot.drills.review import without_names
from bot.store.last_time import last_time
from scenarios.drill.events import OutlineFilled, QuestionnaireFilled
from tests.faults.script import PREFECTURE, create_drill, opened


def test_the_latest_entry_of_the_prefecture_s_earlier_drills_is_found(database_url):
    with opened(database_url) as drills:

        def fill(drill, office):
            drills.transact(drill, lambda tx: fill_outline(tx, OPERATOR, office=office))

        def office(before, prefecture=PREFECTURE):
            found = last_time(drills.database, OutlineFilled, prefecture, before)
            return found and found.office

        for drill, name in enumerate(("防災課", "危機管理課", "消防課"), 1):
            create_drill(drills)
            fill(drill, "書きかけ")
            fill(drill, name)
            drills.transact(drill, lambda tx: controls.close(tx, OPERATOR))

        assert [office(before) for before in (1, 2, 3)] == [None, "防災課", "危機管理課"]
        assert office(3, "香川県") is None
        assert last_time(drills.database, QuestionnaireFilled, PREFECTURE, 3) is None

        drills.transact(2, lambda tx: controls.close_silently(tx, OPERATOR))
        drills.rewrite(2, lambda tx: without_names(tx, OPERATOR))
        assert office(3) == "防災課"
