"""Why a scenario cannot be read or made, in Japanese."""

from collections.abc import Sequence

from scenarios.base.refusal import Refusal

SCRIPT_AND_STEPS = "script と steps は一緒に使えません。どちらかを消してください。"
NO_STEPS = "項目が1つもありません。tracks に steps か script を書いてください。"


def newer_format(written: str) -> str:
    return f"新しい形式（format: {written}）のシナリオです。kunren を更新してください。"


def too_many_steps(most: int) -> str:
    return f"項目が多すぎます。全体で{most:,}件以内にしてください。"


def step_number_too_large(most: int) -> str:
    return f"項番が大きすぎます。{most} 以下の番号にしてください。"


def unknown_scenario(scenario: str, names: Sequence[str]) -> Refusal:
    return Refusal(
        f"シナリオ「{scenario}」はありません。{'、'.join(names)} のような内蔵の名前"
        "か、YAML ファイルを指定してください。",
        command_line="内蔵の名前は kunren scenario list で分かります。",
    )


def unknown_script(script: str) -> Refusal:
    return Refusal(
        f"script「{script}」がありません。scripts にある名前を書いてください。",
        field="script",
    )


def unknown_proxy_step(number: int) -> Refusal:
    return Refusal(
        f"proxy の項番{number}がありません。このグループにある項番を書いてください。",
        field="proxy",
    )


def bad_group_count(prefecture: str, members: int, count: int) -> Refusal:
    return Refusal(
        f"{prefecture}の市区町村は{members}あり、{count}グループには分けられません。"
        f"グループの数は1から{members}までにしてください。"
    )
