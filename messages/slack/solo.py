"""The screens of solo practice. Its steps, forms and receipts are the real ones, in a frame."""

from collections.abc import Iterable, Iterator, Sequence
from datetime import datetime
from typing import Literal, NamedTuple

from messages.drill.entries import describe_difference
from messages.slack.cards import card_heading, step_in_full
from messages.slack.kit import blocks as b
from messages.slack.kit.blocks import Block, View
from messages.slack.kit.phrases import step_name
from messages.slack.kit.refs import Action, Dialog, Ref
from messages.slack.receipts import receipt
from messages.text import MARK, clip
from scenarios.base.refusal import Refusal
from scenarios.base.times import TOKYO
from scenarios.drill.events import EntryRefused, Reported
from scenarios.drill.readiness import is_ahead
from scenarios.drill.solo import next_step, player_of, takes_the_sample
from scenarios.drill.standing import Standing
from scenarios.drill.state import Drill, ParticipantState
from scenarios.situation.kinds.confirmations import Unable

YOU = "あなた（練習）"

# What a button does, beside those of the real drill that work in a practice.
START, NEXT, SUMMARY = "start", "next", "summary"
PLAYABLE = (Action.STEP, Action.ASK_PROXY, Action.UNABLE, Action.AMEND)

_BANNER = "*これは練習です。* 本番の訓練には記録されず、だれにも届きません。"
_ROOM = 2000
_MOST_LISTED = 40


class Resumable(NamedTuple):
    scratch: Drill
    name: str  # of its player, where a link's visitor gave one
    played_at: datetime


def solo_buttons(drill: Drill, track: str) -> list[Block]:
    """None once the drill has begun."""
    ref, is_open = Ref.to(drill, track=track), is_ahead(drill) and track in drill.tracks
    return [ref.button("ひとりで練習する", Action.SOLO)] if is_open else []


def introduction(drill: Drill, member: ParticipantState) -> list[Block]:
    what = f"{member.name} の本番の項目を、本番と同じフォームで、順に練習します。"
    if takes_the_sample(drill, member):
        what = (
            "この訓練の内容は、当日まで伏せてあります。"
            "本番とは別の例題で、フォームの使い方を練習します。"
        )
    how = "期限はありません。途中で閉じても、続きから再開できます。本番が始まると終わります。"
    return [b.paragraph(f"{what}\n{how}")]


def entrance(ref: Ref, introduced: Iterable[Block], earlier: Sequence[Resumable]) -> View:
    rows = [
        b.section(b.escape(_played(each)), accessory=_move(each.scratch, NEXT, "続きから"))
        for each in earlier
    ]
    label = "新しく始める" if earlier else "練習を始める"
    start = ref.but(kind=START).button(label, Action.SOLO, style="primary")
    if earlier:
        rows.append(b.small("地区名や避難所名の変更は、新しく始めた練習から入ります。"))
    return _screen("はじめに", [*introduced, *rows, b.buttons(start, block_id="start")])


def next_screen(scratch: Drill, now: datetime, *, done: int | None = None) -> View:
    """The step that is next, or the summary. `done` is a step that one press has just answered."""
    if (found := next_step(scratch)) is None:
        return summary(scratch)
    card, step = found
    # The last block says who has reported, which is nobody's business here.
    *words, _ = step_in_full(scratch, card, step, {Standing.OPEN: []}, now, _ROOM, _ROOM)
    note = "時刻は、シナリオに合わせてあります。期限を過ぎることはありません。"
    blocks = [
        *([] if done is None else [b.paragraph(f"✅ 項番{done}は済みました。次の項目です。")]),
        *card_heading(scratch, card, _ROOM),
        *_playable(words),
        b.DIVIDER,
        b.small(f"{player_of(scratch).name}　{_progress(scratch)}", note),
        b.buttons(_move(scratch, SUMMARY, "ここまでのまとめ"), block_id="solo"),
    ]
    return _screen(f"項番{step.number}", blocks)


def framed(scratch: Drill, view: View) -> View:
    """A real form or receipt, made part of the practice."""
    title, blocks = view["title"]["text"].removeprefix(MARK), list(_playable(view["blocks"]))
    if "submit" not in view:
        return _screen(title, [_onward(scratch, "solo"), *blocks])
    return b.modal(
        _title(title),
        [b.section(_BANNER, accessory=_move(scratch, NEXT, "項目に戻る")), *blocks],
        callback=Dialog.SOLO,
        submit=f"{view['submit']['text']}（練習）",
        metadata=view["private_metadata"],
    )


