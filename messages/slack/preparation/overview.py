"""The first page: a line for each thing to do, in the order of the year."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime

from messages.drill import dates, make_up, readiness
from messages.drill.materials import Material
from messages.slack import papers
from messages.slack.controls import Control, control_button
from messages.slack.kit import blocks as b
from messages.slack.kit.blocks import Block, View
from messages.slack.kit.fields import Choice, FormItem, draw, named
from messages.slack.kit.refs import Action, Dialog, Ref
from messages.slack.links import hand_out_button
from messages.slack.make_up import make_up_button
from messages.slack.new_drill_buttons import (
    create_button,
    pick_workbook_button,
    roster_button,
    workbook_button,
)
from messages.slack.papers import Row
from messages.slack.preparation.materials import PAGES
from messages.slack.preparation.scope import TITLE, PrefectureRef, Scope
from messages.slack.readiness import readiness_button
from messages.slack.review import due_line
from messages.text import clip, listing
from scenarios.drill.events import Column
from scenarios.drill.state import Drill
from scenarios.japan.municipalities import prefectures

_LISTS = (Material.SHELTERS, Material.DISTRICTS)
_OWN = (Material.WORDING, Material.CRITERIA, Material.FORM)
_AFTERWARDS = "訓練のあとに出す"
_NOT_YET = "実施調査票（実績）と結果報告書は、訓練が始まると、ここで記入できます。"
_OPTIONAL = "独自のものがあれば"


@dataclass(frozen=True)
class Holdings:
    """What has been handed in."""

    labels: Mapping[Material, Sequence[str]]
    municipalities: int  # that could have lists

    def rows(self, scope: Scope, materials: Sequence[Material]) -> Iterator[Row]:
        for material in materials:
            page, held = PAGES[material], self.labels[material]
            status = listing(held, 80)
            if material in _LISTS:
                status = f"{self.municipalities}市町村のうち{len(held)}市町村の一覧を登録済み"
            button = scope.but(kind=material).button(page.button, Action.MATERIAL)
            yield Row(f"{page.title}：{status if held else page.without}", button)


def prefecture_items() -> list[FormItem]:
    return [Choice("prefecture", "都道府県", named(prefectures()))]


def prefecture_form() -> View:
    lead = b.small("避難所や地区の一覧、文例、発令基準、結果の様式は、訓練を作る前に登録できます。")
    blocks = [lead, *draw(prefecture_items())]
    return b.modal(TITLE, blocks, callback=Dialog.PREFECTURE, submit="次へ")


def without_drill(scope: PrefectureRef, held: Holdings) -> View:
    first = [
        Row("シナリオ：手直しするなら、Excel で受け取れます", pick_workbook_button()),
        Row("訓練：シナリオと名簿から作ります", create_button()),
        *held.rows(scope, _LISTS),
        _doctor(scope),
    ]
    lead = b.small(f"ここで登録したものは、これから作成する{scope.prefecture}の訓練で使います。")
    own = _part(_OPTIONAL, list(held.rows(scope, _OWN)))
    return b.modal(TITLE, [lead, *_part("訓練を用意する", first), *own])


def for_drill(drill: Drill, held: Holdings, now: datetime) -> View:
    """What can no longer be done is left out, so the next thing is always near the top."""
    ref, begun = Ref.to(drill), drill.schedule.released()
    blocks = [b.small(f"訓練 {drill.id}　{clip(drill.plan.title, 100)}")]
    if not drill.ended:
        blocks += _part("訓練を用意する", [*_basics(drill), *held.rows(ref, _LISTS)])
        blocks += _part("1か月前までに出す", list(_plan_papers(drill, now)))
        blocks += _part("前日までに確かめる", list(_last_checks(drill)))
    elif not drill.anonymised and (status := make_up.status(drill)):
        blocks += _part("別の日に行う", [Row(status, make_up_button(drill))])
    if begun:
        blocks += _afterwards(drill, held)
    elif not drill.ended:
        blocks += _part(_AFTERWARDS, [_NOT_YET])
    if not drill.anonymised:
        blocks += _part(_OPTIONAL, list(held.rows(ref, [Material.FORM] if drill.ended else _OWN)))
    if drill.ended:
        blocks += _part("最後に", list(_last(drill)))
    blocks += _part("次の訓練", list(_next_drill(drill)))
    return b.modal(TITLE, blocks)


def _basics(drill: Drill) -> Iterator[Row]:
    if not drill.schedule.released():
        when = dates.in_full(drill.schedule.begins_at)
        yield Row(f"日時：{when}", control_button(drill, Control.POSTPONE))
    steps, people = drill.plan.step_count, len(drill.people.roster)
    yield Row(f"シナリオ：{len(drill.participants)}団体、{steps}項目", workbook_button(drill))
    yield Row(
        f"名簿：{f'{people}人を登録済み' if people else 'まだありません'}", roster_button(drill)
    )


def _plan_papers(drill: Drill, now: datetime) -> Iterator[Row | str]:
    if not (drill.schedule.released() or drill.is_for_absentees):
        yield dates.papers_due_line(drill.schedule.begins_at, now)
    yield papers.outline_row(drill)
    yield papers.absence_row(drill)
    yield papers.questionnaire_row(drill, Column.PLANNED)
    if not drill.schedule.released():
        yield _files(drill, "実施要領、シナリオ、実施調査票")


def _last_checks(drill: Drill) -> Iterator[Row]:
    if drill.doors.links:
        yield Row("リンク：団体ごとに配ります", hand_out_button(drill))
    if status := readiness.status(drill):
        yield Row(status, readiness_button(drill))
    yield _doctor(Ref.to(drill))


def _afterwards(drill: Drill, held: Holdings) -> Iterator[Block]:
    due = " ".join(due_line(drill, k) for k in ("questionnaire", "report"))
    rows: list[Row | str] = [] if drill.is_for_absentees else [due]
    if not drill.anonymised:
        improvement = Ref.to(drill).button("改善事項を書く", Action.IMPROVEMENT)
        rows += [
            papers.questionnaire_row(drill, Column.ACTUAL),
            papers.media_row(drill),
            Row("不参加の理由：実施調査票に載ります", papers.absence_button(drill)),
            papers.remarks_row(drill),
            Row("改善事項：結果報告書に載ります", improvement),
        ]
    rows.append(_files(drill, "結果報告書、実施調査票など"))
    for name in held.labels[Material.FORM]:
        filled = Ref.to(drill).button("結果入りの様式を受け取る", Action.FILLED_FORM)
        rows.append(Row(f"所定の様式：{clip(name, 80)}", filled))
    yield from _part(_AFTERWARDS, rows)


def _last(drill: Drill) -> Iterator[Row | str]:
    if drill.anonymised:
        yield "氏名は、消してあります。"
    else:
        erase = Ref.to(drill).button("氏名を消す", Action.ANONYMISE)
        yield Row("個人情報：提出が済んだら、記録から消せます", erase)


def _next_drill(drill: Drill) -> Iterator[Row]:
    if drill.ended:
        yield Row("今回のシナリオ：直して、次の訓練に使えます", workbook_button(drill))
    another = {key: value for key, value in create_button().items() if key != "style"}
    yield Row("別の訓練：標準シナリオや、手元のファイルから作ります", another)


def _files(drill: Drill, which: str) -> Row | str:
    if drill.doors.slack:
        return Row(f"ファイル：{which}", papers.files_button(drill))
    return f"{which}は、進行役のページの「ファイル」から受け取れます。"


def _doctor(scope: Scope) -> Row:
    return Row("点検：接続や名簿に問題がないかを調べます", scope.button("点検する", Action.DOCTOR))


def _part(heading: str, rows: Sequence[Row | str]) -> Iterator[Block]:
    yield from (b.DIVIDER, b.header(heading))
    yield from (b.small(row) if isinstance(row, str) else row.block() for row in rows)
