"""The words and symbols that all the result files share."""

from enum import StrEnum
from functools import cache

from messages.drill.amendments import AMENDED
from messages.drill.links import visitor_name
from messages.text import MARK as MARK
from scenarios.drill.events import COMMAND_LINE
from scenarios.drill.links import Visitor
from scenarios.drill.results.outcomes import Mark, Outcome
from scenarios.drill.state import Drill, State

DISCLAIMER = "これは訓練の記録です。実際の災害の情報ではありません。"
PROXIED = "代行"
WRONG = "誤り"


class ResultFile(StrEnum):
    """By the end of its name."""

    WORKBOOK = "結果.xlsx"
    REPORT = "結果報告書.html"
    WORD_REPORT = "結果報告書.docx"
    SHEETS = "振り返りシート.html"
    JOURNAL = "記録.jsonl"
    OUTLINE = "実施要領.docx"
    SCENARIO = "訓練シナリオ.docx"
    QUESTIONNAIRE = "実施調査票.xlsx"

    @property
    def compares(self) -> bool:
        """Whether it needs the earlier drill, which takes as long to read as this one."""
        return self.value.startswith("結果報告書")


# The workbook has the 実施調査票 as one of its sheets.
EVERY_FILE = tuple(kind for kind in ResultFile if kind is not ResultFile.QUESTIONNAIRE)

STATES = {
    State.SCHEDULED: "開始前",
    State.RUNNING: "実施中",
    State.PAUSED: "一時停止中",
    State.FINISHED: "終了",
    State.ABORTED: "中止",
}

MARKS = {
    Mark.ON_TIME: "期限内",
    Mark.LATE: "遅れ",
    Mark.UNABLE: "実施できず",
    Mark.MISSING: "未報告",
    Mark.WITH_PREFECTURE: "代行待ち",
    Mark.OPEN: "受付中",
    Mark.CUT_SHORT: "中止で未了",
    Mark.NOT_POSTED: "未配信",
    Mark.SKIPPED: "省略",
    Mark.ABSENT: "不参加",
}

SYMBOLS = {
    Mark.ON_TIME: "○",
    Mark.LATE: "▲",
    Mark.UNABLE: "不",
    Mark.MISSING: "×",
    Mark.WITH_PREFECTURE: "待",
    Mark.OPEN: "…",
    Mark.CUT_SHORT: "止",
    Mark.NOT_POSTED: "・",
    Mark.SKIPPED: "／",
    Mark.ABSENT: "欠",
}


def verdict(outcome: Outcome) -> str:
    return _verdict(outcome.mark, outcome.proxied, outcome.wrong, outcome.amended)


@cache
def _verdict(mark: Mark, proxied: bool, wrong: bool, amended: bool) -> str:
    words = (MARKS[mark], PROXIED * proxied, WRONG * wrong, AMENDED * amended)
    return "・".join(filter(None, words))


def symbol(outcome: Outcome) -> str:
    """A verdict in a character or two, so that colour never carries it alone."""
    flags = PROXIED[0] * outcome.proxied + WRONG[0] * outcome.wrong + AMENDED[0] * outcome.amended
    return flags if flags and outcome.mark is Mark.ON_TIME else SYMBOLS[outcome.mark] + flags


def person(drill: Drill, user: str | None) -> str:
    """The roster's name, or else the Slack id or the name that was given."""
    if user is None:
        return "自動"
    if visitor := Visitor.of(user):
        return visitor_name(visitor)
    return "コマンド" if user == COMMAND_LINE else drill.people.names.get(user, user)
