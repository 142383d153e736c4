"""What is said of a make-up drill: 補完訓練 for absentees, and 振替訓練 after an abort."""

import re
from collections.abc import Sequence
from datetime import datetime

from messages.drill.dates import in_full
from messages.text import clip, listing
from scenarios.base.refusal import Refusal
from scenarios.base.times import TOKYO
from scenarios.drill.events import MakeUpCreated
from scenarios.drill.make_up import Absentee, absentees
from scenarios.drill.state import Drill

FOR_ABSENTEES, AFTER_ABORT = "補完訓練", "振替訓練"
NOTE = (
    "都道府県の項目は元の訓練のままで、今回いないグループや団体に触れるものもあります。"
    "要らない項目は「項目を省略」で外せます。"
)

_SUFFIX = re.compile(rf"（\d+月\d+日分の(?:{FOR_ABSENTEES}|{AFTER_ABORT})）$")
_LONGEST_STEM = 80  # so that the suffix shows wherever a title is cut


def kind_after(drill: Drill) -> str:
    return FOR_ABSENTEES if drill.was_held else AFTER_ABORT


def title(parent: str, held_on: datetime, *, for_absentees: bool) -> str:
    day, kind = held_on.astimezone(TOKYO), FOR_ABSENTEES if for_absentees else AFTER_ABORT
    return f"{clip(_SUFFIX.sub('', parent), _LONGEST_STEM)}（{day.month}月{day.day}日分の{kind}）"


def whom(made: MakeUpCreated) -> str:
    return listing(made.members, 300) or "すべての団体"


def carried_over(made: Drill) -> str:
    names = listing([each.name for each in made.municipalities()], 300)
    return f"参加する市町村： {names}。名簿、地区、避難所、文例と伝達先は、引き継ぎました。"


def not_ended(drill: Drill) -> Refusal:
    instead = (
        "「訓練を終了」か「訓練を中止」のあとで作ってください。"
        if drill.schedule.released()
        else "日時を変えるだけなら、「延期・日時の変更」を使ってください。"
    )
    return Refusal(
        f"訓練 {drill.id} はまだ終わっていないため、補完訓練や振替訓練は作れません。{instead}"
    )


def anonymised(drill: Drill) -> Refusal:
    return Refusal(
        f"訓練 {drill.id} は氏名を消してあり、名簿を引き継げません。"
        "シナリオと名簿から、新しい訓練を作成してください。"
    )


def already_made(drill: Drill, made: Sequence[MakeUpCreated]) -> Refusal:
    ids = "、".join(f"訓練 {each.drill}" for each in made)
    return Refusal(
        f"{kind_after(drill)}は、作成済みです（{ids}）。日時を変えるときは、その訓練で"
        "「延期・日時の変更」を使ってください。そこでも実施できなかったときは、その訓練から作れます。",
        field="members",
    )


def nobody_absent(drill: Drill, others: Sequence[Absentee]) -> Refusal:
    how = (
        f"シナリオにない市町村（{listing([each.name for each in others], 40)}）の分は、"
        "名前を指定すると作れます。"
    )
    return Refusal(
        f"訓練 {drill.id} には、参加しなかった市町村はありません。"
        f"補完訓練は作っていません。{how * bool(others)}"
    )


def not_absent(drill: Drill, written: str) -> Refusal:
    return Refusal(
        f"「{clip(written, 40)}」は、訓練 {drill.id} の補完訓練の対象になりません。"
        "参加しなかった市町村から選んでください。",
        field="members",
    )


def is_for_all() -> Refusal:
    return Refusal("振替訓練は、すべての団体が対象です。団体の指定を外してください。")


def status(drill: Drill) -> str:
    """One line for the coordinator after the end, or none where there is nobody to make up for."""
    made = [f"訓練 {each.drill} を作成済み" for each in drill.make_ups]
    if not drill.was_held:
        return f"{AFTER_ABORT}：{'、'.join(made) or '新しい日程が、まだ決まっていません'}"
    if not ((owed := absentees(drill)) or made):
        return ""
    names = [each.name for each in owed if each.was_expected]
    left = [f"{listing(names, 80)} が参加していません"] if names else []
    return f"{FOR_ABSENTEES}：{'、'.join(made + left) or 'シナリオにない市町村の分も作れます'}"


def heading(made: Drill) -> str:
    return f"訓練 {made.id}「{made.plan.title}」　開始 {in_full(made.schedule.begins_at)}"
