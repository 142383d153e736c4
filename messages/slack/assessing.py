"""The coordinator's list of responses, and the form in which one is replied to and rated."""

from collections.abc import Iterator

from messages.drill.assessments import NOTES, RATINGS, UNRATED, verdict, what_was_done
from messages.slack.kit import blocks as b
from messages.slack.kit.blocks import Block, View
from messages.slack.kit.fields import Answers, Choice, FormItem, Text, draw, drawn_afresh
from messages.slack.kit.paging import Paging
from messages.slack.kit.phrases import report_name, step_name
from messages.slack.kit.refs import Action, Dialog, Ref
from messages.slack.notes import notes_blocks, step_blocks
from messages.slack.responses import LATE_RATINGS, exchange_blocks, late_ratings_button
from messages.text import clip
from scenarios.base.times import hhmm
from scenarios.drill.assessments import (
    Assessment,
    Stage,
    all_steps,
    assessments,
    is_response,
    late_ratings,
    next_to_rate,
    to_rate,
)
from scenarios.drill.standing import is_reachable
from scenarios.drill.state import Drill

NOT_YET = "not-yet"  # a radio button cannot be cleared, so leaving it unrated is an option
OVERTAKEN = (
    "⚠️ まだ記録していません。この画面を開いたあとで、訂正や追記、ほかの進行役の返信や評価が"
    "ありました。入力は残してあります。内容を確かめて、もう一度送ってください。"
)

_PAGES = Paging(20)
_RANKS = {Stage.UNRATED: 0, Stage.OUTDATED: 0, Stage.REPLIED: 1, Stage.RATED: 2}


def assessing_buttons(drill: Drill, *, counted: bool = True) -> list[Block]:
    """For wherever a coordinator has buttons. A script with no responses or notes gives none."""
    ref, steps, found = Ref.to(drill), [step for _, step in all_steps(drill)], []
    if any(map(is_response, steps)) or assessments(drill):  # of a step that was then skipped
        waiting = len(to_rate(drill)) if counted else 0
        label = "対応の一覧" + (f"（評価待ち {waiting}件）" if waiting else "")
        found.append(ref.button(label, Action.RESPONSES, style="primary" if waiting else None))
    if any(step.notes for step in steps):
        found.append(ref.button(NOTES, Action.NOTES))
    return found


def assessing_row(drill: Drill, *, counted: bool = True) -> list[Block]:
    """A message that is never updated must not be `counted`."""
    found = assessing_buttons(drill, counted=counted)
    return [b.buttons(*found, block_id="responses")] if found else []


def responses_view(drill: Drill, page: int = 0, *, news: str = "") -> View:
    """Those that wait come first, the oldest on top."""
    found = sorted(assessments(drill), key=lambda each: _RANKS[each.stage])
    waiting = sum(each.stage is not Stage.RATED for each in found)
    start = None
    if first := next_to_rate(drill):
        ref = Ref.to(drill, number=first.number)
        start = ref.button("順に評価する", Action.ASSESS, style="primary")
    heading = b.bold(f"評価待ち {waiting}件／届いた対応 {len(found)}件")
    blocks = [*_news(news), b.section(heading, accessory=start)]
    if late_ratings(drill) and drill.doors.slack:  # a page's files are always fresh
        blocks.append(b.section(LATE_RATINGS, accessory=late_ratings_button(drill)))
    blocks.append(b.DIVIDER if found else b.small("対応の記録は、まだ届いていません。"))
    for each in _PAGES.of(found, page):
        blocks.extend(_row(drill, each))
    turning = _PAGES.buttons(Ref.to(drill), Action.RESPONSES, page, len(found))
    return b.modal("対応の一覧", [*blocks, *turning])


