"""The 結果報告書 for the prefecture to finish in Word. Its figures are the page's `Findings`.

It is published, so it marks no municipality's steps, and has none of the notes.
"""

from collections.abc import Iterator, Sequence
from typing import BinaryIO, TypeVar

from messages.drill.entries import SLIP_NAMES
from messages.drill.papers import OFFICE
from messages.drill.survey import RATINGS
from messages.results.cells import as_text, share, shortened
from messages.results.earlier import Earlier
from messages.results.findings import Findings
from messages.results.lessons import PRACTICE
from messages.results.papers import parts
from messages.results.papers.markup import Blank, Text
from messages.results.papers.outline import assumed_disaster
from messages.results.papers.word import Word
from messages.results.texts import DISCLAIMER, MARKS
from messages.text import group_by
from scenarios.drill import published
from scenarios.drill.events import Column, ImprovementAdded
from scenarios.drill.results.figures import Results, StepCounts
from scenarios.drill.results.outcomes import Mark, OutcomeCounts
from scenarios.situation.kinds.damage import HOUSING_ITEMS, PEOPLE_ITEMS, DamageItem

T = TypeVar("T")

_MOST_ROWS = 100  # of a list that grows with the drill; the workbook has them all
_MARKS = (Mark.ON_TIME, Mark.LATE, Mark.UNABLE, Mark.MISSING)


def report_document(results: Results, earlier: Earlier | None, file: BinaryIO) -> None:
    found, word = Findings(results, earlier), parts.begin(results, "結果報告書", DISCLAIMER)
    if found.caveat:
        word.paragraph(found.caveat)
    _about(word, found)
    if results.started_at:
        for section in (_counts, _troubles, _sent, _relayed, _survey, _comparison):
            section(word, found)
        word.section("所見")
        word.paragraph(results.drill.remarks or Blank("訓練の成果、課題、次回に向けて変えること"))
        word.section("改善事項")
        _improvements(word, results.events(ImprovementAdded))
    word.section("問い合わせ先")
    parts.contacts(word, results.drill, OFFICE)
    if results.started_at:
        word.annex("別紙　訓練の様子（写真）")
        word.frames(2, Blank("ここに写真を貼る"), Blank("写真の説明"), height=65)
    word.save(file)


def _about(word: Word, found: Findings) -> None:
    results, drill, figures = found.results, found.results.drill, found.figures
    if results.started_at:
        until = drill.ended.at if drill.ended else results.now
        when = parts.period(results.started_at, until) + "の時点" * (not drill.ended)
        towns = f"{as_text(figures['参加市町村数'])}団体（予定 {len(results.expected):,}団体）"
    else:
        when = parts.period(published.starts_at(drill), published.ends_at(drill)) + "（予定）"
        towns = f"{len(results.expected):,}団体（予定）"
    pace = f"（{figures['進行の速さ']}速）" * (drill.created.speed != 1)
    rows = [
        ("日時", when),
        ("参加市町村", towns),
        *found.absent.items(),
        ("入力の方式", f"{figures['入力の方式']}{pace}"),
    ]
    word.section("訓練の概要")
    word.table((1, 3), (), rows)
    if took_part := list(_took_part(results)):
        word.heading("参加した団体")
        word.table((30, 15, 125), ("グループ", "団体数", "参加団体"), took_part)
    word.heading("想定した災害")
    assumed_disaster(word, drill)


def _took_part(results: Results) -> Iterator[tuple[str, int, str]]:
    drill = results.drill
    sent = {
        name: [each for each in drill.tracks[name].members if each in results.senders]
        for name in drill.groups
    }
    actual = drill.questionnaire.get(Column.ACTUAL)
    added = (*actual.lifelines, *actual.media) if actual else ()
    others = [name for name in added if name not in results.senders]
    for group, names in (*sent.items(), ("そのほか", others)):
        if names:
            yield group, len(names), parts.names(names)


def _counts(word: Word, found: Findings) -> None:
    def row(name: str, each: OutcomeCounts) -> tuple[Text, ...]:
        marks = (each.marks[mark] for mark in _MARKS)
        return name, each.planned, each.reported, *marks, each.wrong, share(each.on_time_rate)

    word.section("結果の概要")
    word.paragraph(found.lead)
    marks = (MARKS[mark] for mark in _MARKS)
    header = ("グループ", "予定", "報告", *marks, "誤り", "期限内の割合")
    tracks = (*found.groups.items(), ("市町村の計", found.results.counts), *found.others.items())
    word.table((31, 16, 16, 16, 15, 20, 16, 15, 25), header, (row(*each) for each in tracks))
    word.note(found.how_counted)
    if found.responses and (total := sum(found.responses.counts.values())):
        rated = "、".join(f"{label} {n:,}件" for label, n in found.responses.counts.items())
        word.paragraph(f"状況付与への対応{total:,}件の評価は、{rated}でした。")


