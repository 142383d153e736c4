"""The 実施調査票, under the labels of FMMC's Lアラート全国合同訓練2025 実施要綱."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from operator import attrgetter

from messages.drill.papers import CHECKING, RELAYED
from messages.results.cells import Cell, Row, Table
from scenarios.drill.events import Aborted, Checking, Column, MediaDescribed, QuestionnaireFilled
from scenarios.drill.papers import described_media
from scenarios.drill.published import coming, proxied
from scenarios.drill.results.figures import Absence, Results
from scenarios.drill.state import Drill
from scenarios.plan.model import Role
from scenarios.situation.kinds.base import Information
from scenarios.situation.kinds.union import information_of

YES, NO = "〇", "－"

# Those that the form has a line for. It counts the rest together, as その他.
LISTED = (Information.ORDERS, Information.SHELTERS, Information.DAMAGE, Information.NOTICES)
_OTHER = tuple(each for each in Information if each not in LISTED)

_TRAINING = "訓練前の自治体向け都道府県防災システム操作訓練（研修）"
_SENT = "発信情報（実施の場合〇）"
_PUBLICITY = "住民への訓練に関する周知の有無"
_CHECKING = "発信情報の確認方法（実施の場合〇）"
_MEDIA_COLUMNS = (
    "種類",
    "情報伝達者の名称",
    "発信内容の確認方法",
    "訓練情報の住民へ伝達の有無",
    "備考",
)


@dataclass(frozen=True)
class Questionnaire:
    """A cell that is None is for the prefecture to fill in."""

    form: Table
    media: Table

    def answers(self) -> dict[str, Cell]:
        """The form's cells under the names that a template gives them, such as 実績.避難情報."""
        return {
            f"{column}.{detail or item}": value
            for item, detail, *values in self.form.rows
            for column, value in zip(self.form.columns[2:], values, strict=True)
        }


@dataclass(frozen=True)
class _Column:
    """予定 or 実績."""

    prefecture: Cell = None
    present: Cell = None
    absent: Cell = None
    who_and_why: Cell = None
    proxy: Cell = None
    media: Cell = None
    lifelines: Cell = None
    sent: frozenset[Information | None] | None = None
    sent_by_others: frozenset[Information | None] = frozenset()  # by anyone but the prefecture
    filled: QuestionnaireFilled | None = None

    def typed(self, field: str) -> Cell:
        return (getattr(self.filled, field) or NO) if self.filled else None

    def ticked(self, tick: Callable[[QuestionnaireFilled], object]) -> Cell:
        return (YES if tick(self.filled) else NO) if self.filled else None

    def checks_by(self, way: Checking) -> Cell:
        return self.ticked(lambda filled: way in filled.checking)

    def sends(self, *information: Information) -> Cell:
        if self.sent is None:
            return None
        if self.sent_by_others.intersection(information):
            return YES
        # As in the guideline's example, 〇（県のみ）.
        alone = f"{YES}（{str(self.prefecture)[-1]}のみ）"
        return alone if self.sent.intersection(information) else NO


def questionnaire(results: Results) -> Questionnaire:
    both = (_planned(results), _actual(results) if results.started_at else _Column())
    publicises = attrgetter("publicity")
    rows: list[Row] = [
        ("都道府県名", "", *(each.prefecture for each in both)),
        (_TRAINING, "", *(each.typed("training") for each in both)),
        ("自治体数", "参加市区町村数", *(each.present for each in both)),
        ("自治体数", "不参加市区町村数", *(each.absent for each in both)),
        ("自治体数", "不参加市区町村名 不参加理由", *(each.who_and_why for each in both)),
        *((_SENT, listed.value, *(each.sends(listed) for each in both)) for listed in LISTED),
        (_SENT, "その他", *(each.sends(*_OTHER) for each in both)),
        ("その他の発信情報内容", "", *(_other_information(each) for each in both)),
        (_PUBLICITY, "実施する（実施の場合〇）", *(each.ticked(publicises) for each in both)),
        (_PUBLICITY, "具体的な実施方法", *(each.typed("publicity") for each in both)),
        *(
            (_CHECKING, label, *(each.checks_by(way) for each in both))
            for way, label in CHECKING.items()
        ),
        (_CHECKING, "その他の確認方法", *(each.typed("other_checking") for each in both)),
        ("代行入力", "代行入力の実施", *(each.proxy for each in both)),
        ("訓練参加メディア名", "", *(each.media for each in both)),
        ("訓練参加ライフライン、交通関連事業者", "", *(each.lifelines for each in both)),
    ]
    return Questionnaire(
        Table("実施調査票", _note(results), ("項目", "記入欄", "予定", "実績"), rows),
        Table("情報伝達者の状況（実績）", "", _MEDIA_COLUMNS, _media_rows(results.drill)),
    )


