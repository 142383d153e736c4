"""Short ways to write a coordinator's table, and to look at what was read from it."""

from scenarios.base.times import hhmm
from scenarios.readers.scenario import read_scenario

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
