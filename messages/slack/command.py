"""The words that `/kunren` knows, and what it answers with."""

from collections.abc import Sequence
from enum import StrEnum

from messages.slack.controls import CONTROLS, Control
from messages.slack.kit import blocks as b
from messages.slack.kit.blocks import View
from messages.slack.kit.usage import Argument, Usage
from messages.slack.tools.pages import tool_buttons
from messages.text import clip, listing
from scenarios.base.refusal import Refusal
from scenarios.drill.state import Drill
from scenarios.japan.weather.areas import Measure


class Verb(StrEnum):
    ADVISE = "advise"
    BROADCAST = "broadcast"
    LEVELS = "levels"
    STATUS = "status"
    CREATE = "create"
    PREPARE = "prepare"
    RESPONSES = "responses"
    NOTES = "notes"
    MAKE_UP = "make-up"
    HELP = "help"


_EASILY_RETYPED = 100  # characters
_PLACE = Argument("municipality", "市町村")
USAGES: dict[Verb | Control, Usage] = {
    Verb.ADVISE: Usage("判断 発令の判断", "水位や警報から、レベルと地区の目安を出す", (_PLACE,)),
    Verb.BROADCAST: Usage("伝達文", "媒体と言語ごとの伝達文を作る", (_PLACE,)),
    Verb.LEVELS: Usage(
        "レベル 警戒レベル",
        "レベルと警報の基準",
        (_PLACE, Argument(Measure.WIND, "風速22"), Argument(Measure.WAVE, "波高3.5")),
    ),
    Verb.STATUS: Usage(
        "状況",
        "自分の未報告の項目。進行役には進行ボード。名前を付けると、その団体の状況と報告",
        (_PLACE,),
    ),
    Verb.HELP: Usage("ヘルプ 使い方 ?", "この画面"),
    Verb.CREATE: Usage("作成 点検", "シナリオと名簿を点検して、訓練を作る"),
    Verb.PREPARE: Usage("準備 提出 準備と提出", "避難所などの登録、書類の記入、接続の点検"),
    Verb.RESPONSES: Usage("対応 評価", "届いた対応の一覧。返信と評価ができる"),
    Verb.NOTES: Usage("メモ 進行役メモ", "シナリオの進行役メモを読む", (Argument("step", "項番"),)),
    Verb.MAKE_UP: Usage("補完 振替 補完訓練 振替訓練", "不参加の市町村や中止のための訓練を作る"),
    **{control: spec.usage for control, spec in CONTROLS.items()},
}


def help_view() -> View:
    restricted: list[Verb | Control] = [
        Verb.CREATE,
        Verb.PREPARE,
        Verb.RESPONSES,
        Verb.NOTES,
        *Control,
        Verb.MAKE_UP,
    ]
    everyone = [verb for verb in Verb if verb not in restricted]
    return b.modal(
        "/kunren の使い方",
        [
            tool_buttons(),
            b.header("だれでも"),
            b.section("\n".join(map(_help_line, everyone))),
            b.header("進行役"),
            b.section("\n".join(map(_help_line, restricted))),
            b.small(
                "[ ] の中は省けます。訓練がいくつもあるときは、その訓練のチャンネルで入力します。"
                f"英語でも使えます: {' '.join(USAGES)}"
            ),
        ],
    )


def refused(refusal: Refusal, typed: str) -> View | str:
    """Slack has cleared what was typed, so anything long comes back to be copied."""
    if len(typed) <= _EASILY_RETYPED:
        return refusal.message
    why = refusal.message
    for word in typed.split():
        why = why.replace(word, clip(word, 40))
    return b.modal(
        "受け付けていません",
        [b.paragraph(why), b.DIVIDER, b.small("入力された内容"), *b.paragraphs(typed)],
    )


def unknown_verb(written: str, likely: Sequence[str]) -> Refusal:
    guess = "".join(f"「{each}」のことですか。" for each in likely)
    return Refusal(
        f"「{clip(written, 40)}」という操作はありません。{guess}/kunren ヘルプ で一覧が出ます。"
    )


def misused(verb: Verb | Control, written: str) -> Refusal:
    return Refusal(
        f"「{clip(written, 40)}」を読めないので、何もしていません。書き方: {USAGES[verb]}"
    )


def no_drill() -> Refusal:
    return Refusal(
        "あなたが加わっている訓練は、いまありません。参加する方は訓練のチャンネルでカードの"
        "ボタンを押してください。進行役は /kunren 作成 で訓練を作れます。"
    )


def no_such_participant(written: str, likely: Sequence[str]) -> Refusal:
    guess = f"{'、'.join(likely)} のことですか。" if likely else ""
    return Refusal(
        f"「{clip(written, 40)}」は、この訓練の団体やグループの名前と合いません。{guess}"
        f"書き方: {USAGES[Verb.STATUS]}"
    )


def foreign_channel() -> Refusal:
    return Refusal(
        "このチャンネルは、いまの訓練のものではありません。その訓練のチャンネルで入力してください。"
    )


def which_drill(drills: Sequence[Drill]) -> Refusal:
    names = [f"訓練 {each.id}「{clip(each.plan.title, 40)}」" for each in drills]
    return Refusal(
        f"訓練が{len(drills)}件あります: {listing(names, 300)}。何もしていません。"
        "その訓練のチャンネルで入力するか、kunren のホームタブで選んでください。"
    )


def _help_line(verb: Verb | Control) -> str:
    return f"`{USAGES[verb]}`　{USAGES[verb].does}"