def _media_rows(drill: Drill) -> list[Row]:
    if names := described_media(drill):
        return [_media_row(name, drill.media.get(name)) for name in names]
    if Column.ACTUAL in drill.questionnaire:
        return [[NO] * len(_MEDIA_COLUMNS)]
    return [[None] * len(_MEDIA_COLUMNS)] * 3


def _media_row(name: str, given: MediaDescribed | None) -> Row:
    if given is None:
        return None, name, None, None, None
    relayed = None if given.relayed is None else RELAYED[given.relayed]
    return given.category or None, name, given.checking or None, relayed, given.note or NO


def _note(results: Results) -> str:
    note = "黄色の欄は、都道府県で記入してください。"
    if not results.started_at and not results.drill.ended:
        note += "実績は、訓練のあとに記入します。"
    if results.started_at and not results.drill.ended:
        note += "実績は、訓練の途中のものです。"
    if isinstance(results.drill.ended, Aborted):
        note += "この訓練は中止しました。"
    counted = {*results.took_part, *(each.municipality for each in results.absences)}
    rest = set(results.names(Role.MUNICIPALITY)) - counted if results.started_at else set()
    idle = {name for name in rest if not results.outcomes[name]}
    for why, names in (("期限前で報告のない", rest - idle), ("項目のない", idle)):
        if names:
            note += f"{why}{len(names):,}団体は、実績の自治体数に含みません。"
    return note


def _planned(results: Results) -> _Column:
    drill, plan, absent = results.drill, results.drill.plan, results.planned_absences
    every = ((track, step) for track in plan.tracks for step in track.steps)
    steps = [(track, step) for track, step in every if coming(drill, track.addressees(step))]
    filled = drill.questionnaire.get(Column.PLANNED)
    return _Column(
        prefecture=plan.prefecture,
        present=len(results.expected),
        absent=len(absent),
        who_and_why=_who_and_why(absent),
        proxy=YES if any(proxied(drill, track, step) for track, step in steps) else NO,
        media=_listed(results.names(Role.MEDIA), filled.media if filled else None),
        lifelines=_listed(results.names(Role.LIFELINE), filled.lifelines if filled else None),
        filled=filled,
        sent=frozenset(step.task.information for _, step in steps),
        sent_by_others=frozenset(
            step.task.information for track, step in steps if track.role is not Role.PREFECTURE
        ),
    )


def _actual(results: Results) -> _Column:
    reports, prefecture = results.drill.reports, results.names(Role.PREFECTURE)
    filled = results.drill.questionnaire.get(Column.ACTUAL)
    media, lifelines = (
        [name for name in results.names(role) if name in results.senders]
        for role in (Role.MEDIA, Role.LIFELINE)
    )
    return _Column(
        prefecture=results.drill.plan.prefecture,
        present=len(results.took_part),
        absent=len(results.absences),
        who_and_why=_who_and_why(results.absences),
        proxy=YES if any(each.proxy for each in reports) else NO,
        media=_listed(media, filled.media if filled else None),
        lifelines=_listed(lifelines, filled.lifelines if filled else None),
        filled=filled,
        sent=frozenset(information_of(each.entry.kind) for each in reports),
        sent_by_others=frozenset(
            information_of(r.entry.kind) for r in reports if r.participant not in prefecture
        ),
    )


def _other_information(column: _Column) -> Cell:
    if column.sent is None:
        return None
    return "、".join(each for each in _OTHER if each in column.sent) or NO


def _who_and_why(absences: Iterable[Absence]) -> str:
    named = (f"{each.municipality}（{each.reason or '理由は未確認'}）" for each in absences)
    return "、".join(named) or NO


def _listed(names: Iterable[str], others: Iterable[str] | None) -> str | None:
    """Media and operators may take part outside the plan, so only the prefecture can say none."""
    return "、".join(dict.fromkeys([*names, *(others or ())])) or (None if others is None else NO)
