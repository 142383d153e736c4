"""What the sender is told when a 伝達文 cannot be written as asked."""

from collections.abc import Sequence
from pathlib import Path

from messages.broadcast.media import RULES, Medium
from scenarios.base.refusal import Refusal, nearest

# Each field of a `BroadcastContent`, as the forms and the command line name it.
_FIELDS = {
    "municipality": ("市区町村", "--municipality"),
    "districts": ("対象地区", "--district"),
    "shelters": ("避難場所", "--shelter"),
    "correction": ("訂正の内容", "--correction"),
    "river": ("河川", "--river"),
    "place": ("場所", "--place"),
    "reason": ("理由", "--reason"),
    "mayor": ("首長の氏名", "--mayor"),
    "at": ("時刻", "--at"),
}


def _named(field: str) -> str:
    return "{}（{}）".format(*_FIELDS[field])


def _quoted(name: str) -> str:
    return f"「{name}」" if len(name) <= 30 else f"「{name[:30]}…」"


def _place(file: str, line: int | None) -> str:
    return f"{file} の{line}行目" if line else file


def blank(field: str) -> Refusal:
    return Refusal(f"{_named(field)}が空です。入力してください。", field=field)


def occurred_below_five(level: int) -> Refusal:
    return Refusal(
        f"災害の発生（--occurred）を伝えるのは警戒レベル5です。レベル{level:d}では指定を外すか、"
        "レベルを5にしてください。",
        field="occurred",
    )


def link_in_name(name: str, field: str, medium: Medium) -> Refusal:
    return Refusal(
        f"{_named(field)}の{_quoted(name)}に URL かメールアドレスがあります。"
        f"{medium.label}には入れられないので、名前だけにしてください。",
        field=field,
    )


def no_room(name: str, field: str, medium: Medium, file: str | None) -> Refusal:
    fix = f"{file} の文面や理由を短くして" if file else "名前を短くするか、いくつかに分けて"
    return Refusal(
        f"{_named(field)}の{_quoted(name)}は、1件だけでも{medium.label}の上限"
        f"（{RULES[medium].limit:,}）に収まりません。{fix}ください。",
        field=field,
    )


def left_out(fields: Sequence[str], medium: Medium) -> str | None:
    labels = [_FIELDS[field][0] for field in fields if field in _FIELDS]
    if not labels:
        return None
    return (
        f"{medium.label}の字数に収めるため、{'、'.join(labels)}を省きました。"
        "短くするか、メールなどで伝えてください。"
    )


def not_in_template(file: str, fields: Sequence[str]) -> str:
    labels = "、".join(_FIELDS[field][0] for field in fields)
    return (
        f"文例 {file} に差し込む場所がないため、入力した{labels}は入っていません。"
        "文面が状況と合っているか確かめてください。"
    )


def not_a_folder(path: Path) -> Refusal:
    return Refusal(
        f"{path} をフォルダとして開けません。flood-4.txt などの文例が入ったフォルダを"
        "指定してください。"
    )


def misnamed(file: str, known: Sequence[str]) -> Refusal:
    return Refusal(
        f"文例 {file} は、どの発令のものか名前から分かりません。"
        f"{'、'.join(nearest(file, known) or known[:1])} のような名前にするか、"
        "フォルダから出してください。"
    )


def empty_template(file: str) -> Refusal:
    return Refusal(f"文例 {file} の文面が空です。文面を書くか、ファイルを消してください。")


def large_template(file: str) -> Refusal:
    return Refusal(f"文例 {file} は長すぎるか、複雑すぎます。文面や条件を減らしてください。")


def large_output(file: str, line: int | None, limit: int) -> Refusal:
    return Refusal(
        f"文例 {_place(file, line)}で、伝達文が上限の{limit:,}文字を超えます。"
        "繰り返しや置き換えを減らしてください。"
    )


def bad_syntax(file: str, line: int | None) -> Refusal:
    return Refusal(
        f"文例 {_place(file, line)}の書き方に誤りがあります。"
        "{{ と }}、{% if %} と {% endif %} が半角で対になっているか確かめてください。"
    )


def not_allowed(file: str, line: int | None) -> Refusal:
    return Refusal(
        f"文例 {_place(file, line)}に、使えない書き方があります。繰り返し、計算、関数、"
        "ほかのファイルの読み込みは使えません。{{ 対象地区 }} のような差し込み、{% if %}、"
        "{% set %} と、フィルタの default、replace、trim で書いてください。"
    )


def unknown_variable(file: str, line: int | None, name: str, known: Sequence[str]) -> Refusal:
    return Refusal(
        f"文例 {_place(file, line)}の{_quoted(name)}という差し込みはありません。"
        f"{'、'.join(known)} のどれかに直してください。"
    )


def value_needed(file: str, line: int | None, field: str) -> Refusal:
    return Refusal(
        f"文例 {_place(file, line)}には{_named(field)}が必要です。指定してください。", field=field
    )