def assess_items(drill: Drill, found: Assessment, typed: Answers | None = None) -> list[FormItem]:
    rated, name = found.rated, found.report.participant
    was = {"rating": rated.rating.value, "comment": rated.comment} if rated else {"rating": NOT_YET}
    values = was | {field: value for field, value in (typed or {}).items() if value}
    reaches = (
        f"{name} にすぐ届きます。聞かれたことへの答えや、問い返しに使います。"
        if is_reachable(drill, name)
        else f"{name} の担当者は、確認できていません。返信は、電話などでも伝えてください。"
    )
    ratings = {rating.value: label for rating, label in RATINGS.items()}
    ratings |= {NOT_YET: "まだ評価しない"} if NOT_YET in (was["rating"], values["rating"]) else {}
    shown = (
        "評価と講評は、結果報告書と振り返りシートに載ります。参加者には、訓練の終了後に見えます。"
    )
    return [
        _optional("reply", "返信", values.get("reply"), reaches),
        Choice("rating", "評価", ratings, values["rating"]),
        _optional("comment", "講評", values.get("comment"), shown),
    ]


def assess_form(
    drill: Drill, found: Assessment, typed: Answers | None = None, *, news: str = ""
) -> View:
    report, ref = found.report, Ref.to(drill, number=found.number, seen=len(drill.journal))
    reply, *rating = draw(assess_items(drill, found, typed))
    replying = not drill.ended or (typed or {}).get("reply")
    inputs = [reply, *rating] if replying else rating
    back = Ref.to(drill).button("対応の一覧", Action.RESPONSES)
    rated = [b.small(f"いまの評価： {verdict(found)}")] if found.rated else []
    return b.modal(
        "返信と評価",
        [
            *_news(news),
            b.section(
                f"{b.bold(report.participant)}　評価待ち {len(to_rate(drill))}件", accessory=back
            ),
            *step_blocks(found.step),
            *notes_blocks(drill, found.step),
            b.DIVIDER,
            b.section(b.bold("行った対応") + f"　{_when(drill, found)}"),
            *b.paragraphs(what_was_done(found)),
            *exchange_blocks(found),
            *rated,
            *drawn_afresh(inputs, f"{found.number}-{ref.seen}"),
        ],
        callback=Dialog.ASSESS,
        submit="記録して次へ",
        metadata=ref.for_form(),
    )


def after_assessing(drill: Drill, done: Assessment, *, recorded: bool) -> View:
    """The next that waits or, after the last, the list."""
    name = report_name(done.report)
    news = f"✅ {name} について記録しました。" if recorded else f"{name} は、そのままにしました。"
    following = next_to_rate(drill, done.number)
    return (
        assess_form(drill, following, news=news) if following else responses_view(drill, news=news)
    )


def _news(text: str) -> list[Block]:
    return [b.paragraph(text), b.DIVIDER] if text else []


def _optional(name: str, label: str, initial: str | None, hint: str) -> Text:
    return Text(name, label, initial, lines=True, longest=1000, required=False, hint=hint)


def _when(drill: Drill, found: Assessment) -> str:
    late = "、期限後" if found.report.late else ""
    amended = "、訂正あり" if drill.amendments_of(found.report) else ""
    return f"{hhmm(found.report.at)} 報告{late}{amended}"


def _row(drill: Drill, found: Assessment) -> Iterator[Block]:
    states = {
        Stage.UNRATED: f"⬜ {UNRATED}",
        Stage.REPLIED: f"↩️ 返信済み・{UNRATED}",
        Stage.OUTDATED: f"📝 {verdict(found)}",
        Stage.RATED: f"✅ {verdict(found)}",
    }
    state = states[found.stage] + ("　💬 追記あり" if found.has_unanswered_supplement else "")
    yield b.section(
        f"{b.bold(found.report.participant)}　{b.bold(step_name(found.step, 40))}\n{state}",
        accessory=Ref.to(drill, number=found.number).button("開く", Action.ASSESS),
    )
    yield b.small(clip(" ".join(what_was_done(found).split()), 80))
