"""What there is to say about a step's words, in Japanese."""

import re
from collections.abc import Sequence
from functools import partial

from scenarios.japan.hazards import Hazard
from scenarios.plan.checks import Finding, Severity
from scenarios.plan.checks.texts import districts
from scenarios.readers.tables import texts as table_texts

_warning = partial(Finding, Severity.WARNING)
_note = partial(Finding, Severity.NOTE)

_PLAIN_ENDINGS = {"(?<=[しれき])ました": "た", "ています": "ている", "あります": "ある"}


def unclassified(text: str) -> Finding:
    return _note(
        "unclassified",
        f"「{table_texts.brief(text)}」は、ボタンを押すだけの確認にしました。入力の練習にするなら、"
        "「避難所開設」「警戒レベル4 発令」のように書いてください。",
    )


def several_acts(text: str) -> Finding:
    return _warning(
        "several-acts",
        f"「{table_texts.brief(text)}」には入力が2つ以上あるので、ボタンを押すだけの確認にしました。"
        "1行に1つずつ、分けて書いてください。",
    )


def other_office(name: str) -> Finding:
    return _note(
        "other-headquarters",
        f"本部のフォームは災害対策本部に使うので、{name}はボタンを押すだけの確認にしました。",
    )


def shelters_placed(names: Sequence[str]) -> Finding:
    return _warning(
        "shelter-district-assumed",
        f"避難所の地区が書かれていないので、発令中の地区（{districts(names)}）ごとに1か所としました。"
        "変えるなら「A地区に2か所」のように書いてください。",
    )


def districts_taken(names: Sequence[str]) -> Finding:
    return _warning(
        "district-assumed",
        f"どの地区かが書かれていないので、同じ行に出てくる{districts(names)}としました。"
        "変えるなら「A地区に避難指示を発令」のように、地区も書いてください。",
    )


def districts_left_out(words: Sequence[str], names: Sequence[str]) -> Finding:
    return _warning(
        "district-left-out",
        f"対象は{districts(names)}とし、「{table_texts.brief(districts(words))}」は入れていません。"
        "これも対象なら、「対象地区：本町、栄町」のように、対象の地区をすべて並べてください。",
    )


def districts_unclear(words: Sequence[str]) -> Finding:
    return _warning(
        "district-unclear",
        f"「{table_texts.brief(districts(words))}」が対象かどうかを、文から読み取れません。"
        "読み取った地区を確かめ、「対象地区：本町、栄町」「全域（A地区を除く）」のように書いてください。",
    )


def ending_shared(names: Sequence[str]) -> Finding:
    return _warning(
        "district-list",
        f"並んだ名前を、{districts(names)}と読みました。"
        "地区でないものがあれば、その後ろを「。」で区切ってください。",
    )


def hazard_assumed(hazard: Hazard, numbers: Sequence[int]) -> Finding:
    listed = "、".join(map(str, numbers[:8])) + (
        f" ほか{len(numbers) - 8}件" if numbers[8:] else ""
    )
    return _warning(
        "hazard-assumed",
        f"災害の種類を1つに決められないので、項番{listed}の発令は{hazard.label}としました。"
        "伝達文と避難先は種類で変わります。その行の「入力する内容」に、"
        f"「避難指示 発令（{Hazard.FLOOD.label}）」のように書いてください"
        f"（{'、'.join(each.label for each in Hazard)}）。",
    )


def all_lifted(names: Sequence[str], example: Hazard) -> Finding:
    return _warning(
        "order-assumed",
        f"{districts(names)}には複数の災害の避難情報があり、どれの解除かを決められないので、"
        f"すべて解除としました。1つだけなら「避難情報 解除（{example.label}）」、"
        "すべてなら「避難情報 全解除」と書いてください。",
    )


def latest_corrected(example: Hazard) -> Finding:
    return _warning(
        "order-assumed",
        "複数の災害の避難情報があり、どれの訂正かを決められないので、最後の発令の訂正としました。"
        f"「避難情報 訂正（{example.label}）」のように書いてください。",
    )


def reason_taken(reason: str) -> Finding:
    return _note(
        "reason-taken",
        f"表の文から、発令理由を「{table_texts.brief(reason)}」としました。伝達文と採点に使います。"
        "変えるなら、備考に 理由「…」 の形で書いてください。",
    )


def because(clause: str) -> str:
    """A clause of a script as an order's reason, which ends in ため."""
    for polite, plain in _PLAIN_ENDINGS.items():
        clause = re.sub(f"{polite}$", plain, clause)
    if clause.endswith("ため"):
        return clause
    return (
        f"{clause}ため"
        if re.search("(?<!漏え)[うくぐすつぬぶむるただい]$", clause)
        else f"{clause}のため"
    )


def whole_assumed(name: str) -> Finding:
    return _warning(
        "district-unclear",
        f"「{name}全域」は、市町村の全域としました。地区の名前なら「対象地区：{name}」と書いてください。",
    )
