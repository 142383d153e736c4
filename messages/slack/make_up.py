"""The button and the form for a make-up drill, and the way to one that has been made."""

from collections.abc import Iterator, Sequence
from datetime import datetime, timedelta

from messages.drill import make_up as texts
from messages.slack.kit import blocks as b
from messages.slack.kit.blocks import Block, View
from messages.slack.kit.fields import Choice, Choices, Date, FormItem, Time, draw, named
from messages.slack.kit.refs import Action, Dialog, Ref
from messages.slack.new_drill_buttons import page_button
from messages.text import clip
from scenarios.base.times import TOKYO
from scenarios.drill.events import Doors
from scenarios.drill.make_up import absentees, owes_make_up
from scenarios.drill.state import Drill

_WEEK = timedelta(days=7)


def make_up_button(drill: Drill) -> Block:
    return Ref.to(drill).button(_label(drill), Action.MAKE_UP)


def make_up_buttons(drill: Drill) -> list[Block]:
    """None unless someone is owed a make-up, or has one."""
    if not drill.ended or drill.anonymised:
        return []
    return [make_up_button(drill)] if drill.make_ups or owes_make_up(drill) else []


def make_up_offer(drill: Drill) -> Iterator[Block]:
    """For the notice of the close or the abort."""
    why = "参加しなかった市町村には、同じ内容の訓練を、別の日に行えます。"
    if not drill.was_held:
        why = "新しい日程が決まったら、名簿や地区を引き継いで、訓練を作り直せます。"
    for button in make_up_buttons(drill):
        yield b.paragraph(why)
        yield b.buttons(button, block_id="make-up")


def make_up_items(drill: Drill, now: datetime) -> Iterator[FormItem]:
    if not drill.was_held:
        yield b.paragraph("同じ訓練を、すべての団体で、最初からやり直します。")
    else:
        yield b.paragraph(f"同じ訓練を、{drill.plan.prefecture}と、選んだ市町村だけで行います。")
        owed = absentees(drill)
        hint = "日程が合わない市町村は外して、あとで別に作れます。"
        expected = [each.name for each in owed if each.was_expected]
        yield Choices("members", "市町村", named(a.name for a in owed), expected, hint=hint)
    start = drill.start.astimezone(TOKYO)
    start += _WEEK * max(1, (now - start) // _WEEK + 1)
    yield Choice("when", "開始", {"at": "下の日時に始める", "now": "いますぐ始める"}, "at")
    yield Date("day", "開始の日", start.date())
    yield Time("start", "最初のカードの時刻（日本時間）", start)
    yield b.small(
        "名簿、地区、避難所、文例と伝達先は引き継ぎます。チャンネルとリンクは、新しくなります。"
    )


def make_up_form(drill: Drill, now: datetime, earlier: Sequence[Block]) -> View:
    """`earlier` leads to the make-ups that there are."""
    about = b.small(f"訓練 {drill.id}　{clip(drill.plan.title, 100)}")
    return b.modal(
        _label(drill),
        [about, *earlier, *draw(make_up_items(drill, now))],
        callback=Dialog.MAKE_UP,
        submit="作成する",
        metadata=Ref.to(drill).for_form(),
    )


def way_to(made: Drill, url: str | None, *, in_slack: bool) -> list[Block]:
    channel = made.channels.get(made.prefecture_track) if in_slack else None
    where = f"\n進行ボードは <#{channel}> にあります。" if channel else ""
    button = page_button(url, f"訓練 {made.id} の進行役のページを開く") if url else None
    row = [b.buttons(button, block_id=f"page-{made.id}")] if button else []
    return [b.section(f"作成済み： {b.escape(texts.heading(made))}{where}"), *row]


def made_view(made: Drill, doors: Doors, way: Sequence[Block], warnings: Sequence[str]) -> View:
    lines = [texts.carried_over(made)]
    if doors.slack:
        lines.append(f"「訓練{made.id}-」で始まるチャンネルがまもなくでき、名簿の人を招待します。")
    if doors.links:
        mailed = "名簿のアドレスには、メールで届きます。" * doors.mails_links
        lines.append(f"新しいリンクは、そのページの「リンクの配布」から配ってください。{mailed}")
    lines += (f"⚠️ {each}" for each in warnings)
    return b.modal("作成しました", [*way, *map(b.paragraph, lines)])


def already_made_view(drill: Drill, earlier: Sequence[Block]) -> View:
    advice = b.small(texts.already_made(drill, drill.make_ups).message)
    return b.modal(texts.kind_after(drill), [*earlier, advice])


def _label(drill: Drill) -> str:
    return f"{texts.kind_after(drill)}を作る"