def solo_receipt(scratch: Drill, report: Reported) -> View:
    view = receipt(scratch, report, coordinates=False)
    notes = []
    if report.proxy:
        notes.append(
            f"📨 本番では、{scratch.prefecture_track}が代行入力するまで待ちます。"
            "練習では、すぐに入力されたことにしました。"
        )
    if not (report.differences or isinstance(report.entry, Unable)):
        notes.append("シナリオの想定との違いは、ありません。")
    blocks = [*map(b.paragraph, notes), *view["blocks"]]
    again = [_onward(scratch, "solo-again")] if report.broadcasts else []  # below a long text
    return framed(scratch, view | {"blocks": [*blocks, *again]})


def summary(scratch: Drill) -> View:
    reports = player_of(scratch).reports.values()
    unable, wrong = len(scratch.unable), len(scratch.wrong)
    is_over = next_step(scratch) is None
    heading = "練習は、これで終わりです。" if is_over else "ここまでのまとめです。"
    counts = (
        f"{_progress(scratch)}\n・想定どおり {len(reports) - wrong - unable}件\n"
        f"・想定との違い {wrong}件\n・実施できず {unable}件"
    )
    moves = [
        *([] if is_over else [_move(scratch, NEXT, "練習を続ける", "primary")]),
        _move(scratch, START, "はじめからやり直す"),
    ]
    lessons = list(_lessons(scratch))[:_MOST_LISTED]
    blocks = [b.section(b.bold(heading)), b.paragraph(counts), *_playable(lessons)]
    return _screen("まとめ", [*blocks, b.buttons(*moves, block_id="solo")])


def over(drill: Drill) -> View:
    cause, then = "本番の訓練が始まった", "本番の報告は、届いたカードのボタンから送ってください。"
    if drill.ended:
        cause, then = "本番の訓練が終わった", ""
    text = f"{cause}ため、練習は終了しました。いまの操作は、練習にも本番にも記録していません。"
    return b.modal(_title("終了しました"), [b.paragraph(text + then)])


def gone() -> View:
    text = (
        "この練習は、やり直されたため残っていません。いまの操作は記録していません。"
        "「ひとりで練習する」から開き直してください。"
    )
    return _screen("お知らせ", [b.paragraph(text)])


def nothing_to_practise(name: str) -> Refusal:
    return Refusal(f"この訓練には、{name} が練習する項目がありません。")


def _lessons(scratch: Drill) -> Iterator[Block]:
    """What was wrong in each step, also where it has been put right since."""
    member = player_of(scratch)
    refused = [each for each in scratch.journal if isinstance(each, EntryRefused)]
    for _, step in scratch.steps_of(member):
        reasons = dict.fromkeys(each.reason for each in refused if each.step == step.number)
        lines = [f"・送れなかった入力： {reason}" for reason in reasons]
        if report := member.reports.get(step.number):
            lines += (f"・{describe_difference(each)}" for each in report.differences)
            lines += ["・実施できず"] * isinstance(report.entry, Unable)
            lines += ["・訂正しました"] * bool(scratch.amendments_of(report))
        if lines:
            ref = Ref.to(scratch, track=member.track, step=step.number)
            text = b.bold(step_name(step)) + "\n" + b.escape(clip("\n".join(lines), 500))
            yield b.section(text, accessory=ref.button("開く", Action.STEP))


def _screen(title: str, blocks: Iterable[Block]) -> View:
    return b.modal(_title(title), [b.section(_BANNER), *blocks])


def _title(title: str) -> str:
    return f"練習：{title}"


def _move(scratch: Drill, move: str, label: str, style: Literal["primary"] | None = None) -> Block:
    ref = Ref.to(scratch, track=player_of(scratch).track, kind=move)
    return ref.button(label, Action.SOLO, style=style)


def _onward(scratch: Drill, block_id: str) -> Block:
    label = "次の項目へ" if next_step(scratch) else "まとめを見る"
    return b.buttons(_move(scratch, NEXT, label, "primary"), block_id=block_id)


def _progress(scratch: Drill) -> str:
    return f"{scratch.plan.step_count}項目のうち{len(player_of(scratch).reports)}項目が済み"


def _played(each: Resumable) -> str:
    local = each.played_at.astimezone(TOKYO)
    when = f"{local.month}月{local.day}日 {local:%H:%M}"
    return "　".join(filter(None, (each.name, when, _progress(each.scratch))))


def _playable(blocks: Iterable[Block]) -> Iterator[Block]:
    """Each button leads back into the practice, or is left out."""
    for block in blocks:
        if block["type"] == "actions":
            if kept := list(_redirected(block["elements"])):
                yield block | {"elements": kept}
        elif "accessory" in block:
            rest = {key: value for key, value in block.items() if key != "accessory"}
            button = next(_redirected([block["accessory"]]), None)
            yield rest | {"accessory": button} if button else rest
        else:
            yield block


def _redirected(buttons: Iterable[Block]) -> Iterator[Block]:
    for button in buttons:
        action = button["action_id"].partition(":")[0]
        if action == Action.SOLO:
            yield button
        elif action in PLAYABLE:
            yield button | {"action_id": f"{Action.SOLO}:{button['action_id']}"}
