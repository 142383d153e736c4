"""What the sender is told when a 伝達文 cannot be written as asked."""

from collections.abc import Mapping, Sequence, Set
from pathlib import Path

from messages.broadcast.media import RULES, Language, Medium
from messages.text import listing
from scenarios.base.refusal import Refusal, nearest
from scenarios.japan.hazards import Designation, Hazard

# Each field of a `BroadcastContent`, as the forms name it.
_FIELDS = {
    "municipality": "市区町村",
    "districts": "対象地区",
    "shelters": "避難場所",
    "correction": "訂正の内容",
    "river": "河川",
    "place": "場所",
    "reason": "理由",
    "mayor": "首長の氏名",
    "at": "時刻",
    "level": "警戒レベル",
    "occurred": "災害の発生",
    "from_level": "切替前のレベル",
    "continuing": "続いている避難情報",
    "guidance": "避難行動指針",
    "supplement": "補足情報",
    "readings": "名前の読み",
}


def _labels(fields: Sequence[str]) -> str:
    return "、".join(_FIELDS[field] for field in fields)


def _quoted(name: str) -> str:
    return f"「{name}」" if len(name) <= 30 else f"「{name[:30]}…」"


def _place(file: str, line: int | None) -> str:
    return f"{file} の{line}行目" if line else file


def blank(field: str) -> Refusal:
    return Refusal(f"{_FIELDS[field]}が空です。入力してください。", field=field)


def occurred_below_five(level: int) -> Refusal:
    return Refusal(
        f"災害の発生を伝えるのは警戒レベル5です。レベル{level:d}では指定を外すか、"
        "レベルを5にしてください。",
        field="occurred",
    )


def no_level_five(hazard: Hazard, field: str) -> Refusal:
    return Refusal(
        f"{_FIELDS[field]}の指定を直してください。{hazard.label}の避難情報には警戒レベルがなく、"
        "レベル5（緊急安全確保）もありません。避難指示（4）か高齢者等避難（3）にします。"
        + "災害の発生は理由に書きます。"
        * (field == "occurred"),
        field=field,
    )


def reason_needed() -> Refusal:
    return Refusal(
        f"{Hazard.OTHER.label}には{_FIELDS['reason']}が必要です。何が起きているかは理由でしか"
        "伝わりません。「火災が燃え広がっているため」のように入力してください。",
        field="reason",
    )


def lowered_and_lifted() -> Refusal:
    return Refusal(
        "切替と解除は同時に伝えられません。"
        "低いレベルで続けるなら切替だけ、終えるなら解除だけにしてください。",
        field="from_level",
        command_line="解除は --lift です。",
    )


def not_lowered(from_level: int, level: int) -> Refusal:
    return Refusal(
        f"{_FIELDS['from_level']}の {from_level:d} が、切替後の {level:d} より高く"
        "ありません。切替はレベルを下げるときに使います。上げるときは指定を外してください。",
        field="from_level",
    )


def continues_where_told(name: str, hazard: Hazard, *, lift: bool) -> Refusal:
    return Refusal(
        f"{_FIELDS['continuing']}の{_quoted(name)}は、{hazard.label}の避難情報を"
        f"{'解除' if lift else '発令'}する{_FIELDS['districts']}と重なっています。"
        "どちらかから外すか、「全域（〇〇を除く）」と書いてください。"
        "別の災害のものならその災害を指定し、"
        "レベルを下げるなら切替にします。",
        field="continuing",
        command_line="別の災害は --continuing landslide:4=地区名、切替は --from-level です。",
    )


def unfit_shelters(lacking: Mapping[str, Set[Designation]]) -> str:
    alike: dict[str, list[str]] = {}
    for name, lacks in lacking.items():
        hazards = "と".join(each.label for each in Designation if each in lacks)
        alike.setdefault(hazards, []).append(name)
    told = (
        f"{'、'.join(names)}は、避難所の一覧で{hazards}の避難場所に指定されていないため、"
        "伝達文に入れませんでした。"
        for hazards, names in alike.items()
    )
    return f"{''.join(told)}一覧が古ければ、取り込み直してください。"


def link_in_name(name: str, field: str, medium: Medium) -> Refusal:
    return Refusal(
        f"{_FIELDS[field]}の{_quoted(name)}に URL、メールアドレスか電話番号があります。"
        f"{medium.label}には入れられないので、名前だけにしてください。",
        field=field,
    )


def no_room(name: str, field: str, medium: Medium, file: str | None) -> Refusal:
    fix = f"{file} の文面や理由を短くして" if file else "名前を短くするか、いくつかに分けて"
    return Refusal(
        f"{_FIELDS[field]}の{_quoted(name)}は、1件だけでも{medium.label}の上限"
        f"（{RULES[medium].limit:,}）に収まりません。{fix}ください。",
        field=field,
    )


def left_out(fields: Sequence[str], medium: Medium) -> str:
    labels = _labels([field for field in fields if field in _FIELDS])
    return labels and (
        f"{medium.label}の{'時間' if RULES[medium].spoken else '字数'}に収めるため、"
        f"{labels}を省きました。短くするか、メールなどで伝えてください。"
    )


def overlong(medium: Medium) -> str:
    return f"省けない内容が多いため、目安の{RULES[medium].limit}秒を超えます。"


def contacts_replaced(fields: Sequence[str], medium: Medium) -> str:
    return (
        f"{_labels(fields)}にある連絡先は、{medium.label}には入れられないため、"
        "「ホームページ」「メール」「電話」という言葉に置き換えました。"
    )


def untranslated(fields: Sequence[str], language: Language) -> str:
    return f"入力した{_labels(fields)}は、{language.label}に直さず、そのまま入れています。"


def unread(names: Sequence[str]) -> str:
    return f"{_FIELDS['readings']}が分からないため、{listing(names, 80)}は漢字だけで書いています。"


def not_in_template(file: str, fields: Sequence[str]) -> str:
    return (
        f"文例 {file} に差し込む場所がないため、入力した{_labels(fields)}は入っていません。"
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


def bad_zip(file: str) -> Refusal:
    return Refusal(
        f"{file} を開けません。壊れているか、パスワードが付いています。"
        "パスワードを付けずに、ZIP を作り直してください。"
    )


def nothing_zipped(file: str) -> Refusal:
    return Refusal(
        f"{file} に文例がありません。文例は、flood-4.txt のような名前のテキストファイルです。"
        "Word や Excel の文は、メモ帳に貼り付けて保存してください。"
    )


def zipped_twice(file: str, inner: str) -> Refusal:
    return Refusal(f"{file} に {inner} が2つあります。使うほうだけを残してください。")


def too_many_zipped(file: str, most: int) -> Refusal:
    return Refusal(f"{file} のファイルが{most}個を超えています。文例だけの ZIP にしてください。")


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
        f"文例 {_place(file, line)}には{_FIELDS[field]}が必要です。指定してください。", field=field
    )
