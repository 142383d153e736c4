"""The table in docs/authorisation.md, a button for each row, and a drill to press them in."""

import re
from pathlib import Path

from messages.slack.kit.refs import Action
from scenarios.plan.model import Role, Step, Track
from tests.support.harness import small_kochi

DOC = Path(__file__).parents[3] / "docs" / "authorisation.md"
PEOPLE = ("stranger", "participant", "other group", "media", "coordinator")
LINKS = ("大月町", "土佐町", "放送局", "高知県")  # the holders, in the order of their columns

REPORT, ORDER, RESPONSE = -7, -8, -9  # stand for the numbers of three of 大月町's reports

# What each row's button says it is about. It is グループ1's, where 大月町 is the participant.
BUTTONS = {
    "pick a municipality": (Action.STEP, {"track": "グループ1", "step": 2}, "所属の登録"),
    "report a step": (Action.STEP, {"track": "グループ1", "step": 2}, "本部の設置"),
    "answer 実施できず": (Action.UNABLE, {"track": "グループ1", "step": 2}, "実施できず"),
    "send a 遅延連絡": (Action.VOLUNTEER, {"track": "グループ1", "kind": "delay"}, "遅延連絡"),
    "ask for proxy input": (Action.ASK_PROXY, {"track": "グループ1", "step": 2}, "本部の設置"),
    "rename districts": (Action.DISTRICTS, {"track": "グループ1"}, "地区名"),
    "name shelters": (Action.SHELTERS, {"track": "グループ1"}, "避難所名"),
    "correct readings": (Action.READINGS, {"track": "グループ1"}, "読み"),
    "tick who was told": (Action.TICK, {"number": ORDER}, "伝えた先"),
    "edit the list of who must be told": (Action.RECIPIENTS, {"participant": "大月町"}, "伝達先"),
    "answer the survey": (Action.SURVEY, {"track": "グループ1"}, "アンケート"),
    "read a report": (Action.SHOW_REPORT, {"participant": "大月町", "step": 1}, "記録済み"),
    "amend a report": (Action.AMEND, {"number": REPORT}, "配備体制"),
    "set a report aside": (Action.SET_ASIDE, {"number": REPORT}, "無効にする"),
    "add to a response": (Action.SUPPLEMENT, {"number": RESPONSE}, "追記"),
    "reply to a response, or rate it": (Action.ASSESS, {"number": RESPONSE}, "返信と評価"),
    "see the list of responses": (Action.RESPONSES, {}, "対応の一覧"),
    "read the notes": (Action.NOTES, {}, "進行役メモ"),
    "see a member's record": (Action.RECORD, {"participant": "大月町"}, "状況と報告"),
    "see the report behind a cell": (Action.CELL, {"participant": "大月町", "step": 1}, "記録済み"),
    "see a step before its card": (Action.CELL, {"participant": "大月町", "step": 21}, "未報告"),
    "see who owes a report": (Action.PARTICIPANTS, {"track": "グループ1"}, "団体ごと"),
    "confirm receipt as media": (
        Action.VOLUNTEER,
        {"track": "報道", "kind": "media-check"},
        "受信",
    ),
    "report the prefecture's step": (Action.UNABLE, {"track": "高知県", "step": 1}, "実施できず"),
    "enter a telephoned request": (Action.STEP, {"track": "グループ1", "step": 2}, "電話"),
    "enter a request": (Action.ENTER_REQUEST, {"number": 0}, "発令"),
    "send a request back": (Action.RETURN_REQUEST, {"number": 0}, "差戻し"),
    "see the controls": (Action.COORDINATOR_PANEL, {}, "進行の操作"),
    "see who is not ready": (Action.READINESS, {}, "準備の状況"),
    "use a control": (Action.CONTROL, {"kind": "abort"}, "中止"),
    "see 準備と提出": (Action.PREPARATION, {}, "準備と提出"),
    "upload a list, wording, criteria or a result form": (
        Action.MATERIAL,
        {"kind": "shelters"},
        "避難所",
    ),
    "add an improvement item": (Action.IMPROVEMENT, {}, "改善事項"),
    "fill in the papers": (Action.PAPER, {"kind": "outline"}, "実施要領"),
    "upload the results": (Action.RESULTS, {}, "お知らせ"),
    "upload the feedback sheets again": (Action.LATE_RATINGS, {}, "お知らせ"),
    "see their own link": (Action.OWN_LINK, {"track": "グループ1"}, "リンク"),
    "see the coordinator's link": (Action.COORDINATOR_LINK, {}, "リンク"),
    "hand out anyone's link": (Action.LINKS, {}, "リンクの配布"),
    "renew a link": (Action.RENEW_LINK, {"participant": "大月町"}, "作り直す"),
}
FORMS = [act for act in BUTTONS if not act.startswith(("read", "see", "up"))]


def table():
    """Whether each of `PEOPLE` and `LINKS` may, for each row."""
    rows = re.findall(r"^\| ([^|]+?) \|((?: [✓–] \|){9})$", DOC.read_text("utf-8"), re.MULTILINE)
    return {
        act: dict(zip(PEOPLE + LINKS, (cell == "✓" for cell in cells.split()[::2]), strict=True))
        for act, cells in rows
    }


async def under_way(harness):
    plan = small_kochi()
    steps = (Step(number=1, start="13:25", title="受信", task={"kind": "media-check"}),)
    media = Track(name="報道", role=Role.MEDIA, members=("放送局",), steps=steps)
    prefecture, group, other = plan.tracks
    call = Step(number=50, start="13:25", event="通報", notes="誤報", task={"kind": "response"})
    group = group.model_copy(update={"steps": (*group.steps, call)})
    await harness.open_links(slack=True)
    await harness.start(plan.model_copy(update={"tracks": (prefecture, group, other, media)}))
    await harness.go_to("13:35")
    await harness.report("大月町", 1)
    await harness.report("大月町", 50)
    await harness.report("大月町", 3)
    await harness.report("三原村", 3)
    outsider = harness.room.add_person("部外者")
    people = (outsider, harness["大月町"], harness["土佐町"], harness["放送局"], harness.prefecture)
    return dict(zip(PEOPLE, people, strict=True))


def numbered(drill, ref):
    """With the true number in place of `REPORT`, `ORDER` or `RESPONSE`."""
    report, response, order = drill.by_number
    numbers = {REPORT: report, ORDER: order, RESPONSE: response}
    return ref.but(number=numbers.get(ref.number, ref.number))