def _troubles(word: Word, found: Findings) -> None:
    results = found.results
    if not results.counts.reported:
        return
    word.section("見つかった課題")
    word.heading("つまずきの多かった項目")
    if results.hardest_steps:
        header: Sequence[str] = (
            "項番",
            "項目",
            "遅れ",
            "実施できず",
            "未報告",
            "誤り",
            "つまずいた市町村",
        )
        word.table((11, 64, 14, 20, 16, 14, 31), header, map(_step_row, results.hardest_steps[:5]))
    else:
        word.paragraph("遅れ、未報告、実施できず、誤りのあった項目はありません。")
    word.heading("多かった誤り")
    if slips := results.counts.slips.most_common(5):
        before = [found.earlier.counts.slips] if found.earlier else []
        rows: list[Sequence[Text]] = [
            [SLIP_NAMES[slip], count, *(each[slip] for each in before), PRACTICE[slip]]
            for slip, count in slips
        ]
        header = ("誤り", "件数", *["前回"] * len(before), "防ぎ方")
        word.table((45, 15, *[15] * len(before), 110), header, rows)
    else:
        word.paragraph("想定と違う報告はありません。")
    if found.told:
        word.heading("避難情報の伝達先")
        word.paragraph(found.told_summary)
    if found.revised_summary:
        word.heading("訂正と、受け付けなかった入力")
        word.paragraph(found.revised_summary)


def _step_row(each: StepCounts) -> tuple[Text, ...]:
    step, counts = each.step, each.counts
    marks = (counts.marks[mark] for mark in _MARKS[1:])
    troubled = f"{counts.troubled:,} / {counts.due:,}"
    return step.number, shortened(step.heading, 40), *marks, counts.wrong, troubled


def _sent(word: Word, found: Findings) -> None:
    def total(item: DamageItem) -> str:
        each = found.damage[item.key]
        if each.known is None:
            return "不明"
        return f"{each.known:,}{item.unit}" + f"（{each.unknown:,}団体不明）" * bool(each.unknown)

    word.section("発信した情報")
    word.table(
        (2, 1, 1), ("情報（都道府県と事業者を含む）", "発信した団体", "発信の件数"), found.sent
    )
    if all(each.known is None for each in found.damage.values()):
        return
    word.heading("被害情報の合計（架空の被害）")
    word.table((1, 3), ("人的被害", "人数"), ((each.name, total(each)) for each in PEOPLE_ITEMS))
    housing = group_by(HOUSING_ITEMS, lambda each: each.name).items()
    rows = ((name, *map(total, items)) for name, items in housing)
    word.table((1, 1, 1, 1), ("住家被害", "棟数", "世帯数", "人数"), rows)
    word.note(found.how_totalled)


def _relayed(word: Word, found: Findings) -> None:
    word.section("代行入力と情報の受信")
    if proxies := found.proxies:
        shown = _first(word, proxies)
        rows = ([each[key] for key in ("市町村", "項番", "状態", "所要時間")] for each in shown)
        word.table((3, 1, 4, 2), ("市町村", "項番", "代行入力の状態", "依頼から対応まで"), rows)
    else:
        word.paragraph("代行入力はありません。")
    if found.receipts:
        header = ("メディア", "受信を確認した数", "入力から確認まで（中央値）", "最長")
        word.table((3, 2, 3, 2), header, found.receipts)
    else:
        word.paragraph("メディアによる受信確認の記録はありません。")


def _survey(word: Word, found: Findings) -> None:
    answers = found.results.answers
    word.section("アンケートの結果")
    if not answers:
        word.paragraph("回答はまだありません。")
        return
    header = (f"設問（回答 {len(answers):,}件）", *map(str, RATINGS), "平均")
    rows = ((text, *(counts[n] for n in RATINGS), mean) for text, mean, counts in found.survey)
    word.table((86, *[14] * 6), header, rows)
    word.note("　".join(f"{rating} {label}" for rating, label in RATINGS.items()))
    if comments := [f"{each.comment}（{each.participant}）" for each in answers if each.comment]:
        word.heading("意見と次回への要望")
        word.bullets(_first(word, comments))


def _comparison(word: Word, found: Findings) -> None:
    if not found.earlier:
        return
    word.section("前回との比較")
    was = found.earlier.figures
    then = f"前回（{as_text(was['実施日'])}・{was['状態']}）"
    word.table(
        (70, 45, 25, 30), ("市町村の結果とアンケート", then, "今回", "変化"), found.comparison
    )
    if found.other_conditions:
        word.note(found.other_conditions)
    if found.earlier.improvements:
        word.heading("前回の改善事項")
        _improvements(word, found.earlier.improvements)


def _improvements(word: Word, items: list[ImprovementAdded]) -> None:
    rows = [(each.text, each.owner, each.due) for each in items]
    blank = (Blank("改善すること"), Blank("担当"), Blank("期限"))
    word.table((100, 38, 32), ("内容", "担当", "期限"), rows or [blank])


def _first(word: Word, items: Sequence[T]) -> Sequence[T]:
    if len(items) > _MOST_ROWS:
        word.caption(
            f"{len(items):,}件のうち、はじめの{_MOST_ROWS}件です。すべては結果の Excel にあります。"
        )
    return items[:_MOST_ROWS]
