"""What is wrong with a criteria file, in Japanese."""

from collections.abc import Sequence

from scenarios.base.refusal import Refusal

UNLISTED = "「{}」は {} にありません。{}名前を直すか、書き足してください。"
BLANK = "「{}」に値がありません。数はカンマなしで、分からない世帯数は 不明 と書いてください。"
CLOSE = "{} のことですか。"
OUT_OF_ORDER = "{}が{}より大きくなっています。値を確かめてください。"
TAKEN = "「{}」は別の地区か河川の名前と同じです。区別できる名前にしてください。"
IDLE_GAUGE = "観測所「{}」が使われていません。水位を書き、河川の gauges に加えてください。"
NO_KIND = "{}に kind（河川の種類）か follows（準じる河川）を書いてください。"
FOLLOWER = "{}は別の河川に準じます。follows と districts だけを書いてください。"
NO_GAUGE = "{}（{}）は水位で判断します。gauges に観測所を書いてください。"
NO_HEIGHT_RULE = "{}（{}）には水位を使う基準がありません。kind を直すか gauges を消してください。"
NO_MARK = "観測所「{}」に{}がありません。基準が使うので書き足してください。"
NO_CONDITION = (
    "条件がありません。reaches、exceeds、index、colour、warning、seen のどれかが要ります。"
)
COMPOUND = "複合基準だけでは判定できません。基準Ⅱ か 基準Ⅲ を書いてください。"
OCCURRED = "occurred は level 5 の基準にだけ書けます。消すか level を直してください。"
RIVER_RULE = "土砂災害の基準に reaches、exceeds、index、rivers は使えません。消してください。"


def not_built_in(municipality: str, built_in: Sequence[str]) -> Refusal:
    return Refusal(
        f"{municipality}の発令基準は内蔵していません（内蔵は {'、'.join(built_in)}）。",
        command_line=(
            "kunren advise --starter で出るひな形に書き込み、そのファイルを指定してください。"
        ),
    )
