"""What helps a coordinator to write own wording: the files' meanings, examples and a preview."""

from collections.abc import Collection, Mapping
from datetime import time

from messages.broadcast.content import BroadcastContent
from messages.broadcast.in_drill import compose_for_drill
from messages.broadcast.own_wording import ORDERS
from messages.text import clip, listing
from scenarios.base.refusal import Refusal

GUIDE_NAME = "書き方.txt"

_STAGES = {None: "", False: "（切迫）", True: "（発生）"}
LABELS = {
    name: f"{hazard.label}の{level.label}{_STAGES[occurred]}"
    for name, (hazard, level, occurred) in ORDERS.items()
}

EXAMPLES = {
    "flood-3.txt": """\
こちらは{{ 自治体 }}です。
{{ 時刻 }}、{{ 河川 | default("川") }}の水位が上がっているため、{{ 対象地区 }}に、\
警戒レベル3、高齢者等避難を発令しました。
避難に時間のかかる方は、避難を始めてください。
{% if 避難場所 %}避難場所は、{{ 避難場所 }}です。{% endif %}
""",
    "flood-4.txt": """\
こちらは{{ 自治体 }}です。
{{ 時刻 }}、{{ 河川 | default("川") }}が氾濫するおそれがあるため、{{ 対象地区 }}に、\
警戒レベル4、避難指示を発令しました。
危険な場所にいる方は、今すぐ全員避難してください。
{% if 避難場所 %}避難場所は、{{ 避難場所 }}です。{% endif %}
""",
}

GUIDE = """\
文例の書き方

1. 発令ごとに、テキストファイルを1つ作ります。メモ帳で書けます。
2. 毎回変わる言葉は、次のように書きます。かっこは半角です。
   {{ 自治体 }} {{ 首長 }} {{ 時刻 }} {{ 河川 }} {{ 場所 }} {{ 理由 }}
   {{ 対象地区 }} {{ 避難場所 }}
3. 値があるときだけ入れる文は、{% if 避難場所 %} と {% endif %} で囲みます。
4. 1つずつ、またはフォルダーごと ZIP にして、「準備と提出」の「文例を登録」から登録します。

ファイルのない発令と、解除と切替は、内蔵の文になります。【訓練】の表示は自動で付きます。

ファイルの名前
""" + "".join(f"   {name}　{label}\n" for name, label in LABELS.items())


def labelled(names: Collection[str]) -> list[str]:
    return [LABELS[name.lower()] for name in names]


def preview(name: str, files: Mapping[str, str]) -> str:
    """With made-up values. Refuses a template that would always give way to the built-in text."""
    hazard, level, occurred = ORDERS[name]
    content = BroadcastContent(
        municipality="〇〇市",
        hazard=hazard,
        level=level,
        occurred=bool(occurred),
        districts=("東地区", "西地区"),
        shelters=("〇〇小学校",),
        river="〇〇川",
        place="〇〇橋付近",
        reason="危険が高まっているため",
        mayor="〇〇",
        at=time(13, 25),
    )
    text = compose_for_drill(content, {name: files[name]})
    if text.fault:
        raise text.fault
    return f"{LABELS[name]}（{name}）の例:\n{clip(text.parts[0].body, 400)}"


def doubts(files: Mapping[str, str]) -> list[str]:
    """A text that never names its order is likely the wrong file, or chosen for the wrong one."""
    orders = {name: ORDERS[name][1].order_name for name in files}
    return [
        f"{LABELS[name]}（{name}）の文例に、「{order}」の言葉がありません。"
        "ファイルと発令の組み合わせを確かめてください。"
        for name, order in orders.items()
        if order not in files[name]
    ]


def passed_over(names: Collection[str]) -> list[str]:
    others = [name for name in names if name != GUIDE_NAME]
    return [f"名前が文例のものでないファイルは、使いません: {listing(others, 300)}"] * bool(others)


def which_order(file: str) -> Refusal:
    return Refusal(f"{file} がどの発令の文例かを、選んでください。", field="about")


def kept(count: int, drill_id: int | None, prefecture: str) -> str:
    where = f"訓練 {drill_id} の" if drill_id else f"これから作成する{prefecture}の訓練の"
    return f"文例を{count}件登録しました。{where}伝達文に使います。"
