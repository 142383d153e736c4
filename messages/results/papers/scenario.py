"""The 訓練シナリオ as participants and FMMC may see it, to go out with the 実施要領."""

from collections.abc import Hashable
from typing import BinaryIO

from messages.results.papers import parts
from messages.results.papers.markup import Text
from messages.results.papers.outline import groups
from messages.results.papers.timetable import (
    Scripts,
    addressees,
    alike,
    how_to_read,
    span,
    timetables,
)
from messages.results.papers.word import Word
from messages.text import listing
from scenarios.drill import published
from scenarios.drill.published import Line
from scenarios.drill.results.figures import Results
from scenarios.plan.model import Step

_CAUTIONS = (
    "決められた時刻に発信してください。負荷が集中しないよう、00秒ちょうどは避けてください。",
    "A 地区、B 地区などの記号は、各市町村の実際の地区に読み替えて、実名で発信してください。",
    "「訂正」では、訂正内容に何が誤りで何が正しいかを書いてください。",
    "操作に迷っても「取消」は発信しないでください。発令の解除にも使いません。",
)


def scenario_document(results: Results, file: BinaryIO) -> None:
    drill = results.drill
    word = parts.begin_plan(results, "訓練シナリオ")
    word.section("日時と参加団体")
    word.caption(parts.period(published.starts_at(drill), published.ends_at(drill)))
    groups(word, drill)
    word.section("入力するときの注意")
    word.bullets(_CAUTIONS)
    word.section("シナリオ")
    word.paragraph(how_to_read(drill))
    every = list(alike(drill, _words))
    for scripts in every:
        _script(word, scripts)
    if shared := [scripts for scripts in every if len(scripts) > 1]:
        word.annex("別紙　グループごとの時刻")
        timetables(word, shared)
    word.save(file)


def _script(word: Word, scripts: Scripts) -> None:
    first, lines = next(iter(scripts.items()))
    word.heading(listing(scripts, 200))
    if len(scripts) > 1:
        word.caption(f"時刻は{first}のものです。ほかのグループの時刻は、別紙にあります。")
    if not lines[0].step:
        word.paragraph(f"{span(lines[0])}に行います。内容は、当日お知らせします。")
        return
    header = ("項番", "時刻", "想定事象", "入力する内容", "備考")
    word.table((11, 23, 38, 40, 58), header, (_row(each, each.step) for each in lines if each.step))


def _row(line: Line, step: Step) -> tuple[Text, ...]:
    return step.number, span(line), step.event, step.title + addressees(step), step.instruction


def _words(step: Step) -> Hashable:
    return step.event, step.title, step.instruction, step.members
