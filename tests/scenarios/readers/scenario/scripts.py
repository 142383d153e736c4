"""Short ways to write a coordinator's table, and to look at what was read from it."""

import csv
import io
import re
from datetime import time
from pathlib import Path

from scenarios.base.times import hhmm
from scenarios.readers.scenario import read_scenario
from tests.scenarios.readers.tables import files

HEADER = "項番,開始時間,入力期限,想定事象,入力する内容,備考"
SCRIPT = """\
香川県 災害情報伝達訓練
市町村名,高松市、三木町
項番,開始時間,入力期限,想定事象,入力する内容,備考
1,13:00,,レベル3 大雨警報発表,災害対策本部設置,
2,13:05,13:10,,警戒レベル3 発令,A地区、B地区
3,,13:15,,避難所開設,A地区
4,13:30,,全ての警報解除,避難情報の解除,A地区、B地区
"""


def read(*lines):
    return read_scenario("\n".join(lines).encode(), "表.csv")


def steps_of(*rows):
    return read(HEADER, *rows).plan.tracks[0].steps


def times(steps):
    return [(hhmm(step.start), step.deadline and hhmm(step.deadline)) for step in steps]


def tracks_of(plan):
    return {track.name: list(track.members) for track in plan.tracks}


def outline(track):
    return [f"{hhmm(step.start)} {step.task.kind}" for step in track.steps]


def found(reading, code):
    return [each for each in reading.findings if each.code == code]


def as_workbook(text):
    """With numbers and times as a spreadsheet keeps them."""

    def typed(cell):
        if re.fullmatch(r"\d\d?:\d\d", cell):
            return time(*map(int, cell.split(":")))
        return int(cell) if cell.isdecimal() else cell or None

    return files.xlsx({"Sheet1": [[*map(typed, row)] for row in csv.reader(io.StringIO(text))]})


SAVINGS = {"csv": str.encode, "cp932": lambda text: text.encode("cp932"), "xlsx": as_workbook}


def case(number):
    (path,) = Path(__file__).with_name("cases").glob(f"{number:02}-*.csv")
    return path.read_text("utf-8")


def parts_of(plan):
    """The steps that each participant has."""
    return {name: track.part_of(name).steps for track in plan.tracks for name in track.members}


def scripts_of(plan):
    return {
        name: [f"{hhmm(step.start)} {step.task.kind}" for step in steps]
        for name, steps in parts_of(plan).items()
    }


def shown(step):
    """All that a participant sees of a step."""
    texts = (step.sender, step.means, step.story_time, step.event, step.title, step.instruction)
    return "\n".join(filter(None, texts))


def uses(reading):
    return {each.name: each.use for each in reading.columns}
