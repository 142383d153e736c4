"""What is wrong with a YAML file, in Japanese."""

import re
from collections.abc import Sequence

import yaml
from pydantic_core import ErrorDetails

BAD_KEY = "項目名が文字になっていません。{ } や [ ] を含む文は引用符で囲んでください。"

_MOST_SHOWN = 5
_WRONG_SEPARATOR = re.compile(r"[ -]*\w+(：|:[\u00a0\u3000])")
_SEPARATOR_FIX = "項目名のあとが全角か特殊な空白です。半角の「:」と半角の空白に打ち直してください。"

_BY_TYPE = {
    "missing": "がありません。書き足してください。",
    "extra_forbidden": "という項目はありません。つづりと字下げを確かめてください。",
    "int_parsing": "には整数を書いてください（今は「{input}」）。",
    "float_parsing": "には数を書いてください（今は「{input}」）。",
    "decimal_parsing": "には数を書いてください（今は「{input}」）。",
    "finite_number": "には有限の数を書いてください。",
    "bool_parsing": "には true か false を書いてください（今は「{input}」）。",
    "string_type": "には文字を書いてください。「: 」を含む文は引用符で囲みます。",
    "string_too_long": "が長すぎます。{max_length}文字以内にしてください。",
    "string_too_short": "が空です。内容を書いてください。",
    "too_short": "が足りません。{min_length}件以上書いてください。",
    "too_long": "が多すぎます。{max_length}件以内にしてください。",
    "greater_than": "には {gt} より大きい数を書いてください。",
    "greater_than_equal": "には {ge} 以上の数を書いてください。",
    "less_than_equal": "には {le} 以下の数を書いてください。",
    "tuple_type": "は [A, B] のような一覧で書いてください。",
    "list_type": "は [A, B] のような一覧で書いてください。",
    "dict_type": "は「項目名: 値」の形で書いてください。",
    "model_type": "は「項目名: 値」の形で書いてください。",
    "model_attributes_type": "は「項目名: 値」の形で書いてください。",
    "enum": "に「{input}」は使えません。{expected} から選んでください。",
    "literal_error": "に「{input}」は使えません。{expected} から選んでください。",
    "union_tag_invalid": "の種類「{tag}」はありません。{expected_tags} から選んでください。",
    "union_tag_not_found": "に {discriminator} がありません。書き足してください。",
}


def at(name: str, line: int, problem: str) -> str:
    return f"{name} の{line}行目: {problem}"


def listed(found: Sequence[str]) -> str:
    rest = len(found) - _MOST_SHOWN
    return "\n".join([*found[:_MOST_SHOWN], *([f"ほか{rest}件"] if rest > 0 else [])])


def root_causes(errors: Sequence[ErrorDetails]) -> list[ErrorDetails]:
    """A list whose only item is wrong is also reported as too short, which would mislead."""
    parents = {error["loc"][:end] for error in errors for end in range(len(error["loc"]))}
    return [error for error in errors if error["loc"] not in parents]


def invalid(error: ErrorDetails) -> str:
    context = error.get("ctx", {})
    if error["type"] == "value_error":
        return str(context["error"])
    key = next((part for part in reversed(error["loc"]) if isinstance(part, str)), "ファイル全体")
    sentence = _BY_TYPE.get(error["type"], "の値「{input}」は使えません。書式を確かめてください。")
    return f"{key} " + sentence.format(input=str(error["input"])[:40], **context).replace(
        " or ", ", "
    )


def malformed(name: str, text: str, error: yaml.YAMLError) -> str:
    mark = getattr(error, "problem_mark", None)
    if mark is None:
        return f"{name} に制御文字が入っています。取り除いて保存し直してください。"
    lines = text.rstrip("\n").split("\n")
    line = min(mark.line, len(lines) - 1)
    # The parser may notice a bad separator only on a later line.
    noticed = getattr(error, "context_mark", None) or mark
    for suspect in (line, min(noticed.line, line), max(line - 1, 0)):
        if _WRONG_SEPARATOR.match(lines[suspect]):
            return at(name, suspect + 1, f"YAML として読めません。{_SEPARATOR_FIX}")
    fix = (
        "字下げにタブや全角の空白は使えません。半角の空白に直してください。"
        if {"\t", "\u3000"} & set(lines[line])
        else "この行と直前の行の字下げ、コロン、かっこ、引用符を確かめてください。"
    )
    return at(name, line + 1, f"YAML として読めません。{fix}")


def repeated_key(key: str) -> str:
    return f"{key} が2回書かれています。どちらかを消してください。"


def stray(text: str) -> str:
    return (
        f"「{text[:40]}」が「項目名: 値」の形になっていません。{{ }} の中ではカンマで値が切れます。"
        "数は 1200 のように書き、カンマを含む文は引用符で囲み、「:」のあとに空白を入れてください。"
    )


def empty(name: str) -> str:
    return f"{name} は空です。内容を書いたファイルを指定してください。"


def too_large(name: str) -> str:
    return f"{name} は大きすぎます。内容と、* による参照の繰り返しを減らしてください。"


def too_deep(name: str, limit: int) -> str:
    return f"{name} は入れ子が深すぎます。{limit}段以内にしてください。"
