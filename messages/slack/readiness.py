"""Before the start: the coordinator's view of who is not ready, and each participant's to-do."""

from collections.abc import Collection, Iterable, Iterator
from typing import NamedTuple

from messages.drill.readiness import NAMES, describe, how_many
from messages.slack.kit import blocks as b
from messages.slack.kit.blocks import Block, View
from messages.slack.kit.refs import Action, Ref
from messages.slack.shelters import SHELTERS_LABEL
from messages.slack.solo import solo_buttons
from messages.text import group_by, listing
from scenarios.drill.readiness import Lack, Readiness, readiness
from scenarios.drill.state import Drill

DISTRICTS_LABEL = "地区名を変える"


class _ToDo(NamedTuple):
    text: str
    label: str
    action: Action


# What a municipality can mend itself.
_TO_DO = {
    Lack.DISTRICTS: _ToDo(
        "「（仮）」の地区があります。実在する地区の名前にしてください。",
        DISTRICTS_LABEL,
        Action.DISTRICTS,
    ),
    Lack.SHELTERS: _ToDo(
        "避難所が仮の名前です。実在する避難所の名前にしてください。",
        SHELTERS_LABEL,
        Action.SHELTERS,
    ),
}
_FIXES = (
    f"地区名と避難所名は、各団体が「{DISTRICTS_LABEL}」「{SHELTERS_LABEL}」で直せます。"
    "進行役が一覧を取り込んでも直ります。連絡がつくかは、名簿への追加と「点呼」で確かめます。"
    "欠席を予定している団体は、数えていません。"
)
_ROOM_ON_THE_BOARD = 120  # characters
_NAMES_A_LINE = 100


def readiness_button(drill: Drill) -> Block:
    return Ref.to(drill).button("準備の状況", Action.READINESS)


def readiness_blocks(drill: Drill, found: Readiness, room: int) -> list[Block]:
    """For the board. Those whom nobody can reach are among its matters, after the start too."""
    if not found:
        return []
    lines = [
        f"{NAMES[lack]} {len(names):,}団体： {listing(names, min(room, _ROOM_ON_THE_BOARD))}"
        for lack, names in _by_lack(found)
    ]
    heading = b.section(b.bold(how_many(found)), accessory=readiness_button(drill))
    return [heading, b.paragraph("\n".join(lines))] if lines else [heading]


def readiness_view(drill: Drill) -> View:
    """Every name, however many the board has had to leave out."""
    if not (found := readiness(drill)):
        return b.modal("準備の状況", [b.paragraph("この一覧は、訓練が始まる前にだけ出ます。")])
    blocks = [b.section(b.bold(how_many(found)))]
    groups = group_by(filter(found.__getitem__, found), found.__getitem__)
    for lacks, names in sorted(groups.items(), key=lambda each: -len(each[0])):
        starts = range(0, len(names), _NAMES_A_LINE)
        lines = ("、".join(names[first : first + _NAMES_A_LINE]) for first in starts)
        blocks += [
            b.section(b.bold(f"{describe(lacks)} {len(names):,}団体")),
            *b.paragraphs("\n".join(lines)),
        ]
    return b.modal("準備の状況", [*blocks, b.small(_FIXES)])


def briefing_to_do(drill: Drill, names: Iterable[str], room: int) -> Iterator[Block]:
    """For a channel, where each of these members looks for its own name."""
    for lack, lacking in _by_lack(readiness(drill, names)):
        to_do = _TO_DO[lack]
        yield b.paragraph(f"⚠️ {listing(lacking, room)}： {to_do.text}（下の「{to_do.label}」）")


def to_do_blocks(drill: Drill, track: str, lacks: Collection[Lack]) -> Iterator[Block]:
    """For a participant's own page."""
    ref = Ref.to(drill, track=track)
    for to_do in (each for lack, each in _TO_DO.items() if lack in lacks):
        yield b.paragraph(f"⚠️ {to_do.text}")
        yield b.buttons(ref.button(to_do.label, to_do.action, style="primary"))
    yield b.paragraph("本番と同じフォームで、何度でも練習できます。本番の記録には残りません。")
    yield b.buttons(*solo_buttons(drill, track))


def _by_lack(found: Readiness) -> Iterator[tuple[Lack, list[str]]]:
    for lack in _TO_DO:
        if names := [name for name, lacks in found.items() if lack in lacks]:
            yield lack, names
