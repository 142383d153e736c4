"""A 伝達文 in the chosen medium and language. It is always marked 訓練."""

from collections.abc import Iterator
from typing import Any

from messages.broadcast import BroadcastContent, Language, Medium, Part, compose_for_drill
from messages.drill import refusals
from messages.slack.broadcasts import reading_blocks
from messages.slack.kit import blocks as b
from messages.slack.kit.blocks import Block, View
from messages.slack.readings import readings_button
from messages.slack.tools import advice
from messages.slack.tools.state import Page, ToolState, Town, page_button, paged
from messages.text import listing
from scenarios.base.refusal import Refusal

_MOST_ORDERS = 20


def content(state: ToolState, town: Town) -> BroadcastContent | None:
    if state.edited or state.order is None:
        return state.edited
    orders = advice.contents(state, town) if state.observations else town.reported
    if state.order >= len(orders):
        raise refusals.stale()
    return orders[state.order]


def view(state: ToolState, town: Town) -> View:
    given = content(state, town)
    if given is None:
        raise refusals.stale()
    try:
        written, notes = parts(state, town, given)
    except Refusal as refusal:  # another medium may still do
        written, notes = [], [refusal.message]
    groups = (list(_part(state, each, n, len(written))) for n, each in enumerate(written, 1))
    return state.modal(
        "伝達文",
        [
            *_controls(state, town, given),
            *(b.paragraph(f"⚠️ {note}") for note in notes),
            *paged(groups, state.page_number),
            *_to_readings(state, town),
            b.DIVIDER,
            b.small("訓練用の文です。どこにも送信していません。", _caution(state.language)),
            *(
                [b.buttons(page_button("発令の目安に戻る", page=Page.ADVICE))]
                if state.observations
                else []
            ),
        ],
    )


def parts(state: ToolState, town: Town, given: BroadcastContent) -> tuple[list[Part], list[str]]:
    """The text, in the drill's wording where that applies, and what the sender should know."""
    filled, unfit = town.locality.applied_to(given)
    text = compose_for_drill(filled, town.wording, medium=state.medium, language=state.language)
    notes = (
        unfit,
        "〇〇 のところは、「内容を直す」で入れてください。" if text.stood_in else None,
        f"標準の文面にしました。{text.fault.message}" if text.fault else None,
        text.parts[0].note,
    )
    return text.parts, [each for each in notes if each]


def _controls(state: ToolState, town: Town, given: BroadcastContent) -> Iterator[Block]:
    where = f"{given.municipality}　{listing(given.districts, 40)}"
    yield b.section(
        f"{b.bold(_name(given))}\n{b.escape(where)}",
        accessory=page_button("内容を直す", page=Page.ORDER),
    )
    if town.locality.shelters and not (given.shelters or given.lift):
        yield b.small("避難場所は入っていません。「内容を直す」で選べます。")
    if len(town.reported) > 1 and not state.observations:
        orders = (
            _choice(f"{n + 1}. {_name(each)}", n == state.order, order=n, edited=None)
            for n, each in enumerate(town.reported[:_MOST_ORDERS])
        )
        yield b.buttons(*orders, block_id="orders")
    media = (_choice(each.label, each is state.medium, medium=each) for each in Medium)
    yield b.buttons(*media, block_id="media")
    languages = (_choice(each.label, each is state.language, language=each) for each in Language)
    yield b.buttons(*languages, block_id="languages")


def _to_readings(state: ToolState, town: Town) -> Iterator[Block]:
    """Not from a text that was typed here, since that form takes this modal's place."""
    if state.origin and town.corrects_readings and not state.edited:
        yield b.buttons(readings_button(state.origin))


def _choice(label: str, chosen: bool, **changes: Any) -> Block:
    """Colour alone would not tell everyone which is chosen."""
    return page_button(label, primary=chosen, **changes) | {
        "text": b.plain("✓ " * chosen + label, 75)
    }


def _name(given: BroadcastContent) -> str:
    """A level's colour goes only with a level."""
    return (f"{advice.BADGES[given.level]} " if given.hazard.has_levels else "") + given.name


def _part(state: ToolState, part: Part, number: int, of: int) -> Iterator[Block]:
    name = state.medium.label + (f" {number}/{of}" if of > 1 else "")
    yield b.DIVIDER
    yield b.section(f"{b.bold(name)}　{b.escape(part.measure)}")
    if part.title:
        yield from (b.small("表題"), b.to_copy(part.title), b.small("本文"))
    yield b.to_copy(part.body)
    if part.speech:
        yield from reading_blocks(part.speech.readings)
        if state.language is Language.JA:
            yield from (
                b.small("音声合成用（地名と時刻をかなにした文）"),
                b.to_copy(part.speech.text),
            )


def _caution(language: Language) -> str:
    return "" if language is Language.JA else f"{language.label}は、専門家の確認を受けていません。"
