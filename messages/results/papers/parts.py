"""What the Word files have in common."""

from collections.abc import Iterable, Sequence
from datetime import datetime

from messages.drill.papers import CONTACT
from messages.results.cells import as_text
from messages.results.papers.markup import Blank, Text
from messages.results.papers.word import Word
from scenarios.base.times import TOKYO, hhmm
from scenarios.drill.events import Aborted
from scenarios.drill.results.figures import Results
from scenarios.drill.state import Drill

_PLANNED = "これは訓練の計画です。実際の災害の情報ではありません。"
_NEEDED = ("office", "telephone")


def begin(results: Results, kind: str, notice: str) -> Word:
    plan = results.drill.plan
    return Word(kind, plan.title, plan.prefecture, notice, results.now)


def begin_plan(results: Results, kind: str) -> Word:
    word = begin(results, kind, _PLANNED)
    if isinstance(results.drill.ended, Aborted):
        word.paragraph("この訓練は中止しました。")
    return word


def day(moment: datetime) -> str:
    local = moment.astimezone(TOKYO).date()
    return f"{as_text(local)}（{'月火水木金土日'[local.weekday()]}）"


def period(start: datetime, end: datetime) -> str:
    until = hhmm(end) if day(end) == day(start) else f"{day(end)}{hhmm(end)}"
    return f"{day(start)}{hhmm(start)}〜{until}"


def names(some: Iterable[str]) -> str:
    return "、".join(some)


def prefecture_word(drill: Drill) -> str:
    """県, 都, 道 or 府, as an office calls itself."""
    name = drill.plan.prefecture
    return name[-1] if name.endswith(tuple("都道府県")) else "都道府県"


def contacts(word: Word, drill: Drill, fields: Iterable[str] = CONTACT) -> None:
    rows: list[Sequence[Text]] = [
        (CONTACT[field], value or Blank(CONTACT[field]))
        for field in fields
        if (value := getattr(drill.outline, field)) or field in _NEEDED
    ]
    word.table((1, 4), (), rows)
